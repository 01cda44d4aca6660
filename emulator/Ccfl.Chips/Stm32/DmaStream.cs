using Ccfl.Hal.Stm32F767.Registers;

namespace Ccfl.Chips.Stm32;

/// <summary>One stream in direct mode: bytes or whole words, between a peripheral's register and memory.</summary>
/// <param name="channel">The one that its peripheral's requests come on.</param>
internal sealed class DmaStream(int number, int channel, Chip bus) : RegisterBlock($"DMA2 stream {number}")
{
    private const int ControlBits =
        Dma.S4CR_EN | Dma.S4CR_DIR | Dma.S4CR_CIRC | Dma.S4CR_MINC | Dma.S4CR_PSIZE | Dma.S4CR_MSIZE | Dma.S1CR_CHSEL;

    private const int OneByte = 0, WholeWord = 2, ToPeripheral = 1;

    private int _control, _length, _done, _register, _memory;

    public event Action? Enabled;

    private bool IsEnabled => (_control & Dma.S4CR_EN) != 0;

    public override int Read(int offset) => offset switch
    {
        Dma.S4CR => _control,
        Dma.S4NDTR => _length - _done,
        _ => throw Unmodelled("reading an address register"),
    };

    public override void Write(int offset, int value)
    {
        switch (offset)
        {
            case Dma.S4CR: Control(Only(ControlBits, value, "CR")); break;

            // An enabled stream ignores the others.
            case var _ when IsEnabled: break;
            case Dma.S4NDTR: (_length, _done) = (Only(Dma.S4NDTR_NDT, value, "NDTR"), 0); break;
            case Dma.S4PAR: _register = value; break;
            default: _memory = value; break;
        }
    }

    public override void Reset() => _control = _length = _done = _register = _memory = 0;

    /// <summary>Serves one request, unless the stream is off.</summary>
    public bool TryTransfer()
    {
        if (!IsEnabled || _done == _length)
            return false;

        int bytes = 1 << FieldOf(_control, Dma.S4CR_MSIZE);
        int address = _memory + ((_control & Dma.S4CR_MINC) != 0 ? bytes * _done : 0);
        if (++_done == _length)
            Finish();

        if (FieldOf(_control, Dma.S4CR_DIR) == ToPeripheral)
            bus.Write(_register, bus.ReadMemory(address, bytes));
        else
            bus.WriteMemory(address, bytes, bus.Read(_register));
        return true;
    }

    private void Finish()
    {
        if ((_control & Dma.S4CR_CIRC) != 0)
            _done = 0;
        else
            _control &= ~Dma.S4CR_EN;
    }

    private void Control(int value)
    {
        _control = value;
        if (!IsEnabled)
            return;

        int size = FieldOf(value, Dma.S4CR_PSIZE);
        if (size is not (OneByte or WholeWord) || FieldOf(value, Dma.S4CR_MSIZE) != size)
            throw Unmodelled("a transfer of halfwords, or between two sizes,");
        if (FieldOf(value, Dma.S4CR_DIR) > ToPeripheral)
            throw Unmodelled("a transfer from memory to memory");
        if (FieldOf(value, Dma.S1CR_CHSEL) != channel)
            throw Unmodelled($"any channel but {channel}");
        Enabled?.Invoke();
    }
}
