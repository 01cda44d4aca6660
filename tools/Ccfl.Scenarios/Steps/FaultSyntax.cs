using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Emulator.Faults;

namespace Ccfl.Scenarios.Steps;

/// <summary>The keys that go with each kind of fault.</summary>
internal static class FaultSyntax
{
    public static readonly QuantityKey Every = new("every", Unit.Second, 100e-6, 100, "The mean time between breaks") { Default = "10 ms" };

    /// <summary>The key of <see cref="InjectedFault.Amount"/>, if the kind has one.</summary>
    public static QuantityKey? Amount(FaultKind kind) => kind switch
    {
        FaultKind.LampAged => new("by", Unit.Percent, 0, 5, "The rise of its voltages") { Default = "30 %" },
        FaultKind.LampCold => new("to", Unit.Celsius, Keys.Temperature.Least, 20, "Its temperature") { Default = "-20 °C" },
        FaultKind.LampIntermittent => new("open-for", Unit.Second, 1e-6, 100, "The length of a break") { Default = "2 ms" },
        FaultKind.PartDrifted => new("by", Unit.Percent, -0.95, 10, "The change of its value") { Example = "-30 %" },
        FaultKind.SenseStuck => new("level", Unit.Percent, 0, 3, "The reading, of rated current") { Default = "200 %" },
        FaultKind.AdcStuck => new("level", Unit.Percent, 0, 1, "The reading, of full scale") { Default = "100 %" },
        FaultKind.AdcNoisy => new("level", Unit.Percent, 0, 1, "The rms noise, of full scale") { Default = "0.5 %" },
        FaultKind.BrownOut => new("to", Unit.Volt, 0, Keys.Supply.Most, "The supply") { Default = "3.3 V" },
        FaultKind.FirmwareLate => new("by", Unit.Second, 0, 1, "The time added to every tick") { Default = "1.5 ms" },
        _ => null,
    };

    public static bool IsOnLamp(FaultKind kind) => kind is >= FaultKind.LampOpen and <= FaultKind.LampIntermittent;

    public static bool IsOnPart(FaultKind kind) => kind is FaultKind.PartOpen or FaultKind.PartShorted or FaultKind.PartDrifted;

    /// <summary>The keys that say where the fault is.</summary>
    public static string[] PlaceKeys(FaultKind kind) => IsOnLamp(kind) ? ["lamp"] : IsOnPart(kind) ? ["part"] : [];

    public static QuantityKey[] ValueKeys(FaultKind kind) =>
        Amount(kind) is not { } amount ? [] : kind == FaultKind.LampIntermittent ? [amount, Every] : [amount];
}
