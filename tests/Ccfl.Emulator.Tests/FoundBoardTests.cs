using System.Numerics;
using Ccfl.Boards;
using Ccfl.Emulator.Faults;
using Ccfl.Firmware;

namespace Ccfl.Emulator.Tests;

/// <summary>Inverters as repairers find them: several lamps, leakage, losses, ballasts, dummy loads and shorted turns.</summary>
public class FoundBoardTests
{
    private const string Monitor = "ucc3973-monitor";

    // More current loses twice its share in the buck's 0.68 ohms, and some in the diode: 0.7 V beside the tank's 5.1 V.
    private const double BuckFactor = 1.14;

    // ngspice gets the emulator's on-time and its lamps' resistances, and nothing else of it.
    [Theory]
    [InlineData("", "")]
    [InlineData(
        "supply=13.1 stage.leakage-inductance=31m lamp-2.stage.ballast-capacitor=15p lamp-2.voltage=540",
        "vin=13.1 lleak=31m cballast2=15p")]
    public void Two_unequal_lamps_behind_leakage_agree_with_ngspice(string changes, string parameters)
    {
        Simulation simulation = Bench.Quick(Monitor, changes.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        RunResult run = simulation.To(0.45);
        ChannelResult channel = run.Channels[0];
        double[] ohms = [.. channel.Lamps.Select(lamp => lamp.VoltageRmsVolts / lamp.CurrentRmsAmps)];
        double senseOhms = simulation.Inverter.Channels[0].Stage.Netlist.Parts.Single(part => part.Name == "sense-resistor").Value;

        Dictionary<string, double> spice = Ngspice.Run(
            "two-lamp-royer",
            $"{parameters} rlamp={ohms[0]} rlamp2={ohms[1]} rsense={senseOhms}",
            channel.Duty!.Value / (2 * channel.FrequencyHz));

        double lampWatts = (Math.Pow(spice["first_lamp_current"], 2) * ohms[0]) + (Math.Pow(spice["second_lamp_current"], 2) * ohms[1]);
        (string Name, double Spice, double Ours)[] figures =
        [
            ("lamp 1", spice["first_lamp_current"], channel.Lamps[0].CurrentRmsAmps),
            ("lamp 2", spice["second_lamp_current"], channel.Lamps[1].CurrentRmsAmps),
            ("peak", spice["first_lamp_peak"], channel.Lamps[0].CurrentPeakAmps),
            ("crest factor", spice["first_lamp_peak"] / spice["first_lamp_current"], channel.Lamps[0].CrestFactor),
            ("frequency", 40 / spice["forty_periods"], channel.FrequencyHz),
            ("input", spice["input_current"], run.InputAmps),
            ("efficiency", lampWatts / spice["input_current"] / run.SupplyVolts, run.Efficiency),
        ];
        TestContext.Current.TestOutputHelper?.WriteLine(
            string.Join(", ", figures.Select(each => $"{each.Name} {(each.Ours / each.Spice) - 1:P2}")));
        Assert.All(figures, each => Near.Percent(each.Spice, each.Ours, 2));
    }

    [Theory]
    [InlineData(2, 2, "stm32f767", "100%", 0)]
    [InlineData(3, 1, "esp32s3", "37%", 0.2713)]
    [InlineData(4, 3, "stm32f767", "100%", 0.2507)]
    [InlineData(4, 4, "esp32s3", "7%", 0.2611)]
    [InlineData(4, 2, "esp32s3", "100%", 0)]
    public void A_lost_lamp_among_several_is_found_and_named(int lamps, int lost, string mcu, string brightness, double lostSeconds)
    {
        // With so high a trip level, the tank alone would not show it.
        Simulation simulation = Bench.Quick(
            Monitor,
            $"stage.lamps={lamps}",
            $"mcu={mcu}",
            $"brightness={brightness}",
            "controller.r11=2.2k",
            "stage.primary-inductance=18u",
            "adapter.sample=11",
            "supply=12.7");
        if (lostSeconds > 0)
            Assert.Equal(ControllerState.Running, simulation.To(lostSeconds).State);

        simulation.Faults.Inject(new InjectedFault(FaultKind.LampOpen) { Lamp = lost });
        RunResult run = simulation.To(lostSeconds + 0.15);

        Assert.Equal(Fault.OpenLamp, run.Fault);

        // One that is missing from the start cannot be told from a cold one, so the others carry its share through blanking.
        Assert.DoesNotContain(run.Violations, violation => lostSeconds > 0 || violation.Kind != ViolationKind.LampOverCurrent);
        Assert.StartsWith($"Lamp {lost} was dark", Assert.Single(run.Notes), StringComparison.Ordinal);
    }

    // The bursts keep step with the tick, which falls so far into each of them.
    [Theory]
    [InlineData(110, 0.15)]
    [InlineData(110, 0.43)]
    [InlineData(110, 0.86)]
    [InlineData(185, 0.45)]
    public void A_lost_lamp_is_found_when_a_tick_splits_every_burst(double burstUs, double tickShare)
    {
        const double BurstHz = 1000.0 / 3, TickSeconds = 0.0202;
        double burstSeconds = burstUs * 1e-6;
        Simulation simulation = Bench.Quick(Monitor);
        simulation.At(
            TickSeconds - (tickShare * burstSeconds),
            () => simulation.Pins["lfd"].Pulse(BurstHz, 1 - (burstSeconds * BurstHz)));
        Assert.Equal(ControllerState.Running, simulation.To(0.2).State);

        simulation.Faults.Inject(new InjectedFault(FaultKind.LampOpen) { Lamp = 2 });

        Assert.Equal(Fault.OpenLamp, simulation.To(0.5).Fault);
    }

    // The UCC3972/3 sheet has 75 to 85 %, a transformer that loses a twentieth, a chip and gate that take 2.6 mA,
    // and capacitors of up to 0.0015.
    [Theory]
    [InlineData(10.3)]
    [InlineData(21.7)]
    public void The_data_sheets_losses_give_its_efficiency(double volts)
    {
        string[] losses =
            ["stage.core-loss=90mW", "stage.bias-current=2.6mA", "stage.dissipation-factor=0.0015", "stage.saturation-voltage=35mV"];
        Assert.InRange(Bench.Quick("ucc3973", [$"supply={volts}", .. losses]).To(0.3).Efficiency, 0.75, 0.85);
    }

    // The saturation drop carries the buck's 0.39 A.
    // A capacitor loses its reactive power times its factor: 11.2 V rms on 100 nF at 58.3 kHz.
    [Theory]
    [InlineData("stage.core-loss=400mW", 0.4 * BuckFactor)]
    [InlineData("stage.bias-current=15mA", 0.18)]
    [InlineData("stage.saturation-voltage=0.8V", 0.8 * 0.39)]
    [InlineData("stage.dissipation-factor=0.08", 0.08 * 11.2 * 11.2 * 2 * Math.PI * 58.3e3 * 100e-9 * BuckFactor)]
    public void Each_loss_takes_the_power_that_it_should(string loss, double watts) =>
        Near.Percent(watts, LostWatts(Bench.Quick("ucc3973", loss).To(0.3)) - LostWatts(Bench.Quick("ucc3973").To(0.3)), 7);

    [Fact]
    public void A_bridges_ballast_capacitor_takes_its_share_of_the_transformers_voltage()
    {
        Simulation simulation =
            Bench.Quick("uba2074", "stage.ballast-capacitor=39p", "stage.parallel-capacitor=15p", "stage.turns-ratio=80");
        RunResult run = simulation.To(0.4);
        LampResult lamp = run.Lamp();
        var volts = new Complex(lamp.VoltageRmsVolts, lamp.CurrentRmsAmps / (2 * Math.PI * 44.8e3 * 39e-12));

        Near.Percent(6e-3, lamp.CurrentRmsAmps, 2);
        Circuits.Probe output = simulation.Inverter.Channels[0].Stage.TransformerVoltages[0];
        double before = output.SquareIntegral;
        simulation.Advance(0.01);
        Near.Percent(volts.Magnitude, Math.Sqrt((output.SquareIntegral - before) / simulation.Inverter.Scheduler.ToClocks(0.01)), 2);
    }

    [Theory]
    [InlineData("ucc3973", 68e3)]
    [InlineData("ucc3976", 82e3)]
    [InlineData("uba2074", 100e3)]
    public void A_dummy_resistor_obeys_Ohms_law_and_needs_no_strike(string board, double ohms)
    {
        Simulation simulation = Bench.Quick(board, $"lamp.dummy-resistor={ohms}");
        RunResult run = simulation.To(0.4);
        LampResult load = run.Lamp();

        Assert.Equal((ControllerState.Running, 0), (run.State, load.Light));
        Near.Percent(simulation.Board[Keys.LampCurrent], load.CurrentRmsAmps, 2);
        Near.Percent(ohms, load.VoltageRmsVolts / load.CurrentRmsAmps, 0.01);
        Assert.True(load.VoltageMaxVolts < simulation.Board[Keys.StrikeVoltage] && run.Notes.Count == 0);
    }

    // The secondary has 750 V rms, and one turn in 5000 of 176 ohms loads it as 880 kilohms do.
    [Fact]
    public void Shorted_turns_burn_the_power_that_their_resistance_says()
    {
        Simulation simulation = Bench.Quick("ucc3973");
        double soundWatts = LostWatts(simulation.To(0.25));
        simulation.Faults.Inject(new InjectedFault(FaultKind.ShortedTurns, 2e-4));
        Near.Percent(750 * 750 / 880e3 * BuckFactor, LostWatts(simulation.To(0.4)) - soundWatts, 7);
    }

    [Theory]
    [InlineData("ucc3973")]
    [InlineData("ucc3976")]
    public void An_arc_on_any_stage_shows_in_the_sense_line_and_gets_a_note(string board)
    {
        Simulation simulation = Bench.Quick(board);
        simulation.To(0.3);
        Circuits.Probe sense = simulation.Inverter.Channels[0].Stage.SenseVoltage;
        sense.TakePeak();
        simulation.To(0.32);
        double soundVolts = sense.TakePeak();

        simulation.Faults.Inject(new InjectedFault(FaultKind.Arcing, 300e-9) { EverySeconds = 1e-3 });

        Assert.Contains(simulation.To(0.34).Notes, note => note.Contains("arcing", StringComparison.Ordinal));
        Assert.InRange(sense.TakePeak() / soundVolts, 3, 7);
    }

    // A flyback drives its ceramic with one half wave, so its two peaks differ. A half-bridge's do not.
    [Theory]
    [InlineData("ucc3975")]
    [InlineData("ucc3976")]
    public void Unbalance_is_the_difference_of_the_two_peaks_over_the_rms_value(string board)
    {
        Simulation simulation = Bench.Quick(board);
        LampResult lamp = simulation.To(0.4).Lamp();
        List<double> amps = [];
        for (int sample = 0; sample < 20_000; sample++)
        {
            simulation.Advance(0.37e-6);
            amps.Add(simulation.Inverter.Lamps[0].Current.Value);
        }

        Assert.Equal(Math.Abs(amps.Max() + amps.Min()) / lamp.CurrentRmsAmps, lamp.Unbalance, 0.005);
        Near.Percent(amps.Max(Math.Abs), lamp.CurrentPeakAmps, 1.5);
    }

    [Fact]
    public void A_strike_voltage_holds_at_the_temperature_that_it_is_given_for()
    {
        Simulation simulation = Bench.Quick("ucc3973", "lamp.strike-voltage=1000Vrms", "lamp.strike-temperature=-7", "temperature=-7");
        Near.Percent(1414.2, simulation.Inverter.Lamps[0].ColdStrikeVolts, 0.01);
    }

    [Fact]
    public void An_actual_part_meets_the_same_settings_and_adapter()
    {
        Simulation designed = Bench.Quick("ucc3973");
        Simulation built = Bench.Quick("ucc3973", "actual.stage.sense-resistor=825", "actual.stage.ballast-capacitor=24p");
        Assert.Equal(designed.Mcu.SettingsText, built.Mcu.SettingsText);
        Assert.Equal(Values(designed), Values(built));
        Near.Percent(5e-3 / 1.1, built.To(0.3).Lamp().CurrentRmsAmps, 1);

        static IEnumerable<string> Values(Simulation simulation) =>
            simulation.Inverter.Channels[0].Adapter.Schematic.Components.Select(part => part.Part.Value);
    }

    private static double LostWatts(RunResult run) => run.SupplyVolts * run.InputAmps * (1 - run.Efficiency);
}
