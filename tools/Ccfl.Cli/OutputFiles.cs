using System.CommandLine;
using Ccfl.Boards.Input;

namespace Ccfl.Cli;

/// <summary>The files that one command writes. None may be an input, or named twice.</summary>
internal sealed class OutputFiles(ParseResult parsed, IEnumerable<string> inputs) : IDisposable
{
    private readonly HashSet<string> _taken = [.. inputs.Where(File.Exists).Select(path =>
        File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true)?.FullName ?? Path.GetFullPath(path))];

    private readonly List<OutputFile> _files = [];

    /// <summary>Null if the option was not given.</summary>
    public OutputFile? Open(Option<string> option)
    {
        if (parsed.GetValue(option) is not { } path)
            return null;

        var file = new OutputFile(path, option.Name);
        _files.Add(file);
        return _taken.Add(file.Path)
            ? file
            : throw new InputException(new Place(option.Name), null, $"{Spelling.Quote(path)} is an input or another output. Choose another name.");
    }

    /// <summary>For a file that the user goes on to edit, and that must therefore never be replaced.</summary>
    public OutputFile? OpenNew(Option<string> option) => parsed.GetValue(option) is { } path && File.Exists(path) && !OutputFile.IsDevice(path)
        ? throw new InputException(new Place(option.Name), null, $"{Spelling.Quote(path)} is already there. Choose another name, or remove it first.")
        : Open(option);

    public void Commit() => _files.ForEach(file => file.Commit());

    public void Dispose() => _files.ForEach(file => file.Dispose());
}
