using Ccfl.Adapters;
using Ccfl.Adapters.Emulation;
using Ccfl.Boards;
using Ccfl.Circuits;
using Ccfl.Circuits.Timing;
using Ccfl.Emulator;
using Ccfl.Emulator.Bridge;

namespace Ccfl.Scenarios.Conformance;

/// <summary>
/// Besides the usual pads it has "vfb", "step" for the voltage across the high sides,
/// and "ifb" for an instant's voltage there.
/// "feedback" is the rectified mean of a sine at IFB.
/// </summary>
internal sealed class BridgeTester : Tester
{
    // The data sheet's, for the pulse that SYNC gives out.
    private const double SyncLoadOhms = 4.7e3;

    private readonly DrivenSignal _tap = new(), _highSide = new();

    public BridgeTester(TestBoard board)
        : base(board.Board)
    {
        var design = new BridgeDesign(board.Board, 0);
        StageVolts = design.OwnSupplyVolts is null ? null : board.Board[Keys.Supply];
        var adapter =
            new Adapter(design, design.CreateSettings(), board.Solder(design, design.CreateSchematic()), Network, Pins);
        for (int lamp = 0; lamp < design.Lamps.Count; lamp++)
            adapter.Feed(Nets.Numbered(Nets.OutputTap, lamp, design.Lamps.Count), Source.Of(_tap));
        foreach (string leg in new[] { Nets.LegA, Nets.LegB })
            adapter.Feed(leg, Source.Sum((adapter.Supply, 1), (_highSide, -1)));

        var isLoaded = new Wire();
        isLoaded.Set(true);
        Network.Tie(Net.Of(adapter.Specimen, Nets.Sync), new Tie(Source.Fixed(0), SyncLoadOhms, isLoaded));
        (Sync, Pwmd, FaultSignal) =
            (adapter.Watch(Nets.Sync), adapter.Watch(Nets.Pwmd), adapter.Watch(Nets.NonFault, isActiveLow: true));
        Seat(adapter, design, 1.32);
        Set("supply", 15).Set("feedback", 1.2);
    }

    public Wire Sync { get; }

    /// <summary>High while the lamps are off.</summary>
    public Wire Pwmd { get; }

    /// <summary>High while nonFAULT is low.</summary>
    public Wire FaultSignal { get; }

    public override Tester Set(string pad, double volts)
    {
        switch (pad)
        {
            case "vfb": _tap.Set(volts); return this;
            case "ifb": SetSpike(volts); return this;
            case "step": _highSide.Set(volts); return this;
            default: return base.Set(pad, volts);
        }
    }

    /// <summary>The current into nonFAULT, while it is held at a voltage.</summary>
    public double FaultLineAmps(double volts)
    {
        Set("nonfault", volts).Wait(10e-6);
        return (volts - Adapter.VoltsAt(Nets.NonFault)) / EquipmentPads.DriverOhms;
    }

    /// <summary>Drives SYNC from now on.</summary>
    public Tester PulseSync(double hertz, double duty, double volts)
    {
        (double startSeconds, long cycle) = (Scheduler.NowSeconds, 0);
        Alarm? rise = null;
        var fall = new Alarm(Scheduler, () => Set("sync", 0));
        rise = new Alarm(Scheduler, () =>
        {
            fall.SetAfter(Scheduler.ToClocks(duty / hertz));
            rise!.SetAt(Scheduler.ToClocks(startSeconds + (++cycle / hertz)));
            Set("sync", volts);
        });
        rise.SetAfter(0);
        return this;
    }
}
