using System.Text.Json;
using Ccfl.Firmware;

namespace Ccfl.Emulator;

/// <summary>
/// How states, faults, events and violations are spelt in files and reports: <c>OpenLamp</c> is <c>open-lamp</c>.
/// </summary>
public static class Names
{
    public static string Of<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    internal static string OfPart(int number) => $"{(ControllerPart)number}".ToUpperInvariant();

    /// <summary>A second lamp's or channel's signal has its number after the name.</summary>
    internal static string Numbered(string name, int index) => index > 0 ? $"{name}.{index + 1}" : name;

    internal static IReadOnlyDictionary<string, T> All<T>()
        where T : struct, Enum => Enum.GetValues<T>().ToDictionary(Of);
}
