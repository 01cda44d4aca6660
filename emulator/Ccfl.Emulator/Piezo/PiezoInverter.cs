using Ccfl.Adapters;
using Ccfl.Adapters.Emulation;
using Ccfl.Adapters.Families;
using Ccfl.Boards;
using Ccfl.Circuits;
using Ccfl.Circuits.Timing;
using Ccfl.Emulator.Measuring;
using Ccfl.Firmware;
using Ccfl.Plant;
using static Ccfl.Boards.Input.Unit;

namespace Ccfl.Emulator.Piezo;

internal sealed class PiezoInverter : Inverter
{
    private readonly PiezoDesign _design;

    public PiezoInverter(Board board)
        : base(board)
    {
        _design = new PiezoDesign(board.Channels[0]);
        var adapter =
            new Adapter(_design, _design.CreateSettings(), _design.Solder(_design.CreateSchematic()), Network, Inputs);
        PowerStage stage = AddStage(_design, adapter);
        adapter.Feed(
            Nets.OutputTap,
            Source.Of(
                stage.TransformerVoltages[0],
                PiezoFamily.OpenLampVolts / (board.Actual[Keys.OpenLampVoltage] ?? _design.OpenLampVolts)));
        if (_design.Topology == PiezoTopology.HalfBridge)
            return;

        foreach ((Wire gate, Probe negated) in adapter.Gates.Zip(stage.SwitchStresses))
            MeasureSteps(0, gate, negated);
    }

    public override IEnumerable<string> Explain()
    {
        (double lowest, double highest) = _design.Range;
        if (Timeline.Fault == Fault.NoLock)
        {
            yield return $"No frequency from {Hertz.Format(highest)} down to {Hertz.Format(lowest)} gave the "
                + "lamp's current. "
                + "Check the supply, the range against the ceramic's resonance, and the sense line.";
        }

        if (Timeline.State == ControllerState.Running && Meter[Gauge.Frequency].Steady > 0.999 * highest)
        {
            yield return "The VCO is at the top of its range, so it cannot lower the current further. "
                + "Use a lower supply, or dim by bursts.";
        }
    }

    protected override void AddInstruments()
    {
        IReadOnlyList<Wire> gates = Channels[0].Gates;
        if (_design.Topology == PiezoTopology.HalfBridge)
            Monitors.WatchDeadTime(gates[0], gates[1], PiezoDesign.LeastDeadSeconds);
        if (_design.Topology == PiezoTopology.PushPull)
            Monitors.WatchOverlap(gates[0], gates[1], PiezoDesign.LeastDeadSeconds);
    }
}
