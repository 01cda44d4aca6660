using Ccfl.Adapters;
using Ccfl.Adapters.Emulation;
using Ccfl.Circuits;
using Ccfl.Circuits.Timing;
using Ccfl.Emulator;
using Ccfl.Emulator.Buck;

namespace Ccfl.Scenarios.Conformance;

/// <summary>
/// BUCK is a square wave between two levels below VBAT. On a part with two channels, both get the same FB.
/// </summary>
internal sealed class BuckTester : Tester
{
    public const double NormalPeakVolts = 4;

    private readonly DrivenSignal[] _bucks;
    private readonly Alarm _edge;
    private long _halfCycles;

    public BuckTester(TestBoard board)
        : base(board.Board)
    {
        BuckDesign[] designs = [.. board.Board.Channels.Select(channel => new BuckDesign(channel))];
        var adapter = new Adapter(
            designs[0],
            BuckDesign.CreateSettings(designs),
            board.Solder(designs[0], BuckDesign.CreateSchematic(designs)),
            Network, Pins);
        _bucks = [.. designs.Select(_ => new DrivenSignal())];
        foreach ((int index, DrivenSignal buck) in _bucks.Index())
            adapter.Feed(Nets.Numbered(Nets.Buck, index, designs.Length), Source.Sum((adapter.Supply, 1), (buck, -1)));
        Seat(adapter, designs[0], 1.5);
        _edge = new Alarm(Scheduler, NextHalfCycle);
        _edge.SetAfter(0);
        Set("supply", 12).Set("feedback", 1);
    }

    public double SyncHz { get; set; } = 120e3;

    public double TroughVolts { get; set; }

    /// <summary>The last channel's level in each cycle, by the cycle's number. OUT is the first channel's.</summary>
    public Func<long, double> PeakVolts { get; set; } = _ => NormalPeakVolts;

    /// <summary>Whether a first channel gets that level too.</summary>
    public bool DrivesBoth { get; set; } = true;

    private void NextHalfCycle()
    {
        // Like a tank, it dies away soon after OUT stops.
        bool isDriven = Adapter.Gates[0].IsHigh
            || (Out.FirstSeconds is not null && Scheduler.NowSeconds - Out.LastEndSeconds < 5e-3);
        double peak = !isDriven ? 0 : _halfCycles % 2 == 0 ? TroughVolts : PeakVolts(_halfCycles / 2);
        foreach (DrivenSignal buck in _bucks)
            buck.Set(DrivesBoth || buck == _bucks[^1] ? peak : Math.Min(peak, NormalPeakVolts));
        _halfCycles++;
        _edge.SetAfter(Scheduler.ToClocks(0.5 / SyncHz));
    }
}
