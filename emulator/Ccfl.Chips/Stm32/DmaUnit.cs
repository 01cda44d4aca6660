using Ccfl.Hal.Stm32F767.Registers;

namespace Ccfl.Chips.Stm32;

/// <summary>DMA2's stream 4 on channel 0, which serves ADC1: whole words from a peripheral to memory.</summary>
internal sealed class DmaUnit(Chip bus) : RegisterBlock("DMA2")
{
    private const int ControlBits = Dma.S4CR_EN | Dma.S4CR_CIRC | Dma.S4CR_MINC | Dma.S4CR_PSIZE | Dma.S4CR_MSIZE;
    private const int WholeWord = 2;

    private int _control, _length, _done, _source, _target;

    private bool IsEnabled => (_control & Dma.S4CR_EN) != 0;

    public override int Read(int offset) => offset switch
    {
        Dma.S4CR => _control,
        Dma.S4NDTR => _length - _done,
        _ => throw UnmodelledRegister(offset),
    };

    public override void Write(int offset, int value)
    {
        switch (offset)
        {
            case Dma.S4CR: Control(Only(ControlBits, value, "S4CR")); break;

            // No event flag is modelled, so there is none to clear.
            case Dma.HIFCR: break;

            // An enabled stream ignores these.
            case Dma.S4NDTR or Dma.S4PAR or Dma.S4M0AR when IsEnabled: break;
            case Dma.S4NDTR: (_length, _done) = (Only(Dma.S4NDTR_NDT, value, "S4NDTR"), 0); break;
            case Dma.S4PAR: _source = value; break;
            case Dma.S4M0AR: _target = value; break;
            default: throw UnmodelledRegister(offset);
        }
    }

    public override void Reset() => _control = _length = _done = _source = _target = 0;

    public void Transfer()
    {
        if (!IsEnabled || _done == _length)
            throw Unmodelled("an ADC overrun, from a request to a stream that is not ready,");

        bus.Write(_target + ((_control & Dma.S4CR_MINC) != 0 ? 4 * _done : 0), bus.Read(_source));
        if (++_done == _length && (_control & Dma.S4CR_CIRC) != 0)
            _done = 0;
    }

    private void Control(int value)
    {
        _control = value;
        if (IsEnabled && (FieldOf(value, Dma.S4CR_PSIZE) != WholeWord || FieldOf(value, Dma.S4CR_MSIZE) != WholeWord))
            throw Unmodelled("a transfer of less than a word");
    }
}
