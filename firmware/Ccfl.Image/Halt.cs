using System.Runtime;
using Ccfl.Hal.Stm32F767.Registers;
using Ccfl.Image.Layout;

namespace Ccfl.Image;

/// <summary>Where every failure ends. It trusts nothing in RAM.</summary>
internal static class Halt
{
    /// <summary>Every vector but reset's leads here, with a new stack.</summary>
    [RuntimeExport("ccfl_exception")]
    internal static void OnException()
    {
        bool hasLostClock = Memory.HasAny(Peripheral.RCC + Rcc.CIR, Rcc.CIR_CSSF);
        Stop(hasLostClock ? StopCause.ExternalClockLost : StopCause.ProcessorFault);
    }

    /// <summary>Turns the gates off, and sleeps until the watchdog resets the chip.</summary>
    [RuntimeExport("ccfl_stop")]
    internal static void Stop(StopCause cause)
    {
        Gates.TurnOff();
        StatusBlock.Put(StatusWord.StopCause, (int)cause);
        MicrosecondTimer.StopWaking();
        while (true)
            Processor.Sleep();
    }
}
