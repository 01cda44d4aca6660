using Ccfl.Boards.Input;

namespace Ccfl.Outputs;

/// <summary>The folders that a command has made, so that a refusal leaves none behind.</summary>
internal sealed class NewFolders
{
    private readonly Stack<string> _made = [];

    /// <summary>Makes the folder and its parents, where they are missing.</summary>
    /// <param name="option">The one that an error names.</param>
    public void Create(string folder, Place option)
    {
        if (Directory.Exists(folder))
            return;
        if (Path.Exists(folder))
            throw new InputException(option, null, $"'{folder}' is a file. Name a folder.");

        try
        {
            if (Path.GetDirectoryName(folder) is { Length: > 0 } parent)
                Create(parent, option);

            // A name such as "new/.." is there as soon as its parent is.
            if (!Directory.Exists(folder))
                _made.Push(Directory.CreateDirectory(folder).FullName);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(option, null, $"the folder '{folder}' cannot be made. {exception.Message}");
        }
    }

    public void RemoveEmpty()
    {
        while (_made.TryPop(out string? folder))
        {
            if (Directory.Exists(folder) && !Directory.EnumerateFileSystemEntries(folder).Any())
                Directory.Delete(folder);
        }
    }
}
