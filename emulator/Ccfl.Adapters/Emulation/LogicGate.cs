using Ccfl.Circuits.Timing;

namespace Ccfl.Adapters.Emulation;

/// <summary>An AND or a NAND with its delay. With one input twice, it is a buffer or an inverter.</summary>
internal sealed class LogicGate(Scheduler scheduler, double seconds, Wire first, Wire second, bool inverts, Wire output)
    : Delay(scheduler, seconds, seconds, output)
{
    public void Listen()
    {
        if (second == first)
        {
            first.Drive(OnOnlyInput);
            return;
        }

        first.Drive(OnInput);
        second.Drive(OnInput);
    }

    private void OnOnlyInput(bool level) => Set(level != inverts);

    private void OnInput(bool level) => Set((first.IsHigh && second.IsHigh) != inverts);
}
