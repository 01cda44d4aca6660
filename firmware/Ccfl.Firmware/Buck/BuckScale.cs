using Ccfl.Hal;

namespace Ccfl.Firmware.Buck;

/// <summary>Turns physical units into a converter's counts. For start-up and telemetry, not for the tick.</summary>
internal sealed class BuckScale(BuckConverter converter)
{
    public int RatedCurrentCounts => converter.ToCounts(BuckAdapterScale.RatedCurrentMv);

    public int PinCounts(int millivolts) => converter.ToCounts(millivolts);

    public int SupplyCounts(int millivolts) => converter.ToCounts(millivolts / BuckAdapterScale.SupplyDivider);

    public int TimerCounts(int nanoseconds) => (int)((long)nanoseconds * converter.ClockHz / 1_000_000_000);

    /// <summary>Drive is timer counts times supply counts.</summary>
    public int Drive(int voltNanoseconds) => TimerCounts(voltNanoseconds / 10) * SupplyCounts(10_000);

    public int SupplyMv(int counts) => counts * 30_000 / SupplyCounts(30_000);
}
