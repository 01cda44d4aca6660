using System.Runtime.InteropServices;
using Ccfl.Circuits.Timing;
using Ccfl.Hal;

namespace Ccfl.Chips;

/// <summary>An emulated microcontroller: registers on one side, pins on the other.</summary>
/// <param name="dmaBufferAddress">Where the native side of the register bus keeps its DMA buffer.</param>
/// <param name="pinRatingVolts">The highest voltage that an analog pin survives.</param>
internal abstract class Chip(
    Scheduler scheduler, int dmaBufferAddress, double pinRatingVolts, int dmaBufferBytes = RegisterBus.DmaBufferBytes)
{
    /// <summary>Both chips' ADCs have 12 bits.</summary>
    public const int AdcLargestCount = 4095;

    private readonly int[] _dmaBuffer = new int[dmaBufferBytes / 4];
    private readonly List<Alarm> _startUp = [];

    public AdcSpread AdcSpread { get; set; }

    /// <summary>Stands between every ADC and its result, to make it stuck or noisy.</summary>
    public Func<int, int>? AdcFault { get; set; }

    public double PinRatingVolts => pinRatingVolts;

    public int DmaBufferAddress => dmaBufferAddress;

    protected abstract IEnumerable<RegisterBlock> Blocks { get; }

    /// <summary>In the order of their numbers.</summary>
    protected abstract IReadOnlyList<Pin> Pins { get; }

    public Pin GetPin(int number) => Pins[number];

    public Pin GetPin(string name) => Pins.First(pin => pin.Name == name);

    public int Read(int address)
    {
        if (IsInDmaBuffer(address))
            return _dmaBuffer[(address - dmaBufferAddress) / 4];
        (RegisterBlock block, int offset) = Find(address);
        return block.Read(offset);
    }

    public bool IsInDmaBuffer(int address) => (uint)(address - dmaBufferAddress) < dmaBufferBytes;

    public bool IsConstant(int address) => !IsInDmaBuffer(address) && Find(address).Block.IsConstant;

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

    /// <summary>Reads one, two or four bytes of the DMA buffer.</summary>
    public int ReadMemory(int address, int bytes)
    {
        int value = 0;
        MemoryAt(address, bytes).CopyTo(MemoryMarshal.AsBytes(new Span<int>(ref value)));
        return value;
    }

    public void WriteMemory(int address, int bytes, int value) =>
        MemoryMarshal.AsBytes(new Span<int>(ref value))[..bytes].CopyTo(MemoryAt(address, bytes));

    /// <summary>Takes the pins through reset, and then through whatever comes before the program.</summary>
    /// <param name="bootSeconds">How long the image takes to start the program.</param>
    public void PowerOn(double bootSeconds)
    {
        foreach ((double seconds, Action step) in StartUpSteps(bootSeconds))
        {
            _startUp.Add(new Alarm(scheduler, step));
            _startUp[^1].SetAfter(scheduler.ToClocks(seconds));
        }
    }

    /// <summary>Returns every register to its reset value and lets go of every pin.</summary>
    public virtual void PowerOff()
    {
        _startUp.ForEach(step => step.Cancel());
        _startUp.Clear();
        foreach (Pin pin in Pins)
            (pin.IsPowered, pin.Glitch) = (false, null);
        Array.Clear(_dmaBuffer);
        ResetRegisters();
    }

    protected void ResetRegisters()
    {
        foreach (RegisterBlock block in Blocks)
            block.Reset();
    }

    /// <summary>What happens to the pins at times after power-on, starting with <see cref="PowerPins"/>.</summary>
    protected abstract IEnumerable<(double Seconds, Action Step)> StartUpSteps(double bootSeconds);

    /// <summary>The scheduler counts this chip's clock, which may be off by as much as a crystal is.</summary>
    protected void RequireClock(int nominalHz) =>
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Math.Abs(scheduler.ClockHz - nominalHz), nominalHz / 1000);

    protected void PowerPins()
    {
        foreach (Pin pin in Pins)
            pin.IsPowered = true;
    }

    /// <summary>The ADC's curve, before its steps and its ends.</summary>
    protected abstract double CountsOf(double volts);

    /// <exception cref="NotModelledException">Nothing is there, or it has no clock.</exception>
    protected abstract (RegisterBlock Block, int Offset) Find(int address);

    protected int Convert(Pin pin, bool isAnalog) => isAnalog && pin.AnalogSource is { } source
        ? Quantise(source())
        : throw new NotModelledException(
            $"ADC: {pin.Name} is converted, but is not in analog mode or has nothing wired to it.");

    protected int Quantise(double volts)
    {
        int counts = Math.Clamp((int)(CountsOf(volts) + 0.5), 0, AdcLargestCount);
        return AdcFault is { } fault ? Math.Clamp(fault(counts), 0, AdcLargestCount) : counts;
    }

    private Span<byte> MemoryAt(int address, int bytes)
    {
        if (!IsInDmaBuffer(address) || !IsInDmaBuffer(address + bytes - 1))
            throw new NotModelledException($"DMA: the memory at 0x{address:X8}, outside its buffer, is not modelled.");
        return MemoryMarshal.AsBytes(_dmaBuffer.AsSpan()).Slice(address - dmaBufferAddress, bytes);
    }
}
