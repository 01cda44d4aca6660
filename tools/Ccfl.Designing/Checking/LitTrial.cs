using Ccfl.Boards;
using Ccfl.Emulator;
using Ccfl.Emulator.Measuring;
using Ccfl.Firmware;

namespace Ccfl.Designing.Checking;

/// <summary>
/// Starts a sound board and measures it. Then dims it, and steps its supply to the top of its range and back.
/// </summary>
internal sealed class LitTrial(Board board, Corner corner) : Trial(board, corner)
{
    // No multiple of the tick, so each step falls elsewhere in it.
    private const double HoldSeconds = 0.0413;
    private const int SupplySteps = 5;

    private static readonly double[] Brightnesses = [0.83, 0.47, 0.13, 0.02, 1, 0.29, 0.06, 0.67, 1];

    /// <summary>At the end of the start-up.</summary>
    public RunResult Steady
    {
        get =>
        field ?? throw new InvalidOperationException("The trial has not been run."); private set;
    }

    public bool HasStarted => Steady.State == ControllerState.Running;

    /// <summary>Each channel's, while steady.</summary>
    public double[] TankPeakVolts { get; private set; } = [];

    /// <summary>
    /// For each channel, the most across a switch as it was turned on: while steady, or else since the start.
    /// </summary>
    public double[] HardestStepVolts { get; private set; } = [];

    /// <summary>The fault that dimming or a step ended in, if any.</summary>
    public (Stress When, Fault Fault)? Upset { get; private set; }

    protected override void Run()
    {
        Steady = Start();
        TankPeakVolts = [.. Simulation.Meter.Readings.Where(reading => reading.Gauge == Gauge.TankVoltage)
            .Select(reading => reading.Steady)];
        double[] stepVolts = Simulation.Inverter.HardestStepVolts;
        if (HasStarted)
            Array.Clear(stepVolts);
        Wait(0.02);
        HardestStepVolts = [.. stepVolts];
        if (!HasStarted)
            return;

        Watch.Occasion = Occasion.Dimming;
        foreach (double brightness in Brightnesses)
            Hold(() => Simulation.Brightness = brightness);

        Watch.Occasion = Occasion.SupplyStep;
        double highestVolts = Simulation.Board.HighestSupplyVolts;
        for (int step = 0; step < SupplySteps && highestVolts > Corner.Volts; step++)
        {
            Hold(() => Simulation.SupplyVolts = highestVolts);
            Hold(() => Simulation.SupplyVolts = Corner.Volts);
        }
    }

    private void Hold(Action change)
    {
        change();
        Wait(HoldSeconds);
        if (Simulation.Fault != Fault.None)
            Upset ??= (new Stress(0, Watch.Occasion, Corner), Simulation.Fault);
    }
}
