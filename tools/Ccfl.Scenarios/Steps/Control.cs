using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Emulator;

namespace Ccfl.Scenarios.Steps;

/// <summary>Something that a step can set while the board runs.</summary>
/// <param name="Pin">The pad's name, if it is one.</param>
internal sealed record Control(string Name, Unit Unit, double Least, double Most, string? Pin = null)
{
    private const double HighestPinVolts = 30;

    public bool IsDimming => Name == Keys.Brightness.Name || Pin is "dim" or "pwma" or "pwmd" or "lfd" or "open-sd";

    /// <summary>The controls of this board.</summary>
    public static IReadOnlyList<Control> All(Simulation simulation) =>
    [
        new(Keys.Supply.Name, Unit.Volt, 0, BoardRules.HighestSupplyVolts(simulation.Board.Part)),
        .. new[] { Keys.Brightness, Keys.Temperature }.Select(key =>
            new Control(key.Name, key.Unit, key.Least, key.Most)),
        .. simulation.Pins.Keys.Select(pin => new Control($"pin.{pin}", Unit.Volt, 0, HighestPinVolts, pin)),
    ];

    public double Get(Simulation simulation) => Name switch
    {
        "supply" => simulation.SupplyVolts,
        "brightness" => simulation.Brightness,
        "temperature" => simulation.Celsius,
        _ => simulation.Pins[Pin!].Volts,
    };

    public void Set(Simulation simulation, double value) => _ = Name switch
    {
        "supply" => simulation.SupplyVolts = value,
        "brightness" => simulation.Brightness = value,
        "temperature" => simulation.Celsius = value,
        _ => simulation.Pins[Pin!].Volts = value,
    };

    public double Read(Node node) => (Pin is null ? "" : node.AsText().ToLowerInvariant()) switch
    {
        "low" => 0,
        "high" => InputPin.HighVolts,
        _ => node.AsQuantity(Unit, Least, Most),
    };
}
