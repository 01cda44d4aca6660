using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Chips;
using Ccfl.Circuits.Timing;
using Ccfl.Emulator.Measuring;
using Ccfl.Emulator.Watching;
using Ccfl.Plant;

namespace Ccfl.Emulator.Buck;

/// <summary>A buck-Royer board with its chip replaced, wired to the instruments.</summary>
internal sealed class BuckInverter
{
    public BuckInverter(Board board)
    {
        Design = new BuckDesign(board);
        Scheduler = BuckReplacement.CreateScheduler();
        Stage = new BuckRoyerStage(Design.Parts, Design.Lamp, Scheduler);
        Stage.SenseVoltage.FilterWith(BuckAdapter.SenseFilterSeconds);
        Replacement = new BuckReplacement(Design, Scheduler, Stage.TankVoltage, Stage.SenseVoltage, Stage.InputCurrent);
        Adapter.Gate.Changed += Stage.SetGate;

        var gateTime = new HighTime(Adapter.Gate, Scheduler);
        Meter = new Meter(Scheduler);
        ConnectGauges(gateTime);
        Timeline = new Timeline(Scheduler, Replacement.Mcu, Adapter.StallTimeout, Stage.Lamps, Meter);
        Monitors = new Monitors(Scheduler, Meter);
        ConnectMonitors(gateTime);
    }

    public BuckDesign Design { get; }

    public Scheduler Scheduler { get; }

    public BuckRoyerStage Stage { get; }

    public BuckReplacement Replacement { get; }

    public BuckAdapter Adapter => Replacement.Adapter;

    public Meter Meter { get; }

    public Timeline Timeline { get; }

    public Monitors Monitors { get; }

    public IReadOnlyList<Waveform> Waveforms =>
    [
        new("wave.lamp-voltage", Unit.Volt, Stage.Lamps[0].Voltage),
        new("wave.lamp-current", Unit.Ampere, Stage.Lamps[0].Current),
        new("wave.transformer-voltage", Unit.Volt, Stage.TransformerVoltage),
        new("wave.tank-voltage", Unit.Volt, Stage.TankVoltage),
        new("wave.switch-voltage", Unit.Volt, Stage.DrainVoltage),
        new("wave.inductor-current", Unit.Ampere, Stage.InductorCurrent),
    ];

    /// <summary>The two that say most about a cycle.</summary>
    public IReadOnlyList<string> PlottedWaveforms { get; } = ["wave.lamp-voltage", "wave.tank-voltage"];

    public IReadOnlyList<LogicLine> LogicLines =>
    [
        new("gate", Adapter.Gate),
        new("zero-detect", Adapter.ZeroDetect),
        new("open-lamp", Adapter.OpenLamp),
        new("clamp", Adapter.Clamp),
        new("burst-gap", Adapter.BurstGap),
        new("stall-timeout", Adapter.StallTimeout),
    ];

    public void SetSupply(double volts)
    {
        Stage.SetSupply(volts);
        Replacement.SetSupply(volts);
    }

    private void ConnectGauges(HighTime gateTime)
    {
        var gapTime = new HighTime(Adapter.BurstGap, Scheduler);
        Lamp lamp = Stage.Lamps[0];
        Meter.AddSpot(Gauge.SupplyVoltage, () => Adapter.SupplyVolts);
        Meter.AddTotal(Gauge.InputCurrent, () => Stage.InputCurrent.Integral);
        Meter.AddTotal(Gauge.LampCurrent, () => lamp.SquareAmpsIntegral);
        Meter.AddTotal(Gauge.LampVoltage, () => lamp.Voltage.SquareIntegral);
        Meter.AddSpot(Gauge.LampPeakVoltage, lamp.Voltage.TakePeak);
        Meter.AddTotal(Gauge.Light, () => lamp.LightIntegral);
        Meter.AddSpot(Gauge.TransformerVoltage, Stage.TransformerVoltage.TakePeak);
        Meter.AddSpot(Gauge.TankVoltage, Stage.TankVoltage.TakePeak);
        Meter.AddSpot(Gauge.SwitchVoltage, Stage.SwitchStress.TakePeak);
        Meter.AddTotal(Gauge.Frequency, () => Stage.HalfCycles / 2.0, () => Scheduler.ToSeconds(Stage.HalfCycleClocks));
        Meter.AddTotal(Gauge.Duty, () => gateTime.Clocks, () => Scheduler.Now - gapTime.Clocks);
        Meter.AddSpot(Gauge.FirmwareLampCurrent, () => (Replacement.Mcu.Controller?.LampCurrentUa ?? 0) * 1e-6);
        Meter.AddSpot(Gauge.FirmwareSupply, () => (Replacement.Mcu.Controller?.SupplyMv ?? 0) * 1e-3);
    }

    private void ConnectMonitors(HighTime gateTime)
    {
        Board board = Design.Board;
        Monitors.WatchTicks(Replacement.Mcu, Adapter.StallTimeout);
        Monitors.WatchGate(Adapter.Gate, Replacement.Mcu, Timeline);
        Monitors.WatchShootThrough(Stage.InputCurrent, 2 * Design.CurrentLimitAmps);
        Monitors.WatchRating(ViolationKind.TransformerOverVoltage, "the transformer", Meter[Gauge.TransformerVoltage], board[Keys.TransformerRating]);
        Monitors.WatchRating(ViolationKind.SwitchOverVoltage, "the switch", Meter[Gauge.SwitchVoltage], board[Keys.SwitchRating]);
        Monitors.WatchLamp(Meter[Gauge.LampCurrent], board[Keys.LampCurrent], gateTime);
        foreach (Pin pin in Adapter.AnalogPins)
            Monitors.WatchPin(pin, Replacement.Mcu.Chip.PinRatingVolts);
    }
}
