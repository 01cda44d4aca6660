using Ccfl.Adapters;
using Ccfl.Adapters.Emulation;
using Ccfl.Adapters.Families;
using Ccfl.Boards;
using Ccfl.Circuits;
using Ccfl.Circuits.Timing;
using Ccfl.Emulator.Measuring;
using Ccfl.Firmware;
using Ccfl.Plant;

namespace Ccfl.Emulator.Bridge;

/// <summary>One or more bridges, each with its own controller.</summary>
internal sealed class BridgeInverter : Inverter
{
    // No two controllers start at the same instant.
    private const double BootSpreadSeconds = 237e-6;

    private readonly InputPin? _vdc;

    public BridgeInverter(Board board)
        : base(board)
    {
        for (int index = 0; index < board.Channels.Count; index++)
        {
            var design = new BridgeDesign(board, index);
            var adapter = new Adapter(
                design, design.CreateSettings(), design.Solder(design.CreateSchematic(), index), Network, Inputs);
            adapter.Mcu.BootSeconds = index * BootSpreadSeconds;
            var stage = (BridgeStage)AddStage(design, adapter);
            foreach ((int lamp, Probe output) in stage.TransformerVoltages.Index())
            {
                adapter.Feed(
                    Nets.Numbered(Nets.OutputTap, lamp, stage.Lamps.Count),
                    Source.Of(
                        output, BridgeAlarms.OverVolts / (design.Board.Actual[Keys.OverVoltage] ?? design.OverVolts)));
            }

            foreach ((string leg, Probe overSupply) in new[] { Nets.LegA, Nets.LegB }.Zip(stage.LegsOverSupply))
                adapter.Feed(leg, Source.Sum((adapter.Supply, 1), (overSupply, 1)));
            foreach ((int leg, Probe overSupply) in stage.LegsOverSupply.Index())
                MeasureSteps(index, adapter.Gates[2 * leg], overSupply);
            if (index == 0 && design.OwnSupplyVolts is { } volts)
                Inputs["vdc"] = _vdc = new InputPin("vdc", volts, Scheduler);
        }

        if (_vdc is not null)
            _vdc.Signal.Moved += () => SetSupply(SupplyVolts);
    }

    public override IEnumerable<string> Explain()
    {
        if (Timeline.State == ControllerState.Running
            && Timeline.Warning == Fault.None
            && Meter[Gauge.Phase].Steady > 179)
        {
            yield return "The phase shift is at its maximum: the supply is too low for this lamp's current.";
        }

        if (Timeline.State != ControllerState.Fault && Timeline.Warning != Fault.None)
            yield return "The fault timer is running. Run for longer to see whether the bridge stops.";
    }

    // A supply of the chip's own is made from the stage's, so it cannot be the higher.
    protected override double ControllerSupply(double supplyVolts) =>
        Math.Min(supplyVolts, _vdc?.Signal.Value ?? supplyVolts);

    protected override void AddInstruments()
    {
        foreach ((int index, Channel channel) in Channels.Index())
        {
            Timeline.Watch(
                channel.Adapter.PinAt(PinRole.SignalFault).Wire,
                EventKind.FaultSignalled,
                Channels.Count > 1 ? index + 1 : null);
            Monitors.WatchDeadTime(channel.Gates[0], channel.Gates[1], ((BridgeDesign)channel.Design).LeastDeadSeconds);
            Monitors.WatchDeadTime(channel.Gates[2], channel.Gates[3], ((BridgeDesign)channel.Design).LeastDeadSeconds);
            MeasurePhaseShift(channel.Adapter);
        }

        if (Channels.Count > 1)
            MeasureLampPhases();
    }

    // From A's high side turning off to B's, in cycles that the current loop decides.
    private void MeasurePhaseShift(Adapter adapter)
    {
        Wire tracking = adapter.PinAt(PinRole.Tracking).Wire;
        long startA = 0, startB = 0, shiftClocks = 0, cycleClocks = 0;
        bool wasClosed = false;
        adapter.Gates[2].Changed += high => startB = high ? Scheduler.Now : startB;
        adapter.Gates[0].Changed += high =>
        {
            if (!high)
                return;

            if (wasClosed && tracking.IsHigh && startB >= startA && Scheduler.Now - startA < Scheduler.ClockHz / 9000)
                (shiftClocks, cycleClocks) = (shiftClocks + startB - startA, cycleClocks + Scheduler.Now - startA);
            (startA, wasClosed) = (Scheduler.Now, tracking.IsHigh);
        };
        Meter.AddTotal(Gauge.Phase, () => 360.0 * shiftClocks, () => cycleClocks);
    }

    private void MeasureLampPhases()
    {
        long[] risenAt = new long[Channels.Count];
        long[] periods = new long[Channels.Count];
        foreach ((int index, Channel channel) in Channels.Index())
        {
            double ratedMeanVolts =
                channel.Design.RatedMeanAmps * channel.Adapter.Schematic.CurrentFilters[0].Negative.Nominal;
            channel.Stage.SenseVoltage.Watch(0, ratedMeanVolts / 10, above =>
            {
                if (above)
                    (periods[index], risenAt[index]) = (Scheduler.Now - risenAt[index], Scheduler.Now);
            });
        }

        Meter.AddSpot(Gauge.LampPhaseSpread, () =>
        {
            double least = 0, most = 0;
            foreach (long time in risenAt)
            {
                double turns = Math.IEEERemainder((double)(time - risenAt[0]) / Math.Max(1, periods[0]), 1);
                (least, most) = (Math.Min(least, turns), Math.Max(most, turns));
            }

            return 360 * (most - least);
        });
    }
}
