using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Emulator.Faults;

namespace Ccfl.Scenarios.Steps;

/// <summary>A value that goes with a fault.</summary>
/// <param name="Default">Null if it must be given.</param>
internal sealed record FaultValue(string Name, Unit Unit, double Least, double Most, string? Default)
{
    public double Read(MapNode item) =>
        (Default is null ? item.Require(Name, "-30 %") : item[Name] ?? new TextNode(item.Place, Name, Default))
            .AsQuantity(Unit, Least, Most);
}

/// <summary>The keys that go with each kind of fault.</summary>
internal static class FaultSyntax
{
    /// <summary>
    /// <see cref="InjectedFault.Amount"/> and then <see cref="InjectedFault.EverySeconds"/>,
    /// as far as the kind has them.
    /// </summary>
    public static FaultValue[] Values(FaultKind kind) => kind switch
    {
        FaultKind.LampAged => [new("by", Unit.Percent, 0, 5, "30 %")],
        FaultKind.LampCold => [new("to", Unit.Celsius, Keys.Temperature.Least, 20, "-20 °C")],
        FaultKind.LampIntermittent =>
            [new("open-for", Unit.Second, 1e-6, 100, "2 ms"), new("every", Unit.Second, 100e-6, 100, "10 ms")],
        FaultKind.Arcing =>
            [new("width", Unit.Second, 20e-9, 5e-6, "300 ns"), new("every", Unit.Second, 10e-6, 100, "1 ms")],
        FaultKind.PartDrifted => [new("by", Unit.Percent, -0.95, 10, null)],
        FaultKind.ShortedTurns => [new("share", Unit.Percent, 1e-5, 1, "1 %")],
        FaultKind.SenseStuck => [new("level", Unit.Percent, 0, 3, "200 %")],
        FaultKind.AdcStuck => [new("level", Unit.Percent, 0, 1, "100 %")],
        FaultKind.AdcNoisy => [new("level", Unit.Percent, 0, 1, "0.5 %")],
        FaultKind.BrownOut => [new("to", Unit.Volt, 0, Keys.Supply.Most, "2.5 V")],
        FaultKind.FirmwareLate => [new("by", Unit.Second, 0, 1, "1.5 ms")],
        _ => [],
    };

    public static bool IsOnLamp(FaultKind kind) => kind <= FaultKind.Arcing;

    public static bool IsOnPart(FaultKind kind) =>
        kind is FaultKind.PartOpen or FaultKind.PartShorted or FaultKind.PartDrifted;

    /// <summary>The keys that say where the fault is.</summary>
    public static string[] PlaceKeys(FaultKind kind) => kind switch
    {
        FaultKind.BrownOut => [],
        _ when IsOnLamp(kind) => ["lamp"],
        _ when IsOnPart(kind) => ["part", "channel"],
        _ => ["channel"],
    };
}
