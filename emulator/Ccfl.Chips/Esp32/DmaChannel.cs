using Ccfl.Hal.Esp32S3.Registers;

namespace Ccfl.Chips.Esp32;

/// <summary>The receiving half of GDMA's channel 4, which follows a chain of descriptors in memory.</summary>
internal sealed class DmaChannel(Chip bus) : RegisterBlock("DMA")
{
    private const int AdcPeripheral = 8, InternalRam = 0x3FC00000, SizeMask = 0xFFF;

    private int _peripheral, _descriptor, _filled;

    public override int Read(int offset) => throw Unmodelled("reading");

    public override void Write(int offset, int value)
    {
        switch (offset)
        {
            case Dma.IN_CONF0_CH4:
                _descriptor = Only(Dma.IN_CONF0_CH4_IN_RST, value, "IN_CONF0_CH4") != 0
                ? 0
                : _descriptor; break;
            case Dma.IN_PERI_SEL_CH4: _peripheral = value; break;
            case Dma.IN_LINK_CH4:
                if ((Only(
                    Dma.IN_LINK_CH4_INLINK_ADDR | Dma.IN_LINK_CH4_INLINK_START,
                    value,
                    "IN_LINK_CH4") & Dma.IN_LINK_CH4_INLINK_START) != 0)
                {
                    (_descriptor, _filled) = (InternalRam | (value & Dma.IN_LINK_CH4_INLINK_ADDR), 0);
                }

                break;
            default: throw UnmodelledRegister(offset);
        }
    }

    public override void Reset() => _peripheral = _descriptor = 0;

    public void Receive(int word, bool endsFrame)
    {
        if (_peripheral != AdcPeripheral || _descriptor == 0)
            throw Unmodelled("an ADC result with no descriptor to take it");

        bus.Write(bus.Read(_descriptor + 4) + _filled, word);
        _filled += 4;
        if (endsFrame || _filled >= (bus.Read(_descriptor) & SizeMask))
            (_descriptor, _filled) = (bus.Read(_descriptor + 8), 0);
    }
}
