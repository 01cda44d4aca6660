using Ccfl.Hal.Stm32F767.Registers;

namespace Ccfl.Hal.Stm32F767;

/// <summary>Sets one timer up for one job. The modes are those of RM0410's timer chapters.</summary>
internal sealed class TimerDriver(RegisterBus bus, int timer)
{
    /// <summary>TIM1 and TIM8 to TIM11, as nanoFramework's image clocks them.</summary>
    public const int Apb2ClockHz = 216_000_000;

    /// <summary>The other timers.</summary>
    public const int Apb1ClockHz = 108_000_000;

    /// <summary>Trigger sources. For TIM3, internal trigger 0 is TIM1; for TIM5, 3 is TIM8.</summary>
    public const int InternalTrigger0 = 0, InternalTrigger3 = 3, Input1 = 5, Input2 = 6;

    /// <summary>
    /// Both breaks active high, with no automatic re-arming, and the gate driven low while disabled.
    /// BRK2 needs both off states.
    /// </summary>
    /// <remarks>
    /// The stall wire's input is filtered.
    /// The trip's is not: only then does it act without a clock, and the Nucleo's clock comes from another chip.
    /// </remarks>
    public const int BreaksArmed =
        Tim.BDTR_OSSI | Tim.BDTR_OSSR | Tim.BDTR_BKE | Tim.BDTR_BKP | Tim.BDTR_BK2E | Tim.BDTR_BK2P | Break2Filter;

    // Eight samples, eight clocks apart: 0.3 µs.
    private const int Break2Filter = (9 << 20) & Tim.BDTR_BK2F;

    private const int ResetMode = 4, ExternalClockMode = 7;
    private const int AlwaysHigh = 5, HighBeforeCompare = 6, HighFromCompare = 7;
    private const int TriggerOnOutput1 = 4;
    private const int OwnInput = 1;

    /// <summary>
    /// BDTR's field for at least this dead time, up to 2.3 µs. Its steps grow from 1 clock to 2 and then 8.
    /// </summary>
    public static int DeadTimeBits(int nanoseconds)
    {
        int clocks = ((nanoseconds * (Apb2ClockHz / 1_000_000)) + 999) / 1000;
        return clocks < 128 ? clocks
            : clocks < 255 ? 0x80 | (((clocks + 1) / 2) - 64)
            : 0xC0 | (((clocks + 7) / 8) - 32);
    }

    /// <summary>PWM on channel 1, restarted by channel 2 and blocked by ETR. Channels 2 and 3 capture.</summary>
    public void StartSynchronisedPwm(int freeRunCounts)
    {
        Stop();
        Write(Tim.CR2, Field.Of(Tim.CR2_MMS, TriggerOnOutput1));

        // A preloaded on-time changes between cycles only, so no write can stretch a pulse.
        Write(Tim.CCMR1, Field.Of(Tim.CCMR1_OC1M, HighBeforeCompare) | Tim.CCMR1_OC1PE | Tim.CCMR1_OC1CE
            | Field.Of(Tim.CCMR1_CC2S, OwnInput));
        Write(Tim.CCMR2, Field.Of(Tim.CCMR2_CC3S, OwnInput));
        Write(Tim.CCR1, 0);
        Follow(Input2, ResetMode);
        Run(1, freeRunCounts, Tim.CCER_CC1E | Tim.CCER_CC2E | Tim.CCER_CC3E);
    }

    /// <summary>
    /// Channel 1 and its complement at half duty. Channel 2 is high for as long as the outputs are enabled.
    /// </summary>
    public void StartSquareWave(int periodCounts)
    {
        Stop();
        Write(
            Tim.CCMR1,
            Field.Of(Tim.CCMR1_OC1M, HighBeforeCompare) | Tim.CCMR1_OC1PE | Field.Of(Tim.CCMR1_OC2M, AlwaysHigh));
        Write(Tim.CCR1, periodCounts / 2);
        Run(1, periodCounts, Tim.CCER_CC1E | Tim.CCER_CC1NE | Tim.CCER_CC2E);
    }

    /// <summary>Channel 1 is high, and its complement low, for CCR1 counts after each rise of channel 2.</summary>
    public void StartLeg()
    {
        Stop();
        Write(
            Tim.CCMR1,
            Field.Of(Tim.CCMR1_OC1M, HighBeforeCompare) | Tim.CCMR1_OC1PE | Field.Of(Tim.CCMR1_CC2S, OwnInput));
        Write(Tim.CCR1, 0);
        Follow(Input2, ResetMode);
        Run(1, Tim.ARR_ARR + 1, Tim.CCER_CC1E | Tim.CCER_CC1NE);
    }

    /// <summary>
    /// Channels 1, 3 and 4 rise at their counts and fall as the cycle ends.
    /// Channel 2 ends it early, and captures its length.
    /// </summary>
    public void StartMarks(int periodCounts)
    {
        Stop();
        Write(
            Tim.CCMR1,
            Field.Of(Tim.CCMR1_OC1M, HighFromCompare) | Tim.CCMR1_OC1PE | Field.Of(Tim.CCMR1_CC2S, OwnInput));
        Write(
            Tim.CCMR2,
            Field.Of(Tim.CCMR2_OC3M, HighFromCompare) | Tim.CCMR2_OC3PE | Field.Of(Tim.CCMR2_OC4M, HighFromCompare)
            | Tim.CCMR2_OC4PE);
        Write(Tim.CCR1, Tim.ARR_ARR);
        Write(Tim.CCR3, Tim.ARR_ARR);
        Write(Tim.CCR4, Tim.ARR_ARR);
        Follow(Input2, ResetMode);
        Run(1, periodCounts, Tim.CCER_CC1E | Tim.CCER_CC2E | Tim.CCER_CC3E | Tim.CCER_CC4E);
    }

    /// <summary>Counts the rising edges of a trigger source.</summary>
    public void StartCounting(int source)
    {
        Stop();
        Write(Tim.CCMR1, Field.Of(Tim.CCMR1_CC1S, OwnInput) | Field.Of(Tim.CCMR1_CC2S, OwnInput));
        Follow(source, ExternalClockMode);
        Run(1, Tim.ARR_ARR + 1, 0);
    }

    /// <summary>
    /// Counts microseconds. Channel 1 is high from CCR1 to the period's end, and channel 2 restarts the period.
    /// </summary>
    public void StartBurstGate(int periodUs)
    {
        Stop();
        Write(
            Tim.CCMR1,
            Field.Of(Tim.CCMR1_OC1M, HighFromCompare) | Tim.CCMR1_OC1PE | Field.Of(Tim.CCMR1_CC2S, OwnInput));
        Write(Tim.CCR1, periodUs);
        Follow(Input2, ResetMode);
        Run(Apb1ClockHz / 1_000_000, periodUs, Tim.CCER_CC1E);
    }

    /// <summary>Raises channel 1 and its flag unless CNT is cleared in time.</summary>
    public void StartTimeout(int timeoutUs)
    {
        Stop();
        Write(Tim.CCMR1, Field.Of(Tim.CCMR1_OC1M, HighFromCompare));
        Write(Tim.CCR1, timeoutUs);
        Run(Apb2ClockHz / 1_000_000, Tim.ARR_ARR + 1, Tim.CCER_CC1E);
    }

    // A restart of the managed program leaves the timers running, and a channel's direction is locked while enabled.
    private void Stop()
    {
        Write(Tim.CR1, 0);
        Write(Tim.CCER, 0);
    }

    // RM0410 wants the source changed only while the slave mode is off.
    private void Follow(int source, int mode)
    {
        Write(Tim.SMCR, Field.Of(Tim.SMCR_TS, source));
        Write(Tim.SMCR, Field.Of(Tim.SMCR_TS, source) | Field.Of(Tim.SMCR_SMS, mode));
    }

    private void Run(int divider, int periodCounts, int channels)
    {
        Write(Tim.PSC, divider - 1);
        Write(Tim.ARR, periodCounts - 1);
        Write(Tim.EGR, Tim.EGR_UG);
        Write(Tim.SR, 0);
        Write(Tim.CCER, channels);
        Write(Tim.CR1, Tim.CR1_ARPE | Tim.CR1_CEN);
    }

    private void Write(int offset, int value) => bus.Write(timer + offset, value);
}
