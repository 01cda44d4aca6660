using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Emulator;

namespace Ccfl.Scenarios.Steps;

/// <summary>Something that a step can set while the board runs.</summary>
/// <param name="Range">Null for a logic level, which is 0 or 1.</param>
internal sealed record Control(string Name, QuantityKey? Range, Func<Simulation, double> Get, Action<Simulation, double> Set)
{
    public static readonly Control Supply = new("supply", Keys.Supply, run => run.SupplyVolts, (run, value) => run.SupplyVolts = value);
    public static readonly Control Brightness = new("brightness", Keys.Brightness, run => run.Brightness, (run, value) => run.Brightness = value);
    public static readonly Control Temperature = new("temperature", Keys.Temperature, run => run.Celsius, (run, value) => run.Celsius = value);

    public static readonly Control Dim = new(
        "pin.dim", new QuantityKey("pin.dim", Unit.Volt, 0, 30, "The dimming input"), run => run.DimVolts, (run, value) => run.DimVolts = value);

    public static readonly Control Mode = new("pin.mode", null, run => run.IsModeReleased ? 1 : 0, (run, value) => run.IsModeReleased = value > 0);

    public static IReadOnlyList<Control> All { get; } = [Supply, Brightness, Temperature, Dim, Mode];

    public double Read(Node node) => Range?.ReadValue(node) ?? (node.AsChoice(["low", "high"]) == "high" ? 1 : 0);

    public string Format(double value) => Range?.Unit.Format(value) ?? (value > 0 ? "high" : "low");
}
