namespace Ccfl.Firmware.Buck;

/// <summary>How the adapter scales the board's signals for the microcontroller's pins.</summary>
public static class BuckAdapterScale
{
    /// <summary>The rms lamp current at the ADC, at rated current: the chip's own 1.5 V reference.</summary>
    public const int RatedCurrentMv = 1500;

    public const int SupplyDivider = 10;

    /// <summary>From VBAT minus BUCK to the comparators.</summary>
    public const int BuckPinDivider = 4;

    /// <summary>The highest comparator reference that a buffered DAC reaches.</summary>
    public const int HighestLevelMv = 3100;

    /// <summary>The dimming input gives full brightness up to this, and the least from <see cref="DimDarkestMv"/> on.</summary>
    public const int DimBrightestMv = 200;

    public const int DimDarkestMv = 3000;
}
