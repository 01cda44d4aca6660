using Ccfl.Emulator;
using Ccfl.Scenarios;

namespace Ccfl.Designing.Sweeping;

/// <summary>How one run of a sweep ended.</summary>
/// <param name="Margin">The least of its signals' margins, if it has any.</param>
/// <param name="Finding">The first failure, or else the check with the least margin.</param>
internal sealed record SweepResult(SweepCase Case, bool Passed, double? Margin, string Finding, string State)
{
    public double LampAmps { get; private init; }

    public double Hertz { get; private init; }

    public double InputAmps { get; private init; }

    public static SweepResult Of(SweepCase each, ScenarioResult result)
    {
        Outcome? closest =
            result.Outcomes.Where(outcome => outcome.Margin is not null).MinBy(outcome => outcome.Margin);
        Outcome shown = result.Outcomes.FirstOrDefault(outcome => outcome.Failed) ?? closest ?? result.Outcomes[0];
        string finding = $"expected {shown.Expected}; measured {shown.MeasuredWithTime}";
        RunResult run = result.Run;
        return new SweepResult(each, result.Passed, closest?.Margin, finding, run.Ending)
        {
            LampAmps = run.Channels[0].Lamps[0].CurrentRmsAmps,
            Hertz = run.Channels[0].FrequencyHz,
            InputAmps = run.InputAmps,
        };
    }
}
