using Ccfl.Circuits.Timing;
using Ccfl.Hal.Stm32F767.Registers;

namespace Ccfl.Chips.Stm32.Native;

/// <summary>The regulator's over-drive, which is made ready and then switched to.</summary>
internal sealed class PowerControl(Scheduler scheduler, Func<bool> isAnyPeripheralClocked) : RegisterBlock("PWR")
{
    // Assumed, for each of the two steps.
    private const double StepSeconds = 100e-6;

    private int _control = Pwr.CR1_VOS;
    private long _readyAt = long.MaxValue, _switchedAt = long.MaxValue;

    public bool IsInOverDrive => scheduler.Now >= _switchedAt;

    private bool IsReady => scheduler.Now >= _readyAt;

    public override int Read(int offset) => offset switch
    {
        Pwr.CR1 => _control,
        Pwr.CSR1 => (IsReady ? Pwr.CSR1_ODRDY : 0) | (IsInOverDrive ? Pwr.CSR1_ODSWRDY : 0),
        _ => throw UnmodelledRegister(offset),
    };

    public override void Write(int offset, int value)
    {
        if (offset != Pwr.CR1)
            throw UnmodelledRegister(offset);
        if ((_control & ~value) != 0)
            throw Unmodelled("lowering the regulator's voltage");

        int raised = Only(Pwr.CR1_VOS | Pwr.CR1_ODEN | Pwr.CR1_ODSWEN, value, "CR1") & ~_control;
        _control = value;
        if ((raised & Pwr.CR1_ODEN) != 0)
            _readyAt = scheduler.Now + scheduler.ToClocks(StepSeconds);
        if ((raised & Pwr.CR1_ODSWEN) != 0)
            Switch();
    }

    public override void Reset() => (_control, _readyAt, _switchedAt) = (Pwr.CR1_VOS, long.MaxValue, long.MaxValue);

    private void Switch()
    {
        if (!IsReady)
            throw Forbidden("switching to over-drive before it is ready");
        if (isAnyPeripheralClocked())
            throw Forbidden("switching to over-drive while a peripheral has its clock");
        _switchedAt = scheduler.Now + scheduler.ToClocks(StepSeconds);
    }
}
