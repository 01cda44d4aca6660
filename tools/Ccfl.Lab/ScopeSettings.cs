using System.Text.Json.Nodes;

namespace Ccfl.Lab;

/// <summary>The scope's knobs. They outlive a restart of the board.</summary>
/// <param name="Trigger">A trace's name, or an event's.</param>
internal sealed record ScopeSettings(string Trigger)
{
    public const string EventPrefix = "event.";

    public double SpanSeconds { get; init; } = 50e-6;

    /// <summary>Null lets the scope choose.</summary>
    public double? Level { get; init; }

    /// <summary>How much of the screen is before the trigger.</summary>
    public double BeforeShare { get; init; } = 0.1;

    public bool IsSingle { get; init; }

    public bool IsOnEvent => Trigger.StartsWith(EventPrefix, StringComparison.Ordinal);

    /// <summary>What may come only once must be watched for without a break.</summary>
    public bool IsContinuous => IsOnEvent || (IsSingle && Level is not null);

    /// <exception cref="ArgumentException">The trigger is not one of these.</exception>
    public ScopeSettings With(JsonObject changes, IEnumerable<string> triggers)
    {
        string trigger = (string?)changes["trigger"] ?? Trigger;
        double? level = changes.ContainsKey("level") ? (double?)changes["level"] : Level;
        if (!triggers.Contains(trigger))
            throw new ArgumentException("The scope has no such trace.");
        if (level is { } given && !double.IsFinite(given))
            throw new ArgumentException("The trigger's level must be finite.");

        return new ScopeSettings(trigger)
        {
            SpanSeconds = Math.Clamp((double?)changes["span"] ?? SpanSeconds, 5e-6, 0.1),
            Level = level,
            BeforeShare = Math.Clamp((double?)changes["before"] ?? BeforeShare, 0.02, 0.98),
            IsSingle = (bool?)changes["single"] ?? IsSingle,
        };
    }

    public JsonObject ToJson() => new()
    {
        ["span"] = SpanSeconds,
        ["trigger"] = Trigger,
        ["level"] = Level,
        ["before"] = BeforeShare,
        ["single"] = IsSingle,
    };
}
