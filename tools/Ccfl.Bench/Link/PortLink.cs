using Ccfl.Boards.Input;

namespace Ccfl.Bench.Link;

/// <summary>
/// A symbolic link to a pseudo-terminal, under a name that the user chose. It is removed on disposal.
/// </summary>
internal sealed class PortLink : IDisposable
{
    private readonly FileInfo _link;

    /// <exception cref="InputException">The name is taken, or is in no folder.</exception>
    public PortLink(TextNode name, string target)
    {
        _link = new FileInfo(name.Text);
        if (_link.LinkTarget is { } oldTarget && IsLeftOver(oldTarget, target))
            _link.Delete();

        if (_link.Directory is not { Exists: true })
            throw name.Problem($"{Spelling.Quote(name.Text)} is in no folder. Choose another path.");
        if (_link.LinkTarget is not null || Path.Exists(name.Text))
            throw name.Problem($"{Spelling.Quote(name.Text)} is already there. Choose another path.");
        _link.CreateAsSymbolicLink(target);
    }

    public void Dispose() => _link.Delete();

    // A link from an earlier run points at a terminal that has gone, or at this one. Anything else is the user's.
    private static bool IsLeftOver(string oldTarget, string target) =>
        oldTarget == target
        || (Path.GetDirectoryName(oldTarget) == Path.GetDirectoryName(target) && !File.Exists(oldTarget));
}
