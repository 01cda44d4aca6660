using System.Text.RegularExpressions;

namespace Ccfl.Boards.Input;

/// <summary>Which measure of an alternating voltage or current a number is.</summary>
internal enum Amplitude
{
    /// <summary>It does not alternate.</summary>
    None,
    Rms,
    Peak,
    PeakToPeak,
}

/// <summary>Reads what follows the unit in <c>650 Vrms</c>, <c>6.5 mA(rms)</c> and <c>2.4 kVp-p</c>.</summary>
internal static partial class Amplitudes
{
    /// <summary>A pattern of the words, in lower case.</summary>
    public const string Words = $"{RmsWords}|{PeakToPeakWords}|{PeakWords}";

    private const string RmsWords = @"rms|r\.m\.s\.?|ac|eff", PeakToPeakWords = "p-?p|pk-?pk|peak[- ]to[- ]peak";
    private const string PeakWords = "[0o]-p|pk|peak|p";

    /// <summary>The text without its measure, and the measure if it names one.</summary>
    public static (string Text, Amplitude Named) Split(string text)
    {
        Match match = Shape().Match(text);
        if (!match.Success)
            return (text, Amplitude.None);

        Amplitude named = match.Groups["rms"].Success ? Amplitude.Rms
            : match.Groups["peak"].Success ? Amplitude.Peak
            : Amplitude.PeakToPeak;
        return (match.Groups["value"].Value, named);
    }

    /// <summary>For a sine.</summary>
    public static double Convert(double value, Amplitude from, Amplitude to) =>
        from == to ? value : value * PerRms(to) / PerRms(from);

    private static double PerRms(Amplitude amplitude) => amplitude switch
    {
        Amplitude.Peak => Math.Sqrt(2),
        Amplitude.PeakToPeak => 2 * Math.Sqrt(2),
        _ => 1,
    };

    // Without the unit before it, a 'p' is the prefix.
    [GeneratedRegex(
        $@"^(?<value>.*(?:[va]|volts?|amps?|[0-9](?= *\(?(?:rms|peak)))) *[(_]? *(?:(?<rms>{RmsWords})|{PeakToPeakWords}|(?<peak>{PeakWords})) *\)?\z",
        RegexOptions.IgnoreCase)]
    private static partial Regex Shape();
}
