using Ccfl.Boards;
using Ccfl.Emulator;
using Ccfl.Emulator.Hosting;
using Ccfl.Firmware;
using Ccfl.Scenarios;
using static Ccfl.Boards.Input.Unit;

namespace Ccfl.Reports;

/// <param name="Kind">"event", "step" or "violation".</param>
internal sealed record Moment(double Seconds, string Kind, string Name, string Meaning);

/// <summary>A run in words, the same for the terminal, the plot and the page.</summary>
internal static class RunSummary
{
    public static string Title(Board board)
    {
        string program = board.IsNative ? "native image" : "firmware";
        return $"{board.Part} {program} on an emulated {McuKind.Named(board[Keys.Mcu]).Title}, "
            + $"{board[Keys.StageType]} stage";
    }

    public static string Title(ScenarioResult result) =>
        $"{Title(result.Scenario.Board)}, {Second.Format(result.Run.SimulatedSeconds)} simulated";

    public static string Status(RunResult run)
    {
        if (run.State == ControllerState.Fault)
            return $"Latched off: {WithMeaning(run.Fault)}";

        string state = $"State: {Names.Of(run.State)}";
        return run.Warning == Fault.None ? state : $"{state}, with the warning {WithMeaning(run.Warning)}";

        static string WithMeaning(Fault fault) => $"{Names.Of(fault)} ({FaultMeanings.Of(fault)})";
    }

    /// <summary>Steps, events and violations, in order of time.</summary>
    public static IReadOnlyList<Moment> Timeline(ScenarioResult result)
    {
        IEnumerable<Moment> steps = result.Scenario.Steps
            .Where(step => step.AtSeconds <= result.Run.SimulatedSeconds)
            .Select(step => new Moment(step.AtSeconds, "step", "step", step.Description));
        IEnumerable<Moment> events = result.Run.Events
            .Select(each => new Moment(each.TimeSeconds, "event", Names.Of(each.Kind), Whose(each) + Explain(each)));
        IEnumerable<Moment> violations = result.Run.Violations
            .Select(each => new Moment(each.TimeSeconds, "violation", Names.Of(each.Kind), each.Message));
        return [.. steps.Concat(events).Concat(violations).OrderBy(moment => moment.Seconds)];
    }

    /// <summary>Rows of a name, the plant's figure and a remark.</summary>
    public static IEnumerable<string[]> Measurements(ScenarioResult result)
    {
        (RunResult run, Board board) = (result.Run, result.Scenario.Board);
        yield return ["Supply", Volt.Format(run.SupplyVolts), $"firmware reads {Volt.Format(run.FirmwareSupplyVolts)}"];
        yield return ["Input current", Ampere.Format(Math.Round(run.InputAmps, 5)), ""];
        yield return
        [
            "Efficiency", Percent.Format(Math.Round(run.Efficiency, 3), 3), "without the adapter's own supply",
        ];
        int lampNumber = 0, lampCount = run.Channels.Sum(channel => channel.Lamps.Count);
        foreach ((int index, ChannelResult channel) in run.Channels.Index())
        {
            string of = run.Channels.Count > 1 ? $" {index + 1}" : "";
            foreach (LampResult lamp in channel.Lamps)
            {
                double? dummyOhms = board.Lamps[lampNumber++].Actual[Keys.DummyResistor];
                string name = lampCount > 1 ? $"Lamp {lampNumber}" : "Lamp";
                string light = $"{Percent.Format(Math.Round(lamp.Light, 4), 3)} of rated light";
                if (dummyOhms is { } ohms)
                    yield return [name, Ohm.Format(ohms), "a dummy resistor"];
                else
                    yield return [name, lamp.IsLit ? "lit" : "dark", light];
                yield return
                [
                    $"{name} current, rms",
                    Ampere.Format(Math.Round(lamp.CurrentRmsAmps, 6)),
                    $"firmware reads {Ampere.Format(channel.FirmwareLampAmps)}",
                ];
                yield return
                [
                    $"{name} current, peak",
                    Ampere.Format(Math.Round(lamp.CurrentPeakAmps, 6)),
                    $"crest factor {lamp.CrestFactor:F2}, unbalance {100 * lamp.Unbalance:F1} %",
                ];
                yield return
                [
                    $"{name} voltage, rms",
                    Volt.Format(Math.Round(lamp.VoltageRmsVolts, 1)),
                    $"highest peak of the run {Volt.Format(Math.Round(lamp.VoltageMaxVolts))}",
                ];
            }

            yield return [$"Frequency{of}", channel.FrequencyHz > 0 ? Hertz.Format(channel.FrequencyHz) : "none", ""];
            if (channel.Duty is { } duty)
                yield return [$"Buck duty{of}", Percent.Format(duty, 3), ""];
            if (channel.PhaseDegrees is { } phase)
                yield return [$"Phase shift{of}", Degree.Format(phase), ""];
            yield return
            [
                $"Transformer{of}",
                Volt.Format(Math.Round(channel.TransformerMaxVolts)),
                "highest peak of the run",
            ];
        }

        string work = board.IsNative ? $"{run.WorstTickCycles} cycles" : $"{run.WorstTickUnits} interpreter units";
        yield return
        [
            "Worst tick", Second.Format(run.WorstTickSeconds, 3), $"of {Second.Format(run.TickSeconds)}; {work}",
        ];
    }

    private static string Whose(RunEvent happened) => happened switch
    {
        { Lamp: { } lamp } => $"lamp {lamp}: ",
        { Channel: { } channel } => $"inverter {channel}: ",
        _ => "",
    };

    private static string Explain(RunEvent happened) => happened.Kind switch
    {
        EventKind.OutputEnabled => "the controller starts switching",
        EventKind.OutputDisabled => "the controller stops switching",
        EventKind.LampStruck => "the lamp lights",
        EventKind.LampOut => "the lamp goes dark",
        EventKind.BlankingEnded => "open-lamp protection is armed",
        EventKind.FaultCleared => "the power or a pin has reset the controller",
        EventKind.StallTimeout => "hardware cuts the gates off",
        EventKind.Retry => "the sweep starts again from the top",
        EventKind.FaultSignalled => "nonFAULT goes low",
        _ => $"{happened.Detail}: {FaultMeanings.Of(Names.All<Fault>()[happened.Detail!])}",
    };
}
