using System.Text.Json;

namespace Ccfl.Emulator;

/// <summary>How states, faults, events and violations are spelt in files and reports: <c>OpenLamp</c> is <c>open-lamp</c>.</summary>
public static class Names
{
    public static string Of<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    /// <summary>A second lamp's or channel's signal has its number after the name.</summary>
    public static string Numbered(string name, int index) => index > 0 ? $"{name}.{index + 1}" : name;

    public static IReadOnlyDictionary<string, T> All<T>()
        where T : struct, Enum => Enum.GetValues<T>().ToDictionary(Of);
}
