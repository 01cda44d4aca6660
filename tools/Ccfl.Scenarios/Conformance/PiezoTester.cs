using Ccfl.Adapters;
using Ccfl.Adapters.Emulation;
using Ccfl.Circuits;
using Ccfl.Emulator;
using Ccfl.Emulator.Piezo;

namespace Ccfl.Scenarios.Conformance;

/// <summary>
/// Besides the usual pads it has "tap", the output divider's.
/// It starts with FB a little high, which keeps the VCO at the top.
/// </summary>
internal sealed class PiezoTester : Tester
{
    private readonly DrivenSignal _tap = new();

    public PiezoTester(TestBoard board)
        : base(board.Board)
    {
        var design = new PiezoDesign(board.Board.Channels[0]);
        var adapter =
            new Adapter(design, design.CreateSettings(), board.Solder(design, design.CreateSchematic()), Network, Pins);
        adapter.Feed(Nets.OutputTap, Source.Of(_tap));
        Seat(adapter, design, 1.5);
        Set("supply", 12).Set("feedback", 1.6);
    }

    protected override double BootVolts => 2.1;

    public override Tester Set(string pad, double volts)
    {
        if (pad != "tap")
            return base.Set(pad, volts);

        _tap.Set(volts);
        return this;
    }
}
