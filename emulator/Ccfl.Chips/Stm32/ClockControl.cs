using Ccfl.Hal.Stm32F767.Registers;

namespace Ccfl.Chips.Stm32;

/// <summary>RCC's clock enables. Under nanoFramework, the clock tree is taken as its image sets it.</summary>
internal class ClockControl() : RegisterBlock("RCC")
{
    private int _ahb1, _apb1, _apb2;

    public override int Read(int offset) => Enables(offset);

    public override void Write(int offset, int value) => Enables(offset) = value;

    public override void Reset() => _ahb1 = _apb1 = _apb2 = 0;

    private ref int Enables(int offset)
    {
        switch (offset)
        {
            case Rcc.AHB1ENR: return ref _ahb1;
            case Rcc.APB1ENR: return ref _apb1;
            case Rcc.APB2ENR: return ref _apb2;
            default: throw UnmodelledRegister(offset);
        }
    }
}
