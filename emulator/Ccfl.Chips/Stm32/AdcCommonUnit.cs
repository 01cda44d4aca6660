using Ccfl.Hal.Stm32F767.Registers;

namespace Ccfl.Chips.Stm32;

/// <summary>What the ADCs share: their clock and the switch of the internal reference.</summary>
internal sealed class AdcCommonUnit() : RegisterBlock("ADC_Common")
{
    private int _control;

    /// <summary>
    /// Emulator clocks in an ADC clock: APB2 runs at half the core's rate, and is divided by 2, 4, 6 or 8.
    /// </summary>
    public int ClocksPerCycle => 4 * (FieldOf(_control, AdcCommon.CCR_ADCPRE) + 1);

    public bool IsReferenceOn => (_control & AdcCommon.CCR_TSVREFE) != 0;

    public override int Read(int offset) => offset == AdcCommon.CCR ? _control : throw UnmodelledRegister(offset);

    public override void Write(int offset, int value) => _control = offset == AdcCommon.CCR
        ? Only(AdcCommon.CCR_ADCPRE | AdcCommon.CCR_TSVREFE, value, "CCR")
        : throw UnmodelledRegister(offset);

    public override void Reset() => _control = 0;
}
