using System.Globalization;

namespace Ccfl.Scenarios.Tracing;

internal static class TraceNumber
{
    /// <summary>Six digits, without the rounding dust of a circuit at rest.</summary>
    public static string Format(double value) =>
        Math.Abs(value) < 1e-9 ? "0" : value.ToString("G6", CultureInfo.InvariantCulture);
}
