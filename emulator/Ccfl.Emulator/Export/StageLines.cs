using Ccfl.Circuits;

namespace Ccfl.Emulator.Export;

/// <summary>The parts of a stage that every netlist for ngspice writes alike.</summary>
internal static class StageLines
{
    /// <summary>A part that is no store, source, lamp or driven switch.</summary>
    /// <param name="node">The netlist's name for one of the stage's nodes or parts.</param>
    public static string Describe(Part part, Func<string, string> node)
    {
        (string name, string from, string to) = (node(part.Name), node(part.From), node(part.To));
        (string ends, string across) = ($"{name} {from} {to}", $"V({from},{to})");
        return part.Kind switch
        {
            PartKind.Resistor when part.Condition == PartCondition.Sound => $"R{ends} {part.Value:G9}",
            PartKind.Diode => $"B{ends} I=max({across}-{part.ForwardVolts:G7},0)/{part.Value:G7}",

            // An ideal winding. The core's node carries volts per turn, and sums the ampere-turns to zero.
            PartKind.Winding =>
                $"E{name} {from} {name}_i {node(part.Core!)} 0 {part.Value:G9}\nV{name} {name}_i {to} 0\nF{name} 0 "
                + $"{node(part.Core!)} V{name} {part.Value:G9}",

            // A Royer transistor conducts while its collector is the lower of the two.
            PartKind.Switch when part.From is "c1" or "c2" =>
                $"B{ends} I=({across}-{part.ForwardVolts:G7})/{part.Value:G7}"
                + $"*(0.5-0.5*tanh(50*V({from},{node(part.From == "c1" ? "c2" : "c1")})))",
            _ => $"* {part.Name} stays open.",
        };
    }
}
