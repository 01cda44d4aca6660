using System.Collections.Concurrent;
using Ccfl.Boards;
using Ccfl.Boards.Input;

namespace Ccfl.Scenarios;

/// <summary>
/// How one file of a suite ended: with a result, with an error that kept it from running, or skipped.
/// </summary>
public sealed record SuiteEntry(string Path, string Name, ScenarioResult? Result, InputException? Error)
{
    public bool Passed => Result?.Passed ?? false;

    /// <inheritdoc cref="Scenario.SkipReason"/>
    public string? SkipReason { get; internal init; }
}

/// <summary>Runs many scenario files, on all cores.</summary>
public sealed class Suite
{
    /// <summary>Keeps the scenarios whose name or path holds this text, in any case.</summary>
    public string Filter { get; init; } = "";

    /// <summary>Changes to every board, as <c>KEY=VALUE</c>.</summary>
    public IReadOnlyList<string> Changes { get; init; } = [];

    public int Parallelism { get; init; } = Environment.ProcessorCount;

    /// <summary>
    /// Called as each scenario ends, one call at a time, with how many have ended and how many there are.
    /// </summary>
    public Action<SuiteEntry, int, int>? Progress { get; init; }

    /// <summary>
    /// The files named, and the YAML files below the folders named apart from board and rig files, in a fixed order.
    /// </summary>
    internal static IReadOnlyList<string> Find(params IEnumerable<string> filesOrFolders) =>
        [.. filesOrFolders.SelectMany(path => Directory.Exists(path) ? FindInFolder(path) : [path])
            .DistinctBy(FullPath)];

    /// <summary>A bad file becomes an entry with an error, and the others still run.</summary>
    /// <exception cref="InputException">There is nothing to run.</exception>
    public IReadOnlyList<SuiteEntry> Run(IEnumerable<string> filesOrFolders, CancellationToken cancellation = default)
    {
        IReadOnlyList<Node> changes = BoardLoader.ParseChanges(Changes);
        string[] paths = Choose(filesOrFolders);
        var entries = new SuiteEntry[paths.Length];
        var progress = new Lock();
        int ended = 0;
        Parallel.ForEach(
            Partitioner.Create(Enumerable.Range(0, paths.Length), EnumerablePartitionerOptions.NoBuffering),
            new ParallelOptions { MaxDegreeOfParallelism = Parallelism, CancellationToken = cancellation },
            index =>
            {
                entries[index] = RunOne(paths[index], changes, cancellation);
                lock (progress)
                    Progress?.Invoke(entries[index], ++ended, paths.Length);
            });
        return entries;
    }

    internal string[] Choose(
        IEnumerable<string> filesOrFolders) => Find(filesOrFolders).Where(IsChosen).ToArray() is { Length: > 0 } paths
        ? paths
        : throw new InputException(
            new Place("--filter"), null, $"no scenario has {Spelling.Quote(Filter)} in its name or path.");

    private static string FullPath(string path) => path.Length == 0 ? path : Path.GetFullPath(path);

    private static string[] FindInFolder(string folder)
    {
        string[] found = [.. Directory.EnumerateFiles(
            folder, "*", new EnumerationOptions { RecurseSubdirectories = true })
            .Where(path => Path.GetExtension(path).ToLowerInvariant() is ".yaml" or ".yml" && !IsBoardOrRig(Peek(path)))
            .Order(StringComparer.Ordinal)];
        return found.Length > 0
            ? found
            : throw new InputException(
                new Place(folder), null, "this folder holds no scenario. They end in .yaml or .yml.");
    }

    private static bool IsBoardOrRig(MapNode? file)
    {
        if (file is null)
            return false;

        bool hasRigKey = (file["power"] ?? file["pins"] ?? file["faults"] ?? file["signals"]) is not null;
        return file["replaces"] is not null || (hasRigKey && !ScenarioLoader.IsScenario(file));
    }

    // A file that does not parse is left for RunOne to report.
    internal static MapNode? Peek(string path)
    {
        try
        {
            return YamlFile.Read(path);
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static SuiteEntry RunOne(string path, IReadOnlyList<Node> changes, CancellationToken cancellation)
    {
        try
        {
            Scenario scenario = ScenarioLoader.Load(YamlFile.Read(path), changes);
            ScenarioResult? result = scenario.SkipReason is null ? scenario.Run(cancellation) : null;
            return new SuiteEntry(path, scenario.Name, result, null) { SkipReason = scenario.SkipReason };
        }
        catch (InputException exception)
        {
            return new SuiteEntry(path, Path.GetFileName(path), null, exception);
        }
    }

    private bool IsChosen(string path) => path.Contains(Filter, StringComparison.OrdinalIgnoreCase)
        || (Peek(path)?["name"] is TextNode name && name.Text.Contains(Filter, StringComparison.OrdinalIgnoreCase));
}
