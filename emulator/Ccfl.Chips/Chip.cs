using Ccfl.Hal;

namespace Ccfl.Chips;

/// <summary>An emulated microcontroller: registers on one side, pins on the other.</summary>
/// <param name="dmaBufferAddress">Where the native side of the register bus keeps its DMA buffer.</param>
/// <param name="pinRatingVolts">The highest voltage that an analog pin survives.</param>
internal abstract class Chip(int dmaBufferAddress, double adcFullScaleVolts, double pinRatingVolts)
{
    /// <summary>Both chips' ADCs have 12 bits.</summary>
    public const int AdcLargestCount = 4095;

    private readonly int[] _dmaBuffer = new int[RegisterBus.DmaBufferBytes / 4];

    /// <summary>Stands between every ADC and its result, to make it stuck or noisy.</summary>
    public Func<int, int>? AdcFault { get; set; }

    public double PinRatingVolts => pinRatingVolts;

    public int DmaBufferAddress => dmaBufferAddress;

    protected abstract IEnumerable<RegisterBlock> Blocks { get; }

    public abstract Pin GetPin(int number);

    public int Read(int address)
    {
        if (IsInDmaBuffer(address))
            return _dmaBuffer[(address - dmaBufferAddress) / 4];
        (RegisterBlock block, int offset) = Find(address);
        return block.Read(offset);
    }

    public void Write(int address, int value)
    {
        if (IsInDmaBuffer(address))
        {
            _dmaBuffer[(address - dmaBufferAddress) / 4] = value;
            return;
        }

        (RegisterBlock block, int offset) = Find(address);
        block.Write(offset, value);
    }

    /// <summary>Returns every register to its reset value and lets go of every pin.</summary>
    public void Reset()
    {
        Array.Clear(_dmaBuffer);
        foreach (RegisterBlock block in Blocks)
            block.Reset();
    }

    /// <exception cref="NotModelledException">Nothing is there, or it has no clock.</exception>
    protected abstract (RegisterBlock Block, int Offset) Find(int address);

    protected int Convert(Pin pin, bool isAnalog) => isAnalog && pin.AnalogSource is { } source
        ? Quantise(source())
        : throw new NotModelledException($"ADC: {pin.Name} is converted, but is not in analog mode or has nothing wired to it.");

    protected int Quantise(double volts)
    {
        int counts = Math.Clamp((int)((volts * (AdcLargestCount + 1) / adcFullScaleVolts) + 0.5), 0, AdcLargestCount);
        return AdcFault is { } fault ? Math.Clamp(fault(counts), 0, AdcLargestCount) : counts;
    }

    private bool IsInDmaBuffer(int address) => (uint)(address - dmaBufferAddress) < RegisterBus.DmaBufferBytes;
}
