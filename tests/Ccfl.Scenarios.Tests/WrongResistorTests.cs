using Ccfl.Adapters;
using Ccfl.Adapters.Catalogue;
using Ccfl.Adapters.Emulation;
using Ccfl.Boards;
using Ccfl.Emulator;
using Ccfl.Scenarios.Conformance;

namespace Ccfl.Scenarios.Tests;

/// <summary>
/// The conformance rows are measured through the adapter's parts, so each resistor on these nets fails one if it is wrong by three times,
/// in at least one direction.
/// No row sees a pull-up or pull-down, a resistor that only protects an input, smooths or adds a little hysteresis,
/// or the current trip, which the chips do not have.
/// </summary>
public class WrongResistorTests
{
    /// <param name="nets">The resistors on the first are tried, unless they also go to one of the others.</param>
    /// <param name="rows">One of these must fail.</param>
    [Theory]
    [InlineData("UCC3973", "SUPPLY_TENTH", "Supply", "UVLO")]
    [InlineData("UCC3973", "SMOOTHED", "Amplifier", "Error amplifier input voltage")]
    [InlineData("UCC3973", "TANK_P", "OpenLamp", "Open lamp threshold")]
    [InlineData("UCC3973", "TANK_N", "OpenLamp", "Open lamp threshold")]
    [InlineData("UCC3973", "ZERO_LEVEL ZeroDetect", "Oscillator", "Zero detect threshold")]
    [InlineData("UCC3973", "CLAMP_LEVEL", "OpenLamp", "Open lamp threshold|Clamp threshold")]
    [InlineData("UCC3974", "Dim", "Dimming", "Dimming")]
    [InlineData("UCC3976", "Dim", "Amplifier", "Current at a 3 V control voltage")]
    [InlineData("UCC3976", "OPEN_SD_HALF", "OpenAndShutdown", "Shutdown threshold")]
    [InlineData("UCC3976", "SHUTDOWN_LEVEL", "OpenAndShutdown", "Shutdown threshold|Restart threshold")]
    [InlineData("UCC3976", "TAP_LIFTED", "OpenAndShutdown", "Open lamp threshold")]
    [InlineData("UCC3976", "PAD_LEVEL", "OpenAndShutdown", "Open lamp threshold")]
    [InlineData("UBA2074", "Dim", "Dimming", "PWM")]
    [InlineData("UBA2074", "SAWTOOTH", "Dimming", "Minimum phase shift")]
    [InlineData("UBA2074", "TAP_LIFTED", "Protections", "Over-voltage level")]
    [InlineData("UBA2074", "OVER_LEVEL", "Protections", "Over-voltage level")]
    [InlineData("UBA2074", "PEAKS", "Protections", "Over-current level")]
    [InlineData("UBA2074", "Arcing", "Protections", "Arcing spike")]
    [InlineData("UBA2074", "LOGIC_LEVEL", "Protections", "Over-current level|Arcing spike amplitude")]
    [InlineData("UBA2074", "SMOOTHED", "Running", "Current regulation level")]
    [InlineData("UBA2074", "WINDOW_WAS_OPEN", "Pins", "Sync output pulse width")]
    [InlineData("UBA2074", "nonFAULT", "FaultLine", "nonFAULT")]
    [InlineData("UBA2074", "FAULT_LEVEL", "FaultLine", "nonFAULT trigger")]
    public void It_fails_a_row_that_covers_its_block(string part, string nets, string group, string rows)
    {
        string[] names = nets.Split(' ');
        Schematic right = Inverter.Build(Board.Load(part.ToLowerInvariant(), "mcu=esp32s3")).Channels[0].Adapter.Schematic;
        int count = ResistorsOn(right, names).Count();
        Assert.InRange(count, 1, 4);
        Assert.All(Enumerable.Range(0, count), index => AssertCaught(part, names, index, group, rows));
    }

    [Fact]
    public void A_wrong_resistor_in_the_hard_switching_detector_fails_its_row() =>
        AssertCaught("UBA2074", ["SHA_SHARE"], 0, "Protections", "Hard-switching level");

    private static IEnumerable<Component> ResistorsOn(Schematic schematic, string[] nets) =>
        schematic.Components.Where(part =>
            part.Part.Figures is ResistorFigures && part.Nets.ContainsValue(nets[0]) && !nets.Skip(1).Any(part.Nets.ContainsValue));

    private static void AssertCaught(string part, string[] nets, int index, string group, string rows)
    {
        Assert.Contains((double[])[3, 1 / 3.0], factor =>
        {
            RowGroup measured =
                ConformanceTable.Groups(part, ["mcu=esp32s3"], specimen => Spoil(specimen, factor)).Single(each => each.Name == group);
            return measured.Rows.Any(row =>
                row.Failed && rows.Split('|').Any(name => row.Parameter.Contains(name, StringComparison.Ordinal)));
        });

        // A row's test conditions may give an adapter without that resistor.
        void Spoil(Specimen specimen, double factor)
        {
            if (ResistorsOn(specimen.Schematic, nets).ElementAtOrDefault(index) is { } resistor)
                specimen.Mistakes[resistor] = factor;
        }
    }
}
