using Ccfl.Adapters.Catalogue;
using static Ccfl.Adapters.Blocks.Circuitry;
using static Ccfl.Adapters.Nets;

namespace Ccfl.Adapters.Blocks;

/// <summary>
/// Tells when one of a transformer's lamps is dark, which their sum does not.
/// Each lamp's peaks empty a capacitor that the drive's time fills.
/// </summary>
internal static class LampWatch
{
    public const string Level = "LIT_LEVEL";

    private const double UpperOhms = 390e3, LowerOhms = 56e3;

    // A dark lamp's resistor shows the meter's own voltage, which can reach the rail.
    // A lit one adds this much at rated current.
    private const double LitVolts = 4, RatedPeakVolts = 16;

    // Much longer than a lamp takes to strike again in a burst. The others carry its share meanwhile.
    private const double DarkSeconds = 3e-3, Farads = 100e-9, BleedOhms = 10e6, SiliconVolts = 0.6;

    public static double LevelVolts => LitVolts * LowerOhms / (UpperOhms + LowerOhms);

    /// <summary>From 1, across the board.</summary>
    public static int NumberOf(Builder build, int channel, int index) =>
        (channel * build.Brief.Channels[channel].WatchedLampAmps.Count) + index + 1;

    public static double SenseOhms(double ratedAmps) =>
        PreferredValues.Resistance(RatedPeakVolts / (Math.Sqrt(2) * ratedAmps));

    public static (string Net, double UpperOhms, double LowerOhms) Divider(int number) =>
        ($"PEAKS{number}", UpperOhms, LowerOhms);

    /// <summary>Grounds a net while any of the channel's lamps is dark.</summary>
    public static void Add(Builder build, int channel, string net)
    {
        double constants =
            TimeConstants(0, ((MosfetFigures)Discretes.Mosfet.Figures!).ThresholdVolts, LogicVolts - SiliconVolts);
        for (int index = 0; index < build.Brief.Channels[channel].WatchedLampAmps.Count; index++)
        {
            int number = NumberOf(build, channel, index);
            (string dark, string feed) = ($"DARK{number}", $"DARK_FEED{number}");
            build.Begin(
                $"Lamp {number} dark",
                $"{dark} rises if the lamp has carried no current for a few milliseconds of drive. "
                + "That lowers the open-lamp level.");
            build.CompareOpenDrain(dark, Level, Divider(number).Net);

            // A Schottky diode would leak more in the gaps than short bursts put in.
            build.Add(Discretes.Rectifier, ("A", build.Pin(PinRole.Tracking)), ("COM", feed), ("K", feed));
            build.Resistor(feed, dark, DarkSeconds / constants / Farads);
            build.Capacitor(dark, Ground, Farads);
            build.Resistor(dark, Ground, BleedOhms);
            build.Add(Discretes.Mosfet, ("G", dark), ("D", net), ("S", Ground));
            build.Expect(dark, $"Low with lamp {number} lit, and high with it dark");
        }
    }
}
