using Ccfl.Boards;
using Ccfl.Emulator;
using Ccfl.Firmware;

namespace Ccfl.Designing.Checking;

/// <summary>
/// Breaks a lit lamp again and again, at phases all over the cycle and then ever closer around the worst.
/// The last break is for good.
/// </summary>
/// <param name="place">Which lamp of each transformer, from 0, or null for all.</param>
internal sealed class BreakTrial(Board board, Corner corner, int? place) : Trial(board, corner)
{
    private const int Phases = 12, Halvings = 3;

    // The stored energy has long gone into the tank by then, and the firmware has had its say.
    private const double BreakSeconds = 2.5e-3;

    private const double RecoverySeconds = 1, SettlingSeconds = 0.0237, PowerOffSeconds = 1e-3;

    // Between 1 and 3 V, which keeps a buck from latching at each break.
    private const double HeldModeVolts = 2;

    private Action? _atNextCycle;
    private double _cycleSeconds;

    protected override void Run()
    {
        RunResult run = Start();
        if (!IsRunning || run.Channels[0].FrequencyHz <= 0)
            return;

        Watch.Occasion = Occasion.LampBreaks;
        _cycleSeconds = 1 / run.Channels.Min(channel => Math.Max(1e3, channel.FrequencyHz));
        Simulation.Inverter.Channels[0].Gates[0].Changed += OnGate;
        InputPin? mode = Simulation.Pins.GetValueOrDefault("mode");
        double freeVolts = mode?.Volts ?? 0;
        mode?.Volts = HeldModeVolts;
        double worstPhase = FindWorstPhase();

        mode?.Volts = freeVolts;
        Wait(SettlingSeconds);
        Break(worstPhase);
        if (Simulation.State != ControllerState.Fault && run.Events.Any(each => each.Kind == EventKind.BlankingEnded))
            WaitUntil(() => Simulation.Mcu.Status.BlankingEnded, Simulation.Board.SettledSeconds);
        AwaitShutdown();
    }

    private double FindWorstPhase()
    {
        (double Phase, double Volts) worst =
            Enumerable.Range(0, Phases).Select(step => Try((double)step / Phases)).MaxBy(each => each.Volts);
        for (int halving = 1; halving <= Halvings; halving++)
        {
            double offset = 1.0 / (Phases << halving);
            worst = new[] { worst, Try(worst.Phase + offset), Try(worst.Phase + 1 - offset) }.MaxBy(each => each.Volts);
        }

        return worst.Phase;
    }

    private (double Phase, double Volts) Try(double phase)
    {
        Watch.RecentVolts = 0;
        Break(phase % 1);
        double volts = Watch.RecentVolts;
        Simulation.Faults.Clear();
        Recover();
        return (phase % 1, volts);
    }

    private void Break(double phase)
    {
        _atNextCycle = () =>
            Simulation.At(Simulation.NowSeconds + 10e-9 + (phase * _cycleSeconds), () => OpenLamps(place));
        Wait(BreakSeconds);
    }

    private void OnGate(bool isHigh)
    {
        if (!isHigh || _atNextCycle is not { } due)
            return;

        _atNextCycle = null;
        due();
    }

    // A controller that has latched, or is about to run out of retries, is switched off and on.
    private void Recover()
    {
        bool mustRestart = Simulation.State == ControllerState.Fault || Simulation.Mcu.Status.Retries > 4;
        if (mustRestart)
        {
            Simulation.IsPowered = false;
            Wait(PowerOffSeconds);
            Simulation.IsPowered = true;
        }

        WaitUntil(() => IsRunning, RecoverySeconds + (mustRestart ? Simulation.Board.SettledSeconds : 0));
        Wait(SettlingSeconds);
    }
}
