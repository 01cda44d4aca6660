using Ccfl.Boards.Input;

namespace Ccfl.Captures.Reading;

/// <summary>
/// One channel of a file. A long one is kept twice, in bounded memory: its end as it is,
/// and the whole of it averaged down.
/// </summary>
/// <param name="Unit">Null if the file does not say.</param>
/// <param name="Points">In the file.</param>
internal sealed record Capture(string Channel, Unit? Unit, long Points, Trace Whole, Trace End)
{
    /// <summary>Whether the scope marked samples as beyond its range.</summary>
    public bool HasOverRange { get; init; }
}

/// <summary>What a user says where the file does not.</summary>
/// <param name="IntervalSeconds">From one sample to the next. It overrides the file's time base.</param>
internal sealed record CaptureHints(string? Channel = null, double? IntervalSeconds = null);
