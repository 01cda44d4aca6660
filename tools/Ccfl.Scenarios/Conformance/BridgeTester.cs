using Ccfl.Boards;
using Ccfl.Circuits;
using Ccfl.Emulator.Bridge;

namespace Ccfl.Scenarios.Conformance;

/// <summary>
/// Besides the usual pads it has "vfb", "step" for the voltage across the high sides, and "ifb" for an instant's voltage there.
/// "feedback" is the rectified mean of a sine at IFB.
/// </summary>
internal sealed class BridgeTester : Tester
{
    private const double OverVoltageAtVfb = 2.52;

    private readonly DrivenSignal _output = new(), _highSide = new();
    private readonly BridgeDesign _design;

    public BridgeTester(Board board)
        : base(board)
    {
        _design = new BridgeDesign(board, 0);
        Bridge = new BridgeAdapter(_design, new BridgePads([_output], Sense, new DrivenSignal(), [_highSide, _highSide]), Bus, Scheduler, Pins);
        Seat(Bridge, _design, 1.32);
        Set("supply", 15).Set("feedback", 1.2);
    }

    public BridgeAdapter Bridge { get; }

    public BridgeBus Bus { get; } = new();

    public override Tester Set(string pad, double volts)
    {
        switch (pad)
        {
            case "vfb": _output.Set(volts * _design.OverVolts / OverVoltageAtVfb); return this;
            case "ifb": Sense.Set(volts * _design.SenseVoltsPerIfbVolt); return this;
            case "step": _highSide.Set(volts); return this;
            default: return base.Set(pad, volts);
        }
    }
}
