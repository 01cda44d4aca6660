using Ccfl.Adapters.Catalogue;
using static Ccfl.Adapters.Nets;

namespace Ccfl.Adapters.Blocks;

/// <summary>The microcontroller's board, and the connectors to the inverter and to the serial link.</summary>
internal static class Connections
{
    public const string SupplyGroup = "Supply", ShuntGroup = "Shunt";

    public static void AddMicrocontroller(Builder build)
    {
        Component mcu = build.Schematic.Mcu;
        build.Begin("Microcontroller", Advice(build.Schematic));
        build.Block.Symbols.Add(new Symbol(mcu));
        foreach (PartPin pin in mcu.Part.Pins.Where(pin => pin.Type != PinType.Bidirectional))
            mcu.Nets[pin.Number] = pin.Name switch { "5V" => FiveVolts, "3V3" => Logic, _ => Ground };
        build.Schematic.Rails[Logic] = 1.02 * LogicVolts;
        build.Expect(Logic, $"{Circuitry.Volts(LogicVolts)} within 2 %, from the board's own regulator");

        build.Begin("Serial link", "3.3 V logic, for a serial isolator. It may be left open.");
        build.Add(
            Passives.Header(4),
            ("1", Ground),
            ("2", build.Pin(PinRole.SerialOut)),
            ("3", build.Pin(PinRole.SerialIn)),
            ("4", Logic));
        build.Resistor(Logic, build.Pin(PinRole.SerialIn), 47e3);
    }

    /// <summary>Joins the stall timer's pin to the break inputs, on a chip that does not do so inside.</summary>
    public static void AddStallWire(Builder build, bool hasSecondTimer)
    {
        if (!build.Has(PinRole.StallIn))
        {
            build.Begin(
                "Stall timeout",
                "The chip reads this pin back, to cut the gates off when the firmware stops. "
                + "It needs only its pull-down.");
            build.Expect(build.Output(PinRole.StallOut), "Low while the firmware runs");
            return;
        }

        build.Begin("Stall wire", "It cuts the gates off when the firmware stops. Without it they stay off.");
        string net = build.Pin(PinRole.StallOut);
        build.Pin(PinRole.StallIn, net);
        if (hasSecondTimer)
            build.Pin(PinRole.StallIn2, net);
        build.Expect(net, "Low while the firmware runs");
    }

    public static void AddConnectors(Builder build)
    {
        IGrouping<string, Terminal>[] groups = [.. build.Schematic.Terminals.GroupBy(terminal => terminal.Group)];
        build.Begin(
            "Connectors", "To the inverter. Keep the wires under 10 cm, and twist each gate's with its return.");
        foreach (IGrouping<string, Terminal> group in groups)
        {
            // A high side's pair floats, and has no ground beside it.
            bool isFloating = group.Any(terminal => terminal.Net is LegA or LegB);
            string[] nets = [.. group.Select(terminal => terminal.Net).Concat(isFloating ? [] : [Ground]).Distinct()];
            bool isHeavy =
                isFloating || group.Key == SupplyGroup || group.Key.StartsWith(ShuntGroup, StringComparison.Ordinal);
            build.Add(
                isHeavy && nets.Length == 2 ? Passives.Terminal : Passives.Header(nets.Length),
                [.. nets.Select((net, index) => ($"{index + 1}", net))]);
        }
    }

    private static string Advice(Schematic schematic)
    {
        if (schematic.Mcu.Part == McuBoards.Nucleo)
        {
            return "A Nucleo-F767ZI, with headers soldered into CN11 and CN12, and JP3 at E5V. "
                + "Never feed its 3.3 V pin: the ST-LINK would then give no clock and hold the chip in reset.";
        }

        bool takesOctalPins = schematic.McuPins.Values.Any(pin => pin is "GPIO35" or "GPIO36" or "GPIO37");
        string modules = takesOctalPins
            ? "Its module must be a WROOM-1 or -1U with no PSRAM or with R2. "
                + "R8, R8V, R16V and WROOM-2 modules do not fit, as their octal memory takes GPIO33 to 37."
            : "Any WROOM-1, -1U or -2 module fits. One with no PSRAM is best.";
        return $"An ESP32-S3-DevKitC-1. {modules} Take it off the adapter before you plug in USB.";
    }
}
