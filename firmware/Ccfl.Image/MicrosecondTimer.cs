using Ccfl.Hal.Stm32F767;
using Ccfl.Hal.Stm32F767.Registers;

namespace Ccfl.Image;

/// <summary>TIM2 counts microseconds in 32 bits, and its first compare wakes the processor.</summary>
internal static class MicrosecondTimer
{
    private const int Timer = Peripheral.TIM2;

    /// <summary>It wraps, so only differences mean anything.</summary>
    public static int NowUs => Memory.Read(Timer + Tim.CNT);

    public static void Start()
    {
        Clocks.Enable(Rcc.APB1ENR, Rcc.APB1ENR_TIM2EN);
        Memory.Write(Timer + Tim.PSC, (TimerDriver.Apb1ClockHz / 1_000_000) - 1);
        Memory.Write(Timer + Tim.ARR, -1);
        Memory.Write(Timer + Tim.EGR, Tim.EGR_UG);
        Memory.Write(Timer + Tim.DIER, Tim.DIER_CC1IE);
        Memory.Write(Timer + Tim.CR1, Tim.CR1_CEN);
        Memory.Write(Nvic.Address + Nvic.ISER0, Nvic.Tim2Interrupt);
    }

    public static void StopWaking() => Memory.Write(Nvic.Address + Nvic.ICER0, Nvic.Tim2Interrupt);

    /// <summary>Sleeps for no less than this. The count may be about to change, so it waits for one more.</summary>
    public static void SleepFor(int durationUs) => SleepUntil(NowUs + durationUs + 1);

    /// <summary>Returns the time, at once if it has come.</summary>
    public static int SleepUntil(int dueUs)
    {
        Memory.Write(Timer + Tim.CCR1, dueUs);
        while (true)
        {
            // The flags are cleared before the time is read, so a match just after the read still ends the sleep.
            Memory.Write(Timer + Tim.SR, 0);
            Memory.ReadBack(Timer + Tim.SR);
            Memory.Write(Nvic.Address + Nvic.ICPR0, Nvic.Tim2Interrupt);
            int nowUs = NowUs;
            if (nowUs - dueUs >= 0)
                return nowUs;
            Processor.Sleep();
        }
    }
}
