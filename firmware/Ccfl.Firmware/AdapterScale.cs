using Ccfl.Hal;

namespace Ccfl.Firmware;

/// <summary>
/// How the adapter scales the board's signals, and what that makes of them in a converter's counts. Not for the tick.
/// </summary>
public sealed class AdapterScale(Converter converter)
{
    /// <summary>The rectified lamp current at the ADC, at rated current: the TI chips' own 1.5 V reference.</summary>
    public const int RatedCurrentMv = 1500;

    public const int SupplyDivider = 10, DimDivider = 2;

    /// <summary>From VBAT minus BUCK to a buck adapter's comparators.</summary>
    public const int BuckPinDivider = 4;

    /// <summary>The highest comparator reference that a buffered DAC reaches.</summary>
    public const int HighestLevelMv = 3100;

    public readonly int RatedCurrentCounts = converter.ToCounts(RatedCurrentMv);

    /// <summary>A twentieth of rated: half the least that analog dimming asks for.</summary>
    public int LitCounts => RatedCurrentCounts / 20;

    /// <summary>More than any step of the supply leaves for long.</summary>
    public int OverCurrentCounts => RatedCurrentCounts * 18 / 10;

    public int DimCounts(int millivolts) => converter.ToCounts(millivolts / DimDivider);

    public int SupplyCounts(int millivolts) => converter.ToCounts(millivolts / SupplyDivider);

    public int TimerCounts(int nanoseconds) => (int)((long)nanoseconds * converter.ClockHz / 1_000_000_000);

    public int PeriodCounts(int hertz) => (converter.ClockHz + (hertz / 2)) / hertz;

    /// <summary>A buck's drive is timer counts times supply counts.</summary>
    public int Drive(int voltNanoseconds) => TimerCounts(voltNanoseconds / 10) * SupplyCounts(10_000);
}
