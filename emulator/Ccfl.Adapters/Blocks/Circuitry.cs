using Ccfl.Adapters.Catalogue;
using Ccfl.Boards.Input;

namespace Ccfl.Adapters.Blocks;

/// <summary>The arithmetic and the wording that blocks share.</summary>
internal static class Circuitry
{
    /// <summary>What a diode from a logic output charges a capacitor to.</summary>
    public static double ChargedVolts => Nets.LogicVolts - SchottkyVolts;

    public static double SchottkyVolts => ((DiodeFigures)Discretes.Schottky.Figures!).ForwardVolts.Typical;

    public static InputLevels GateLevels => ((GateFigures)Ics.And.Figures!).Levels;

    public static double Parallel(double first, double second) => first * second / (first + second);

    /// <summary>How many time constants it takes from one voltage to another, on the way to a third.</summary>
    public static double TimeConstants(double fromVolts, double toVolts, double finalVolts) =>
        Math.Log((finalVolts - fromVolts) / (finalVolts - toVolts));

    public static string Volts(double volts) => Unit.Volt.Format(volts, 3);

    public static string Seconds(double seconds) => Unit.Second.Format(seconds, 2);
}
