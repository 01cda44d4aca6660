using Ccfl.Hal.Stm32F767.Registers;

namespace Ccfl.Hal.Stm32F767;

/// <summary>
/// EXTI's pending bits as flags that a tick reads. A pin's flag has the bit that its level has in its port.
/// </summary>
internal sealed class EdgeFlagDriver(RegisterBus bus)
{
    /// <summary>A bit is cleared by writing it.</summary>
    public const int Address = Peripheral.EXTI + Exti.PR;

    /// <param name="edges">One of <see cref="Edges"/>.</param>
    public void Flag(int pin, int edges)
    {
        // A line must be unmasked to become pending, and the image's handler would then clear it.
        // So its interrupt goes off first.
        int line = pin & 15, mask = 1 << line, interrupt = line < 5 ? 6 + line : line < 10 ? 23 : 40;
        bus.Write(Nvic.Address + (interrupt < 32 ? Nvic.ICER0 : Nvic.ICER1), 1 << (interrupt & 31));

        int shift = 4 * (line & 3), port = pin >> 4;
        bus.Modify(
            Peripheral.SYSCFG + Syscfg.EXTICR1 + (4 * (line >> 2)), Syscfg.EXTICR1_EXTI0 << shift, port << shift);
        bus.Modify(Peripheral.EXTI + Exti.RTSR, mask, (edges & Edges.Rising) != 0 ? mask : 0);
        bus.Modify(Peripheral.EXTI + Exti.FTSR, mask, (edges & Edges.Falling) != 0 ? mask : 0);
        bus.Modify(Peripheral.EXTI + Exti.IMR, mask, mask);
    }
}
