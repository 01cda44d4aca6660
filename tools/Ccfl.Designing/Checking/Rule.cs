using Ccfl.Boards.Input;

namespace Ccfl.Designing.Checking;

/// <param name="Subject">What is judged, whatever the channel, the lamp and the case.</param>
/// <param name="Remedy">The cause if it fails, and what to change.</param>
internal sealed record Rule(string Subject, Unit Unit, double Value, bool IsUpperLimit, double Limit, string Remedy)
{
    /// <summary>Where the value was seen, if that was the worst of several cases.</summary>
    public string? Case { get; init; }

    public Occasion? Occasion { get; init; }

    public string Name => Case is null ? Subject : $"{Subject}, {Case}";

    /// <summary>As a share of the limit. Negative if the rule is broken.</summary>
    public double Margin => (IsUpperLimit ? Limit - Value : Value - Limit) / Limit;

    public bool Passed => Margin >= 0;

    public static Rule AtLeast(string subject, Unit unit, double value, double limit, string remedy) =>
        new(subject, unit, value, false, limit, remedy);

    public static Rule AtMost(string subject, Unit unit, double value, double limit, string remedy) =>
        new(subject, unit, value, true, limit, remedy);
}
