using System.Text;
using Ccfl.Boards.Input;

namespace Ccfl.Outputs;

/// <summary>
/// The outputs of one command. None may be an input, be named twice, or replace a board, scenario, rig or capture.
/// </summary>
/// <param name="printsJson">Whether <c>--json</c> has taken standard output.</param>
internal sealed class OutputFiles(StandardStreams streams, IEnumerable<string> inputs, bool printsJson) : IDisposable
{
    private const string JsonOption = "--json";

    private readonly List<(OutputFile File, bool MustBeNew)> _outputs = [];
    private readonly NewFolders _folders = new();

    public bool TakesStandardOutput => Destinations.Any(each => each.IsStandardOutput);

    private IEnumerable<Destination> Destinations => _outputs.Select(output => output.File.Destination);

    /// <param name="name">The value of an option. Null, if it was not given, opens nothing.</param>
    public OutputFile? Open(TextNode? name) => name is null ? null : Open(name.Text, name.Place, mustBeNew: false);

    /// <summary>For a file that the user goes on to edit, and that must therefore never be replaced.</summary>
    public OutputFile? OpenNew(TextNode? name) => name is null ? null : Open(name.Text, name.Place, mustBeNew: true);

    /// <summary>
    /// For a folder of files that the user goes on to edit. It is made if need be.
    /// A file that is there with the same text is left alone, and any other is refused.
    /// </summary>
    public void WriteNewFolder(TextNode? folderName, IEnumerable<(string Path, string Text)> files)
    {
        if (folderName is not { Text: var folder, Place: var place })
            return;

        if (folder is "" or "-")
            throw new InputException(place, null, $"'{folder}' is no folder. Name one, as there are several files.");
        foreach ((string path, string text) in files)
        {
            string name = Path.Combine(folder, path);
            _folders.Create(Path.GetDirectoryName(name)!, place);
            if (!Path.Exists(name))
            {
                Open(name, place, mustBeNew: true).Writer.Write(text);
            }
            else if (!Holds(name, text))
            {
                throw new InputException(
                    place, null,
                    $"'{name}' is already there and differs, so it may hold your work. "
                    + "Choose another folder, or remove it first.");
            }
        }
    }

    /// <summary>
    /// Puts every file in its place, or none if the command was interrupted or one of them could not be finished.
    /// </summary>
    public void Commit() => Commit(streams.Cancellation);

    /// <summary>For files that say themselves that the work was cut short.</summary>
    public void CommitEvenIfInterrupted() => Commit(CancellationToken.None);

    public void Dispose()
    {
        _outputs.ForEach(output => output.File.Dispose());
        _folders.RemoveEmpty();
    }

    private static bool Holds(string name, string text)
    {
        try
        {
            // The length comes first, so that a pipe or a huge file is never read.
            return new FileInfo(name).Length == Encoding.UTF8.GetByteCount(text) && File.ReadAllText(name) == text;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private static void CheckReplaceable(Destination destination, bool mustBeNew)
    {
        if (destination.IsStream)
            return;
        if (mustBeNew && File.Exists(destination.Name))
            throw destination.Problem("is already there. Choose another name, or remove it first.");
        if (FileFacts.Of(destination.Path).Kind == FileKind.Plain && DescribeProtected(destination) is { } kind)
        {
            throw destination.Problem(
                $"looks like {kind}, so it is not replaced. "
                + $"Name another file after {destination.Option}, or remove this one first.");
        }
    }

    private static string? DescribeProtected(Destination destination)
    {
        try
        {
            return ProtectedFile.Describe(destination);
        }
        catch (UnauthorizedAccessException)
        {
            throw destination.Problem("cannot be read to see what it holds. Choose another name, or remove it first.");
        }
    }

    private OutputFile Open(string name, Place place, bool mustBeNew)
    {
        try
        {
            var destination = new Destination(name, place.Source);
            if (destination.Facts.Kind == FileKind.Folder)
                throw destination.Problem("is a folder. Name a file.");

            CheckStandardOutputIsFree(destination);
            CheckNotInUse(destination);
            CheckReplaceable(destination, mustBeNew);
            var file = new OutputFile(destination, streams);
            _outputs.Add((file, mustBeNew));
            return file;
        }
        catch (DirectoryNotFoundException)
        {
            throw new InputException(
                place, null, $"the folder of {Spelling.Quote(name)} does not exist. Create it first.");
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(place, null, $"{Spelling.Quote(name)} cannot be written. {exception.Message}");
        }
    }

    private void CheckStandardOutputIsFree(Destination destination)
    {
        string? rival = printsJson ? JsonOption : Destinations.FirstOrDefault(other => other.IsStandardOutput)?.Option;
        if (destination.IsStandardOutput && rival is not null)
        {
            throw destination.Problem(
                $"is standard output, which {rival} needs too. "
                + $"Give {destination.Option} a file, or leave {rival} out.");
        }
    }

    private void CheckNotInUse(Destination destination)
    {
        // A device such as /dev/null can take any number of outputs.
        if (destination.Facts.Kind == FileKind.Device)
            return;

        IEnumerable<FileFacts> read = inputs.Where(File.Exists).Select(path => FileFacts.Of(Path.GetFullPath(path)));
        IEnumerable<FileFacts> written = Destinations.Select(other => other.Facts);
        if (read.Concat(written).Contains(destination.Facts))
            throw destination.Problem("is an input or another output. Choose another name.");
    }

    private void Commit(CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        foreach ((OutputFile file, bool mustBeNew) in _outputs)
        {
            file.Close();

            // Something may have been saved there during a long run.
            CheckReplaceable(file.Destination, mustBeNew);
        }

        cancellation.ThrowIfCancellationRequested();
        Drafts.Publish(() => _outputs.ForEach(output => output.File.MoveIntoPlace()));
    }
}
