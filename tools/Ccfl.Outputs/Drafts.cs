namespace Ccfl.Outputs;

/// <summary>
/// The half-written files of this process, listed so that a signal which ends it at once can remove them.
/// </summary>
internal static class Drafts
{
    private static readonly Lock Turn = new();
    private static readonly HashSet<string> Paths = [];
    private static bool _areAbandoned;

    /// <summary>Makes an empty draft beside <paramref name="target"/>.</summary>
    public static FileStream Create(string target)
    {
        lock (Turn)
        {
            ThrowIfAbandoned();
            string path = $"{target}.{Path.GetRandomFileName()}.partial";
            var draft = new FileStream(
                path, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            Paths.Add(draft.Name);
            return draft;
        }
    }

    /// <summary>Runs <paramref name="moveIntoPlace"/> wholly before <see cref="Abandon"/>, or not at all.</summary>
    public static void Publish(Action moveIntoPlace)
    {
        lock (Turn)
        {
            ThrowIfAbandoned();
            moveIntoPlace();
        }
    }

    public static void Remove(string path)
    {
        lock (Turn)
        {
            if (Paths.Remove(path) && File.Exists(path))
                File.Delete(path);
        }
    }

    /// <summary>Removes them all, and allows no more.</summary>
    public static void Abandon()
    {
        lock (Turn)
        {
            _areAbandoned = true;
            Paths.ToList().ForEach(Remove);
        }
    }

    private static void ThrowIfAbandoned()
    {
        if (_areAbandoned)
            throw new OperationCanceledException();
    }
}
