using System.Globalization;

namespace Ccfl.Boards.Input;

/// <summary>A unit of measure: how it is typed and how it is shown.</summary>
public sealed class Unit
{
    public static readonly Unit Volt = new("a voltage", "V", "v", "volt", "volts", "vdc");
    public static readonly Unit Ampere = new("a current", "A", "a", "amp", "amps", "ampere", "amperes");
    public static readonly Unit Ohm = new("a resistance", "ohm", "ohm", "ohms", "r");
    public static readonly Unit Farad = new("a capacitance", "F", "f", "farad", "farads");
    public static readonly Unit Henry = new("an inductance", "H", "h", "henry", "henries");
    public static readonly Unit Hertz = new("a frequency", "Hz", "hz", "hertz");
    public static readonly Unit Second = new("a time", "s", "s", "sec", "second", "seconds")
    {
        Multiples = new()
        {
            ["min"] = 60,
            ["mins"] = 60,
            ["minute"] = 60,
            ["minutes"] = 60,
            ["h"] = 3600,
            ["hr"] = 3600,
            ["hour"] = 3600,
            ["hours"] = 3600,
        },
    };

    public static readonly Unit Watt = new("a power", "W", "w", "watt", "watts");
    public static readonly Unit Celsius = new("a temperature", "°C", "°c", "c", "degc") { HasPrefixes = false };
    public static readonly Unit Degree = new("an angle", "°", "°", "deg", "degrees") { HasPrefixes = false };
    public static readonly Unit Percent = new("a percentage", "%", "%") { HasPrefixes = false, Exponent = -2 };
    public static readonly Unit None = new("a plain number", "") { HasPrefixes = false };

    private const string Prefixes = "pnum kMG";

    private Unit(string measure, string symbol, params string[] spellings)
    {
        Measure = measure;
        Symbol = symbol;
        Spellings = spellings;
    }

    /// <summary>What it measures, to go in a sentence.</summary>
    public string Measure { get; }

    public string Symbol { get; }

    internal static IReadOnlyList<Unit> All => [Volt, Ampere, Ohm, Farad, Henry, Hertz, Second, Watt, Celsius, Percent];

    internal string[] Spellings { get; }

    /// <summary>Other units of the same measure, in lower case, each with how many of this one it is.</summary>
    internal Dictionary<string, int> Multiples { get; private init; } = [];

    internal bool HasPrefixes { get; private init; } = true;

    /// <summary>The power of ten that the symbol itself stands for.</summary>
    internal int Exponent { get; private init; }

    /// <summary>Shows a value in a form that can be typed back, such as "4.7 uF".</summary>
    public string Format(double value, int digits = 4)
    {
        double shown = value * Math.Pow(10, -Exponent);
        if (!double.IsFinite(shown))
            return shown.ToString(CultureInfo.InvariantCulture);

        shown =
            double.Parse(shown.ToString($"E{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        if (Math.Abs(shown) < 1e-15)
            shown = 0;

        int thousands = HasPrefixes && shown != 0
            ? Math.Clamp((int)Math.Floor((Math.Log10(Math.Abs(shown)) + 1e-9) / 3), -4, 3)
            : 0;

        // Lamp and transformer voltages are spoken of in volts.
        if (this == Volt && thousands == 1 && Math.Abs(shown) < 1e4)
            thousands = 0;

        string number = (shown / Math.Pow(1000, thousands))
            .ToString(Math.Abs(shown) < 1e15 ? "0.#########" : "G4", CultureInfo.InvariantCulture);
        return $"{number} {(thousands == 0 ? "" : Prefixes[thousands + 4])}{Symbol}".TrimEnd();
    }
}
