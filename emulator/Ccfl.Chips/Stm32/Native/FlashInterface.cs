using Ccfl.Hal.Stm32F767.Registers;

namespace Ccfl.Chips.Stm32.Native;

/// <summary>The flash's wait states.</summary>
internal sealed class FlashInterface() : RegisterBlock("Flash")
{
    public int WaitStates { get; private set; }

    public override int Read(int offset) => offset == Flash.ACR ? WaitStates : throw UnmodelledRegister(offset);

    public override void Write(int offset, int value) =>
        WaitStates = offset == Flash.ACR ? Only(Flash.ACR_LATENCY, value, "ACR") : throw UnmodelledRegister(offset);

    public override void Reset() => WaitStates = 0;
}
