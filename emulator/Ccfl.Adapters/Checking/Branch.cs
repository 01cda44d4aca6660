using Ccfl.Adapters.Catalogue;

namespace Ccfl.Adapters.Checking;

/// <summary>A way for direct current through a component.</summary>
/// <param name="DropVolts">
/// For a junction, which conducts only from <paramref name="From"/> and only above this. Null for a resistance.
/// </param>
internal sealed record Branch(Component Component, string From, string To, double Ohms, double? DropVolts = null)
{
    // The protection diodes inside an IC, and the slope of a Zener diode or a reference.
    private const double ProtectionVolts = 0.5, JunctionOhms = 10;

    public static IEnumerable<Branch> AllOf(Component component) => component.Part.Figures switch
    {
        ResistorFigures resistor => Between(component, "1", "2", resistor.Ohms.Typical),
        NetworkFigures network => component.Part.Pins.Skip(1)
            .SelectMany(pin => Between(component, pin.Number, "1", network.Each.Ohms.Typical)),
        SwitchFigures closed =>
            Between(component, component.Part.NumberOf("A"), component.Part.NumberOf("B"), closed.OnOhms.Typical),
        DiodeFigures diode => diode.Junctions.SelectMany(junction =>
            Between(component, junction.Anode, junction.Cathode, diode.Ohms, diode.ForwardVolts.Typical)),
        ShuntFigures shunt => Between(
            component, component.Part.NumberOf("K"), component.Part.NumberOf("A"), JunctionOhms, shunt.Volts.Least),
        ComparatorFigures => Protection(component, toSupply: false),
        GateFigures or AmplifierFigures => Protection(component, toSupply: true),
        _ => [],
    };

    public bool Conducts(double volts) => DropVolts is not { } drop || volts > drop;

    public double Amps(double volts) => Conducts(volts) ? (volts - (DropVolts ?? 0)) / Ohms : 0;

    private static IEnumerable<Branch> Protection(Component ic, bool toSupply)
    {
        string[] inputs = [.. ic.Part.Sections.SelectMany(section => section.Inputs)];
        return inputs.SelectMany(input =>
        {
            IEnumerable<Branch> fromGround = Diode(ic.Part.NumberOf("GND"), input);
            return toSupply ? fromGround.Concat(Diode(input, ic.Part.NumberOf("VDD"))) : fromGround;
        });

        Branch[] Diode(string anode, string cathode) => Between(ic, anode, cathode, JunctionOhms, ProtectionVolts);
    }

    private static Branch[] Between(
        Component component, string fromPin, string toPin, double ohms, double? dropVolts = null) =>
        component.Nets.TryGetValue(fromPin, out string? from) && component.Nets.TryGetValue(toPin, out string? to)
            ? [new(component, from, to, ohms, dropVolts)]
            : [];
}
