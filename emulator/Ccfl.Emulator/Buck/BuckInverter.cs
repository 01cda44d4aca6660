using Ccfl.Adapters;
using Ccfl.Adapters.Emulation;
using Ccfl.Boards;
using Ccfl.Emulator.Measuring;
using Ccfl.Firmware;
using Ccfl.Plant;
using static Ccfl.Boards.Input.Unit;

namespace Ccfl.Emulator.Buck;

internal sealed class BuckInverter : Inverter
{
    private bool _wereLitAtFault;

    public BuckInverter(Board board)
        : base(board)
    {
        BuckDesign[] designs = [.. board.Channels.Select(channel => new BuckDesign(channel))];
        var adapter = new Adapter(
            designs[0],
            BuckDesign.CreateSettings(designs),
            designs[0].Solder(BuckDesign.CreateSchematic(designs)),
            Network, Inputs);
        foreach ((int index, BuckDesign design) in designs.Index())
        {
            var stage = (BuckRoyerStage)AddStage(design, adapter);
            adapter.Feed(
                Nets.Numbered(Nets.Buck, index, designs.Length),
                Source.Sum((adapter.Supply, 1), (stage.TankVoltage, -1)));
        }

        Timeline.Added += added =>
        {
            if (added.Kind == EventKind.Fault)
                _wereLitAtFault = Lamps.All(lamp => lamp.IsLit);
        };
    }

    public override IEnumerable<string> Explain()
    {
        foreach ((int index, Channel channel) in Channels.Index())
        {
            var design = (BuckDesign)channel.Design;
            bool isRunning = Timeline.State == ControllerState.Running;
            if (Monitors.Saw(ViolationKind.TransformerOverVoltage) && design.ClampVolts is null)
            {
                yield return "This board has no clamp, so nothing limits the transformer while the lamp is dark. "
                    + "See controller.clamp-voltage.";
            }

            if (Timeline.Fault == Fault.OpenLamp && _wereLitAtFault)
            {
                yield return "The lamp was lit, but the tank passed the open-lamp level of "
                    + $"{Volt.Format(design.OpenLampVolts)}, which would trip the original chip too. "
                    + "Suspect an aged lamp or a small ballast capacitor, or check controller.r10 and controller.r11.";
            }

            if (isRunning && Meter[Gauge.Duty, index + 1].Steady > design.HighestUsableDuty)
                yield return "The buck is at its maximum duty: the supply is too low for this lamp's current.";
            if (isRunning
                && Meter[Gauge.Frequency, index + 1].Steady is > 0 and var hertz
                && 2 * hertz < Board[Keys.FreeRunFrequency])
            {
                yield return "The tank is too slow to synchronise the buck. "
                    + $"Set controller.free-run-frequency below {Hertz.Format(2 * hertz, 2)}.";
            }
        }
    }

    protected override void AddInstruments()
    {
        var gapTime = new HighTime(Channels[0].Adapter.Gap, Scheduler);
        foreach (Channel channel in Channels)
        {
            var gateTime = new HighTime(channel.Gates[0], Scheduler);
            Meter.AddSpot(Gauge.TankVoltage, ((BuckRoyerStage)channel.Stage).TankVoltage.TakePeak);
            Meter.AddTotal(Gauge.Duty, () => gateTime.Clocks, () => Scheduler.Now - gapTime.Clocks);
        }
    }
}
