using Ccfl.Hal.Stm32F767.Registers;

namespace Ccfl.Hal.Stm32F767;

/// <summary>Sets one timer up for one job. The modes are those of RM0410's timer chapters.</summary>
internal sealed class TimerDriver(RegisterBus bus, int timer)
{
    /// <summary>TIM1 and TIM8 to TIM11, as nanoFramework's image clocks them.</summary>
    public const int Apb2ClockHz = 216_000_000;

    /// <summary>The other timers.</summary>
    public const int Apb1ClockHz = 108_000_000;

    /// <summary>Trigger sources. For TIM3, internal trigger 0 is TIM1.</summary>
    public const int InternalTrigger0 = 0, Input1 = 5, Input2 = 6;

    /// <summary>Both breaks active high, with no automatic re-arming, and the gate driven low while disabled.</summary>
    public const int BreaksArmed = Tim.BDTR_OSSI | Tim.BDTR_BKE | Tim.BDTR_BKP | Tim.BDTR_BK2E | Tim.BDTR_BK2P;

    private const int ResetMode = 4, ExternalClockMode = 7;
    private const int HighBeforeCompare = 6, HighFromCompare = 7;
    private const int TriggerOnOutput1 = 4;
    private const int OwnInput = 1;

    /// <summary>PWM on channel 1, restarted by channel 2 and blocked by ETR. Channels 2 and 3 capture.</summary>
    public void StartSynchronisedPwm(int freeRunCounts)
    {
        Stop();
        Write(Tim.BDTR, BreaksArmed);
        Write(Tim.CR2, Field.Of(Tim.CR2_MMS, TriggerOnOutput1));

        // A preloaded on-time changes between cycles only, so no write can stretch a pulse.
        Write(Tim.CCMR1, Field.Of(Tim.CCMR1_OC1M, HighBeforeCompare) | Tim.CCMR1_OC1PE | Tim.CCMR1_OC1CE
            | Field.Of(Tim.CCMR1_CC2S, OwnInput));
        Write(Tim.CCMR2, Field.Of(Tim.CCMR2_CC3S, OwnInput));
        Write(Tim.CCR1, 0);
        Follow(Input2, ResetMode);
        Run(1, freeRunCounts, Tim.CCER_CC1E | Tim.CCER_CC2E | Tim.CCER_CC3E);
    }

    /// <summary>Counts the rising edges of a trigger source.</summary>
    public void StartCounting(int source)
    {
        Stop();
        Write(Tim.CCMR1, Field.Of(Tim.CCMR1_CC1S, OwnInput));
        Follow(source, ExternalClockMode);
        Run(1, Tim.ARR_ARR + 1, 0);
    }

    /// <summary>Counts microseconds. Channel 1 and the trigger output are high from CCR1 to the period's end.</summary>
    public void StartBurstGate(int periodUs)
    {
        Stop();
        Write(Tim.CR2, Field.Of(Tim.CR2_MMS, TriggerOnOutput1));
        Write(Tim.CCMR1, Field.Of(Tim.CCMR1_OC1M, HighFromCompare) | Tim.CCMR1_OC1PE);
        Write(Tim.CCR1, periodUs);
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
