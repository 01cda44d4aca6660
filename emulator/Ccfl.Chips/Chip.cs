namespace Ccfl.Chips;

/// <summary>An emulated microcontroller: registers on one side, pins on the other.</summary>
public abstract class Chip
{
    /// <summary>Stands between every ADC and its result, to make it stuck or noisy.</summary>
    public Func<int, int>? AdcFault { get; set; }

    public abstract int AdcLargestCount { get; }

    /// <summary>The highest voltage that an analog pin survives.</summary>
    public abstract double PinRatingVolts { get; }

    /// <summary>Where the native side of the register bus keeps its DMA buffer.</summary>
    public abstract int DmaBufferAddress { get; }

    public abstract Pin GetPin(int number);

    public abstract int Read(int address);

    public abstract void Write(int address, int value);

    /// <summary>Returns every register to its reset value and lets go of every pin.</summary>
    public abstract void Reset();
}
