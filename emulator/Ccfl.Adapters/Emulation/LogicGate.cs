using Ccfl.Circuits.Timing;

namespace Ccfl.Adapters.Emulation;

/// <summary>An AND or a NAND with its delay. With one input twice, it is a buffer or an inverter.</summary>
internal sealed class LogicGate(Scheduler scheduler, double seconds, Wire first, Wire second, bool inverts, Wire output)
    : Delay(scheduler, seconds, seconds, output)
{
    public void Listen()
    {
        first.Drive(OnInput);
        if (second != first)
            second.Drive(OnInput);
    }

    private void OnInput(bool level) => Set((first.IsHigh & second.IsHigh) != inverts);
}
