using System.Globalization;
using System.Text.RegularExpressions;
using Ccfl.Boards.Input;

namespace Ccfl.Outputs;

/// <summary>Where the value of an output option leads. Working that out opens nothing.</summary>
internal sealed partial class Destination
{
    public const int StandardOutputDescriptor = 1;

    private const string StandardOutputName = "-", StandardOutputPath = "/dev/fd/1";
    private const int MostLinks = 40;

    private readonly bool _isDescriptor;

    public Destination(string name, string option)
    {
        Name = name;
        Option = option;
        if (name.Length == 0)
            throw Problem("is no name. Name a file, or - for standard output.");
        if (System.IO.Path.EndsInDirectorySeparator(name))
            throw Problem("is a folder. Name a file.");

        Path = name == StandardOutputName ? StandardOutputPath : FollowLinks(System.IO.Path.GetFullPath(name));
        Facts = FileFacts.Of(Path);

        Match descriptor = DescriptorPath().Match(Path);
        Group process = descriptor.Groups["process"];
        _isDescriptor = descriptor.Success;
        if (_isDescriptor && (!process.Success || process.Value == $"{Environment.ProcessId}"))
            Descriptor = int.Parse(descriptor.Groups["number"].Value, CultureInfo.InvariantCulture);
    }

    /// <summary>As the user gave it.</summary>
    public string Name { get; }

    public string Option { get; }

    /// <summary>Where the links end.</summary>
    public string Path { get; }

    public FileFacts Facts { get; }

    /// <summary>Its number, if it is one of this process's descriptors.</summary>
    public int? Descriptor { get; }

    /// <summary>Whether it is written to as it is, and never read or replaced.</summary>
    public bool IsStream => _isDescriptor || Facts.Kind is FileKind.Pipe or FileKind.Device;

    /// <summary>Also by another name, as after <c>3&gt;&amp;1</c>. A device such as /dev/null can be shared.</summary>
    public bool IsStandardOutput => Descriptor == StandardOutputDescriptor
        || (IsStream && Facts.Kind != FileKind.Device && Facts == FileFacts.Of(StandardOutputPath));

    /// <summary>Of the name and of where it leads, in lower case.</summary>
    public IEnumerable<string> Extensions =>
        new[] { Name, Path }.Select(path => System.IO.Path.GetExtension(path).ToLowerInvariant());

    /// <param name="predicate">The rest of a sentence that starts with the name.</param>
    public InputException Problem(string predicate) => new(new Place(Option), null, $"'{Name}' {predicate}");

    // It stops at a descriptor, which Linux shows as one more link.
    private string FollowLinks(string path)
    {
        for (int links = 0; links < MostLinks; links++)
        {
            string? folder = System.IO.Path.GetDirectoryName(path);
            if (folder is null)
                return path;

            string realFolder = OperatingSystem.IsWindows() ? folder : Unix.RealPath(folder) ?? folder;
            path = System.IO.Path.Combine(realFolder, System.IO.Path.GetFileName(path));
            bool isWindowsDevice = path.StartsWith(@"\\.\", StringComparison.Ordinal);
            if (isWindowsDevice || DescriptorPath().IsMatch(path) || new FileInfo(path).LinkTarget is not { } target)
                return path;
            path = System.IO.Path.Combine(realFolder, target);
        }

        throw Problem("is a loop of links. Choose another name.");
    }

    [GeneratedRegex("^/(dev|proc/(?<process>[0-9]+)(/task/[0-9]+)?)/fd/(?<number>[0-9]{1,9})$")]
    private static partial Regex DescriptorPath();
}
