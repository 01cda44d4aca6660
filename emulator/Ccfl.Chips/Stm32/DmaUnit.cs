using Ccfl.Hal.Stm32F767.Registers;

namespace Ccfl.Chips.Stm32;

/// <summary>DMA2's streams that serve ADC1 and USART6.</summary>
internal sealed class DmaUnit(Chip bus) : RegisterBlock("DMA2")
{
    private const int AdcChannel = 0, UsartChannel = 5;

    private readonly DmaStream _adc = new(4, AdcChannel, bus);

    public DmaStream SerialIn { get; } = new(1, UsartChannel, bus);

    public DmaStream SerialOut { get; } = new(6, UsartChannel, bus);

    public override int Read(int offset)
    {
        (DmaStream stream, int register) = Find(offset);
        return stream.Read(register);
    }

    public override void Write(int offset, int value)
    {
        // No event flag is modelled, so there is none to clear.
        if (offset == Dma.HIFCR)
            return;

        (DmaStream stream, int register) = Find(offset);
        stream.Write(register, value);
    }

    public override void Reset()
    {
        _adc.Reset();
        SerialIn.Reset();
        SerialOut.Reset();
    }

    public void ServeAdc()
    {
        if (!_adc.TryTransfer())
            throw Unmodelled("an ADC overrun, from a request to a stream that is not ready,");
    }

    // Each register goes by the offset that it has in stream 4.
    private (DmaStream Stream, int Register) Find(int offset) => offset switch
    {
        >= Dma.S1CR and <= Dma.S1M0AR => (SerialIn, offset - Dma.S1CR + Dma.S4CR),
        >= Dma.S4CR and <= Dma.S4M0AR => (_adc, offset),
        >= Dma.S6CR and <= Dma.S6M0AR => (SerialOut, offset - Dma.S6CR + Dma.S4CR),
        _ => throw UnmodelledRegister(offset),
    };
}
