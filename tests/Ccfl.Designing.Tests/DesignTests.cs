using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Ccfl.Boards;
using Ccfl.Boards.Input;

namespace Ccfl.Designing.Tests;

/// <summary>From a lamp's data to a checked board, its sweep and its netlist.</summary>
public class DesignTests : CommandTest
{
    // These are slow to check, or differ from another board only in their chip.
    private static readonly string[] SoakBoards = ["ucc3972", "ucc3974", "uba2074a", "uba2074-hv"];

    public static TheoryData<string> Boards => [.. BuiltInBoards.Names.Except(Soak.IsOn ? [] : SoakBoards)];

    // The UCC3972/3 data sheet picks a 44 µH transformer and calls the result about 50 kHz; equation 3 gives 51 µH for exactly that.
    [Theory]
    [InlineData(
        "ucc3973 375V 5mA 1000V 10V..22V",
        "stage.ballast-capacitor=22 pF,stage.turns-ratio=67,stage.resonant-capacitor=100 nF,stage.buck-inductor=150 "
        + "uH,stage.primary-inductance=51 uH,controller.r11=1 kohm")]
    [InlineData("ucc3976 375V 5mA 1000V 12V --frequency 67kHz", "stage.resonant-inductor=15 uH")]
    [InlineData("ucc3975 250V 3mA 700V 12V", "stage.turns-ratio=3.5")]
    [InlineData("ucc3973 375V 5mA 1000V 10V..22V --set stage.turns-ratio=100", "stage.resonant-capacitor=220 nF")]
    public void The_data_sheets_worked_examples_come_out(string brief, string parts)
    {
        JsonNode design = Json(DesignCommand(brief))["parts"]!;
        Assert.All(parts.Split(',').Select(part => part.Split('=')), part => Assert.Equal(part[1], (string?)design[part[0]]));
    }

    [Theory]
    [InlineData("ucc3972 200V 2mA 600V 5V..8V", 2e-3)]
    [InlineData("ucc3974 900V 4mA 1900V 18V..24V", 4e-3)]
    [InlineData("ucc3975 300V 2.5mA 750V 10V..13V", 2.5e-3)]
    [InlineData("ucc3977 550V 5mA 1300V 6V..8.2V", 5e-3)]
    [InlineData("uba2074 850V 7mA 1900V 21V..27V", 7e-3)]
    [InlineData("uba2074 700V 6mA 1500V 380V..410V", 6e-3)]
    public void A_design_for_another_lamp_passes_its_rules_and_lights(string brief, double amps)
    {
        Json([.. DesignCommand(brief), "--out", Scratch["board.yaml"]]);
        Near.Percent(
            amps, (double)Json("run", Scratch["board.yaml"], "--duration", "0.8s")["channels"]![0]!["lamps"]![0]!["current_rms_a"]!, 2);
        AssertHas(Ccfl([.. DesignCommand(brief), "--out", Scratch["board.yaml"]]).Error, "already there");
    }

    [Theory]
    [InlineData("50kHz", "stage.primary-inductance=43uH --set stage.turns-ratio=1:67", 50e3)]
    [InlineData("61kHz", "stage.primary-inductance=27uH --set stage.secondary-inductance=150mH", 61e3)]
    [InlineData("47kHz", "stage.lamps=2", 47e3)]
    public void A_design_has_the_frequency_that_was_asked_for(string frequency, string given, double hertz)
    {
        Json([
            .. DesignCommand($"ucc3973 500Vrms 5mA 900Vrms 11-14V --frequency {frequency} --set {given}"),
            "--out",
            Scratch["board.yaml"],
        ]);
        Near.Percent(hertz, (double)Json("run", Scratch["board.yaml"])["channels"]![0]!["frequency_hz"]!, 4);
    }

    // A sense resistor that is a fifth off moves the current by as much, and 2 % is allowed.
    [Fact]
    public void Tolerances_meet_one_controller_and_so_do_the_commands_that_reproduce_them()
    {
        Finished finished = Ccfl("sweep", "ucc3976", "--tolerance", "stage.sense-resistor=20%", "--samples", "4", "--json");
        JsonNode report = JsonNode.Parse(finished.Output)!;
        string[] command = ((string)report["worst"]![0]!["command"]!).Split(' ');
        double ohms = Quantity.Parse(command[^1].Split('=')[1], Unit.Ohm);

        Assert.InRange((double)report["yield"]!, 0, 0.5);
        Near.Percent(
            5e-3 * Board.Load("ucc3976")[Keys.SenseResistor] / ohms,
            (double)Json(command[1..])["channels"]![0]!["lamps"]![0]!["current_rms_a"]!,
            1);
        AssertHas(Ccfl("sweep", "ucc3976", "--vary", "stage.sense-resistor=1k").Output, "redesigns the adapter and the settings");
    }

    [Fact]
    public void A_lamp_that_no_real_parts_could_drive_is_refused() =>
        AssertHas(Ccfl(DesignCommand("ucc3973 4000V 0.1mA 9000V 5V")).Error, "stage.ballast-capacitor", "no real part");

    [Theory]
    [InlineData("ucc3973", "lamp.strike-voltage=2kV", "Strike voltage")]
    [InlineData("ucc3973", "stage.resonant-capacitor=47nF", "Sync range: buck rate, dark")]
    [InlineData("ucc3973", "controller.r11=0", "Running tank below the trip")]
    [InlineData("ucc3972", "controller.clamp-voltage=10V", "Trip below the clamp")]
    [InlineData("ucc3973", "lowest-supply=5V", "Duty, at 5 V")]
    [InlineData("ucc3973", "highest-supply=35V", "ADC range")]
    [InlineData("ucc3977", "stage.resonant-inductor=33uH", "Zero-voltage switching")]
    [InlineData("uba2074-hv", "stage.switch-capacitance=3nF", "Zero-voltage switching")]
    public void A_wrong_part_breaks_its_rule(string board, string change, string rule)
    {
        Finished finished = Ccfl("check", board, "--set", change);
        Assert.Matches($"{Regex.Escape(rule)}.* -[0-9]+ % +FAIL", finished.Output);
        Assert.Equal(1, finished.ExitCode);
    }

    [Theory]
    [MemberData(nameof(Boards))]
    public void A_built_in_board_passes_its_rules_and_its_export_agrees_in_ngspice(string board)
    {
        Assert.True((bool)Json("check", board)["passed"]!);
        Assert.Equal(0, Ccfl("export", board, "--spice", "--out", Scratch["board.cir"]).ExitCode);
        string output = OutsideProgram.Run(OutsideProgram.Require("ngspice"), "-b", Scratch["board.cir"]).Output;
        Near.Percent(
            Board.Load(board)[Keys.LampCurrent], double.Parse(Regex.Match(output, @"lamp_current_1 *= *(\S+)").Groups[1].Value, null), 2);
    }

    [Fact]
    public void An_export_with_the_adapter_has_its_parts_and_needs_one_controller_that_runs()
    {
        Assert.Contains("meas tran adc_lampcurrent", Ccfl("export", "ucc3976", "--adapter").Output, StringComparison.Ordinal);
        Assert.Contains(
            "does not light",
            Ccfl("export", "ucc3976", "--spice", "--adapter", "--set", "lamp.strike-voltage=9kV").Error,
            StringComparison.Ordinal);
        Assert.Contains(
            "one controller", Ccfl("export", "uba2074", "--spice", "--adapter", "--set", "inverters=2").Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_new_file_loads_as_it_is_and_with_every_default_taken_in() => Assert.All(Parts.All, part =>
    {
        string text = Ccfl("new", part.ToLowerInvariant()).Output;
        var plain = Board.Load(Scratch.Write("plain.yaml", text));
        var whole = Board.Load(Scratch.Write("whole.yaml", Regex.Replace(text, @"(?m)^( *)# ([a-z0-9-]+: )", "$1$2")));
        Assert.Equal((part, plain[Keys.SenseResistor], plain.BurstHz), (whole.Part, whole[Keys.SenseResistor], whole.BurstHz));
    });

    [Theory]
    [InlineData("board")]
    [InlineData("scenario")]
    [InlineData("rig")]
    public void The_shipped_schema_is_the_one_that_the_loaders_definitions_give(string kind)
    {
        JsonNode schema = JsonNode.Parse(Ccfl("schema", kind).Output)!;
        Assert.True(
            JsonNode.DeepEquals(schema, JsonNode.Parse(File.ReadAllText(Repository.PathOf($"schemas/{kind}.schema.json")))),
            $"Run: ccfl schema {kind} > schemas/{kind}.schema.json");
    }

    // The buck gives at most 95 % of the supply, and the lamp needs 5.4 V of it.
    [Fact]
    public void A_sweep_gives_the_yield_and_a_command_that_reproduces_its_worst_case()
    {
        string scenario = WriteScenario("expect: [{signal: lamp.current, from: 90 ms, min: 4.9 mA, max: 5.1 mA}]");
        Finished finished = Ccfl(
            "sweep", scenario, "--vary", "supply=5V..14V:4", "--vary", "mcu=stm32f767,esp32s3", "--json", "--plot", Scratch["sweep.svg"]);
        JsonNode report = JsonNode.Parse(finished.Output)!;
        Assert.Equal((1, 8, 0.75), (finished.ExitCode, (int)report["runs"]!, (double)report["yield"]!));
        Assert.Equal(
            [1, 1, 0], report["worst"]!.AsArray().Take(3).Select(worst => Ccfl(((string)worst!["command"]!).Split(' ')[1..]).ExitCode));
        AssertHas(File.ReadAllText(Scratch["sweep.svg"]), "2 failed");
    }

    [Fact]
    public void Shards_and_cores_change_no_result_and_the_seed_does()
    {
        string scenario = WriteScenario("expect: [{state: running}]");
        string[] whole = Rows("--jobs", "1");
        Assert.Equal(whole, Rows("--shard", "1/2").Concat(Rows("--shard", "2/2")).Order());
        Assert.Empty(whole.Intersect(Rows("--seed", "1")));
        Assert.All(whole, row => Assert.InRange(double.Parse(row.Split(',')[1], null), 90e-9, 110e-9));

        string[] Rows(params string[] options)
        {
            Json([
                "sweep", scenario, "--tolerance", "stage.resonant-capacitor=10%", "--samples", "5", "--csv", Scratch["sweep.csv"],
                .. options,
            ]);
            return File.ReadAllLines(Scratch["sweep.csv"])[1..];
        }
    }

    [Theory]
    [InlineData("--vary supply=10V..22V", "needs a count")]
    [InlineData("--vary suply=10,12", "Did you mean 'supply'")]
    [InlineData("--vary supply=10V,12A", "voltage")]
    [InlineData("--vary supply=10..22:1000 --vary temperature=0..40:1000", "the limit is 100000")]
    [InlineData("--tolerance mcu=5%", "no tolerance")]
    [InlineData("--tolerance lamp-2.voltage=5%", "no such key, channel or lamp")]
    [InlineData("--vary supply=10,12 --tolerance supply=5%", "varied twice")]
    [InlineData("--vary supply=10,12 --shard 3/2", "--shard")]
    [InlineData("--vary supply=10,12 --samples 5", "nothing is drawn")]
    public void A_bad_sweep_is_refused_before_it_runs(string options, string cause)
    {
        Finished finished = Ccfl(["sweep", "ucc3973", .. options.Split(' ')]);
        AssertHas(finished.Error, cause);
        Assert.Equal(2, finished.ExitCode);
    }

    private static string[] DesignCommand(
        string brief) => brief.Split(' ') is [var part, var volts, var amps, var strike, var supply, .. var rest]
        ? ["design", part, "--lamp-voltage", volts, "--lamp-current", amps, "--strike-voltage", strike, "--supply", supply, .. rest]
        : [];
}
