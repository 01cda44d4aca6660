using Ccfl.Hal.Esp32S3.Registers;

namespace Ccfl.Hal.Esp32S3;

/// <summary>
/// The curve from ADC1's raw counts at 12 dB to counts on a straight line. It follows Espressif's scheme:
/// a gain that the factory burnt into this chip, and a bend that all chips share.
/// </summary>
internal static class AdcCalibration
{
    /// <summary>Points 256 counts apart stay within 5 mV of the bend.</summary>
    public const int SpacingBits = 8, Points = (FullScaleCounts >> SpacingBits) + 1;

    private const int FullScaleMv = 3100, FullScaleCounts = 4096;

    // eFuse's BLK_VERSION_MAJOR, and ADC1_CAL_VOL_ATTEN3: by how much this chip's count at 850 mV is above 900.
    private const int VersionMask = 3, KnownVersion = 1, GainShift = 1, GainMask = 0xFF << GainShift;
    private const int CalibrationMv = 850, LeastCalibrationCounts = 900;

    // What a straight line reads too high, as a polynomial in its millivolts, times 10^15.
    private const long Bend0 = -644_403_418_269_478,
        Bend1 = -64_433_488_864_754,
        Bend2 = 129_789_144_761,
        Bend3 = -70_769_718,
        Bend4 = 13_515;
    private const long BendPerMicrovolt = 1_000_000_000_000;

    public static int ToCounts(int millivolts) => ((millivolts * FullScaleCounts) + (FullScaleMv / 2)) / FullScaleMv;

    /// <summary>
    /// On a chip with no calibration the curve stays at zero, which the firmware takes for a failed ADC.
    /// </summary>
    public static void Tabulate(RegisterBus bus, int[] values, int firstPlace)
    {
        var plan = new Plan();
        plan.Read(0, Peripheral.EFUSE + Efuse.RD_SYS_PART1_DATA4, VersionMask);
        plan.Read(1, Peripheral.EFUSE + Efuse.RD_SYS_PART1_DATA7, GainMask);
        int[] fuses = new int[2];
        bus.ReadList(plan.Words, fuses);
        if (fuses[0] != KnownVersion)
            return;

        int calibrationCounts = LeastCalibrationCounts + (fuses[1] >> GainShift);
        for (int point = 1; point < Points; point++)
        {
            long straightMv = (((point << SpacingBits) * CalibrationMv) + (calibrationCounts >> 1)) / calibrationCounts;
            long bend =
                Bend0 + (straightMv * (Bend1 + (straightMv * (Bend2 + (straightMv * (Bend3 + (straightMv * Bend4)))))));
            long microvolts = (straightMv * 1000) - (bend / BendPerMicrovolt);
            values[firstPlace + point] =
                (int)(((microvolts * FullScaleCounts) + (FullScaleMv * 500)) / (FullScaleMv * 1000));
        }
    }
}
