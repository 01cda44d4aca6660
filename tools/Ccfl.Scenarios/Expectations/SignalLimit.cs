using Ccfl.Boards.Input;
using Ccfl.Emulator.Measuring;

namespace Ccfl.Scenarios.Expectations;

/// <summary>
/// Reads a limit on a signal.
/// A bare number that no board could show has most likely lost its prefix, and would never fail.
/// </summary>
internal static class SignalLimit
{
    /// <param name="isUpper">A small upper limit is how one says that a signal has died away.</param>
    public static double? Read(Node? node, Gauge gauge, bool isUpper = false)
    {
        if (node is null)
            return null;

        double value = node.AsQuantity(gauge.Unit, amplitude: gauge.Amplitude);
        string text = node.AsText();
        if (!double.TryParse(text.Replace(',', '.'), System.Globalization.CultureInfo.InvariantCulture, out _)
            || RangeOf(gauge) is not var (least, most))
        {
            return value;
        }

        string question = Quantity.AskWhatWasMeant(text, gauge.Unit, value, Math.Max(least, most / 1000), most);
        bool isFarBelow = value < least / 4 && question != "" && (!isUpper || gauge.Unit == Unit.Hertz);
        if (value <= most && !isFarBelow)
            return value;

        string doubt = $"{Spelling.Quote(text)} is {gauge.Unit.Format(value)}, far outside what {gauge.Name} can be.";
        throw node.Problem(
            $"{doubt} {question} Write the limit with its unit.".Replace("  ", " ", StringComparison.Ordinal));
    }

    // Of a board that runs, with room for its faults.
    private static (double Least, double Most)? RangeOf(Gauge gauge) => gauge.Name switch
    {
        "lamp.current" or "lamp.current-peak" or "firmware.lamp-current" => (0, 0.2),
        "input.current" => (0, 30),
        "lamp.voltage" or "lamp.voltage-peak" or "transformer.voltage-peak" => (40, 30e3),
        "frequency" => (5e3, 1e6),
        "lamp.crest-factor" => (0, 100),
        _ => gauge.Unit == Unit.Volt ? (0, 2000) : null,
    };
}
