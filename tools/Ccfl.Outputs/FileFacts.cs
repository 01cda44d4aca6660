namespace Ccfl.Outputs;

internal enum FileKind
{
    Missing,
    Plain,
    Folder,

    /// <summary>Also a socket.</summary>
    Pipe,
    Device,
}

/// <summary>What a path leads to, found without opening it.</summary>
/// <param name="Identity">The same for every name of one file, through links of either kind.</param>
internal sealed record FileFacts(FileKind Kind, string Identity)
{
    public static FileFacts Of(string path)
    {
        if (OperatingSystem.IsWindows())
            return OnWindows(path);
        return Unix.StatusOf(path) is { } status
            ? new FileFacts(KindOf(status.Mode), $"{status.Device}:{status.Inode}")
            : new FileFacts(FileKind.Missing, path);
    }

    private static FileKind KindOf(int mode) => (mode & 0xF000) switch
    {
        0x8000 => FileKind.Plain,
        0x4000 => FileKind.Folder,
        0x1000 or 0xC000 => FileKind.Pipe,
        _ => FileKind.Device,
    };

    private static FileFacts OnWindows(string path)
    {
        string full = Path.GetFullPath(path).ToUpperInvariant();
        FileKind kind = full switch
        {
            _ when full.StartsWith(@"\\.\PIPE\", StringComparison.Ordinal) => FileKind.Pipe,
            _ when full.StartsWith(@"\\.\", StringComparison.Ordinal) => FileKind.Device,
            _ when Directory.Exists(full) => FileKind.Folder,
            _ when File.Exists(full) => FileKind.Plain,
            _ => FileKind.Missing,
        };
        string? linked = kind == FileKind.Plain
            ? File.ResolveLinkTarget(full, returnFinalTarget: true)?.FullName
            : null;
        return new FileFacts(kind, linked?.ToUpperInvariant() ?? full);
    }
}
