using System.Globalization;
using Ccfl.Adapters.Blocks;
using Ccfl.Adapters.Catalogue;
using Ccfl.Adapters.Checking;
using static Ccfl.Adapters.Nets;

namespace Ccfl.Adapters.Tests;

/// <summary>Each check finds a fault that is put into a sound adapter. The stresses are worked out by Ohm's law.</summary>
public class BrokenNetlistTests
{
    private const string High = "HIGH", Node = "NODE";

    private readonly Schematic _schematic = BoardAdapters.Of("uba2074", "mcu=esp32s3")[0];

    [Fact]
    public void An_input_behind_only_a_capacitor_and_a_diode_floats()
    {
        Move(Ics.And, "1", Node);
        Add(Passives.Capacitor(1e-9), ("1", Node), ("2", Ground));
        Add(Discretes.Schottky, ("A", Logic), ("K", Node));
        AssertFinds("The net NODE floats, and with it pin 1 of");
    }

    [Fact]
    public void An_open_drain_without_its_pull_up_floats()
    {
        string net = _schematic.NetOf(PinRole.Arcing);
        _schematic.Components.RemoveAll(part => part.Part.Kind == ComponentKind.Resistor && part.Nets.ContainsValue(net));
        AssertFinds($"The net {net} floats, and with it pin {_schematic.McuPins[PinRole.Arcing]} of A1");
    }

    [Fact]
    public void An_open_input_or_supply_pin_is_found()
    {
        First(Ics.And).Nets.Remove("2");
        First(Ics.And).Nets.Remove("14");
        AssertFinds("Nothing is joined to pin 2 of");
        AssertFinds("Nothing is joined to pin 14 of");
    }

    [Fact]
    public void A_gate_may_not_drive_an_output_of_the_microcontroller() =>
        AssertFinds($"The net {Move(Ics.And, "3", _schematic.NetOf(PinRole.HighA))} joins outputs");

    [Fact]
    public void An_open_drain_may_not_join_a_gate() => AssertFinds($"The net {Move(Ics.OpenDrainComparator, "1", Gap)} joins outputs");

    [Fact]
    public void An_output_may_not_be_grounded() => AssertFinds($"The rail {Move(Ics.And, "3", Ground)} shorts an output, pin 3 of");

    [Fact]
    public void A_net_with_one_pin_is_found() => AssertFinds($"The net {Move(Ics.And, "3", Node)} goes only to pin 3 of");

    [Fact]
    public void A_divider_shares_its_volts_and_watts_out()
    {
        Add(Passives.Resistor(30e3), ("1", Rail(120)), ("2", Node));
        Add(Passives.Resistor(10e3), ("1", Node), ("2", Ground));
        Assert.Equal(
            ["X (30 kohm) would give off 0.27 W, and is rated for 0.1 W.", "X (30 kohm) would have 90 V across it, and is rated for 75 V."],
            NetlistCheck.Problems(_schematic));
    }

    [Fact]
    public void An_open_drain_heats_its_pull_up()
    {
        Add(Passives.Resistor(47), ("1", Logic), ("2", _schematic.NetOf(PinRole.Arcing)));
        AssertFinds("X (47 ohm) would give off 0.222 W");
    }

    [Fact]
    public void A_sine_heats_half_as_much_as_its_peak()
    {
        Add(Passives.Resistor(100), ("1", Wire(-10, 10)), ("2", Ground));
        AssertFinds("X (100 ohm) would give off 0.5 W");
    }

    [Fact]
    public void A_ceramic_capacitor_has_a_limit() =>
        AssertFindsAcross(Passives.Capacitor(1e-9), "1", "2", 51, "51 V across it, and is rated for 50 V");

    [Fact]
    public void An_electrolytic_capacitor_may_not_be_reversed() => AssertFindsAcross(Passives.Reservoir, "2", "1", 5, "5 V in reverse");

    [Fact]
    public void A_diode_has_a_limit() => AssertFindsAcross(Discretes.Schottky, "K", "A", 31, "31 V in reverse, and is rated for 30 V");

    [Fact]
    public void A_suppressor_must_stand_its_rail() =>
        AssertFindsAcross(Discretes.Suppressor(13), "K", "A", 14, "14 V across it, and is rated for 13 V");

    [Fact]
    public void A_mosfet_has_a_limit() =>
        AssertFindsAcross(Discretes.Mosfet, "D", "S", 51, "51 V from drain to source, and is rated for 50 V");

    [Fact]
    public void A_transistor_has_a_limit() =>
        AssertFindsAcross(Discretes.Npn, "C", "E", 66, "66 V from collector to emitter, and is rated for 65 V");

    [Fact]
    public void A_fuse_has_a_limit() => AssertFindsAcross(Passives.LowVoltageFuse, "1", "2", 126, "126 V to break, and is rated for 125 V");

    [Fact]
    public void A_connector_has_a_limit() => AssertFindsAcross(Passives.Header(2), "1", "2", 400, "400 V on a pin, and is rated for 250 V");

    [Fact]
    public void A_regulator_has_a_limit() =>
        AssertFindsAcross(PowerModules.Buck5V, "VIN", "GND", 29, "29 V at its input, and is rated for 28 V");

    [Fact]
    public void An_ic_has_a_highest_supply() =>
        AssertFindsAcross(Ics.Comparator, "VDD", "GND", 12, "12 V as its supply, and is rated for 5.5 V");

    [Fact]
    public void An_ic_has_a_lowest_supply() =>
        AssertFindsAcross(Ics.HalfBridgeDriver, "VDD", "GND", 5, "5 V as its supply, and needs at least 10 V");

    [Fact]
    public void The_microcontrollers_board_has_a_highest_supply() =>
        AssertFindsAfter(McuBoards.DevKit, "21", Rail(12), "12 V at its 5 V pin");

    [Fact]
    public void A_zener_diode_has_a_limit()
    {
        Add(Passives.Resistor(1e3), ("1", Rail(60)), ("2", Node));
        Add(Discretes.Zener15V, ("K", Node), ("A", Ground));
        AssertFinds("X (15 V) would give off 0.65");
    }

    // What is beyond the rail and a diode's 0.5 V drives the current, through the resistor and the diode's 10 ohms.
    [Fact]
    public void A_gates_input_diode_has_a_limit()
    {
        Add(Passives.Resistor(390), ("1", Wire(0, 15.8)), ("2", Node));
        AssertFindsAfter(Ics.And, "1", Node, "30 mA through an input's diode from NODE to +3V3, and is rated for 20 mA");
    }

    [Fact]
    public void A_comparators_input_diode_has_a_limit()
    {
        Add(Passives.Resistor(390), ("1", Wire(-2.5, 0)), ("2", Node));
        AssertFindsAfter(Ics.OpenDrainComparator, "2", Node, "5 mA through an input's diode from GND to NODE, and is rated for 2 mA");
    }

    [Fact]
    public void A_resistor_alone_does_not_protect_a_comparator_from_above()
    {
        Add(Passives.Resistor(47e3), ("1", Wire(0, 15)), ("2", Node));
        AssertFindsAfter(Ics.OpenDrainComparator, "2", Node, "15 V from NODE, and is rated for 6.25 V");
    }

    [Fact]
    public void An_analog_switch_passes_nothing_beyond_its_rail() =>
        AssertFindsAfter(Ics.AnalogSwitch, "1", Wire(0, 5), "5 V from HIGH, and is rated for 3.6 V");

    [Theory]
    [InlineData(0, 5, "5 V from HIGH, and is rated for 3.6 V")]
    [InlineData(-1, 3, "-1 V from HIGH, and needs at least -300 mV")]
    public void A_pin_of_the_microcontroller_has_limits(double leastVolts, double mostVolts, string problem) =>
        AssertFindsAfter(
            McuBoards.DevKit, McuBoards.DevKit.NumberOf(_schematic.McuPins[PinRole.Supply]), Wire(leastVolts, mostVolts), problem);

    [Fact]
    public void A_high_side_charges_further_from_a_leg_below_ground()
    {
        _schematic.Rails[TwelveVolts] = 16.5;
        AssertFinds("17.5 V as its high side's supply, and is rated for 17 V");
    }

    [Fact]
    public void Levels_that_coincide_are_no_misfit()
    {
        Builder build = EmptyBuilder();
        Sensing.AddLevels(build, ResistorGrade.Plain, [("FIRST", 1.23), ("SECOND", 1.23)]);
        Assert.Empty(build.Schematic.Misfits);
        Assert.All(build.Block.TestPoints, point => Near.Percent(1.23, double.Parse(point.Reading[..^2], CultureInfo.InvariantCulture), 1));
    }

    [Fact]
    public void A_level_above_the_rail_is_a_misfit_and_spoils_no_other()
    {
        Builder build = EmptyBuilder();
        Sensing.AddLevels(build, ResistorGrade.Plain, [("FIRST", 1.65), ("SECOND", 9)]);
        Assert.StartsWith(
            "The comparator's level SECOND would have to be 9 V", Assert.Single(build.Schematic.Misfits), StringComparison.Ordinal);
        Assert.Equal("1.65 V", build.Block.TestPoints[0].Reading);
    }

    [Theory]
    [InlineData(-5)]
    [InlineData(20e6)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(double.NaN)]
    public void A_resistor_that_is_not_made_is_a_misfit(double ohms)
    {
        Builder build = EmptyBuilder();
        build.Begin("Block", "");
        Assert.InRange(build.Resistor(Logic, Ground, ohms).Nominal, 1, 10e6);
        Assert.Contains(
            NetlistCheck.Problems(build.Schematic), problem => problem.EndsWith("which is not made.", StringComparison.Ordinal));
    }

    private static Builder EmptyBuilder() =>
        new(new AdapterBrief(new McuSocket(McuBoards.DevKit, new Dictionary<PinRole, string>()), 12, []));

    private Component First(CataloguePart part) => _schematic.Components.First(component => component.Part == part);

    private string Move(CataloguePart part, string pinNumber, string net) => First(part).Nets[pinNumber] = net;

    private string Rail(double volts)
    {
        _schematic.Rails[High] = volts;
        Add(Passives.Terminal, ("1", High), ("2", Ground));
        return High;
    }

    private string Wire(double leastVolts, double mostVolts)
    {
        _schematic.Blocks[0].Terminals.Add(new Terminal(High, "anywhere", leastVolts, mostVolts));
        return High;
    }

    private void Add(CataloguePart part, params (string Pin, string Net)[] connections)
    {
        var component = new Component("X", part);
        foreach ((string pin, string net) in connections)
            component.Nets[part.NumberOf(pin)] = net;
        _schematic.Components.Add(component);
    }

    private void AssertFindsAcross(CataloguePart part, string highPin, string groundedPin, double volts, string problem)
    {
        Add(part, (highPin, Rail(volts)), (groundedPin, Ground));
        AssertFinds($"X ({part.Value}) would have {problem}");
    }

    private void AssertFindsAfter(CataloguePart part, string pinNumber, string net, string problem)
    {
        Move(part, pinNumber, net);
        AssertFinds($"would have {problem}");
    }

    private void AssertFinds(string problem) =>
        Assert.Contains(problem, string.Join('\n', NetlistCheck.Problems(_schematic)), StringComparison.Ordinal);
}
