using System.Text;
using Ccfl.Boards;
using Ccfl.Emulator;
using Ccfl.Emulator.Hosting;
using Ccfl.Replay;
using Ccfl.Scenarios;

namespace Ccfl.Flashing.Tests;

/// <summary>The firmware as it is shipped, given the bus traffic of a scenario, must write what it wrote in the emulator.</summary>
public class ReplayTests
{
    private const int MostLetters = 60_000;

    // Each starts, runs and meets a fault within its recording.
    public static MatrixTheoryData<string, string> Cases => new(
        Keys.Mcu.Choices, ["ucc3973/diode-open", "ucc3974/lamp-1-breaks", "piezo/ucc3977-low-supply", "uba2074/hard-switching"]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_desktop_replays_every_write(string mcu, string scenario)
    {
        (string recording, string verdict) = Record(mcu, scenario);
        Assert.Equal(verdict, Replay.Program.Replay(recording));
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_real_nanoCLR_replays_every_write(string mcu, string scenario)
    {
        string? interpreter = Environment.GetEnvironmentVariable("CCFL_NANOCLR");
        Assert.SkipWhen(
            string.IsNullOrEmpty(interpreter) || OutsideTool.MetadataProcessor.Path is null,
            "CCFL_NANOCLR and CCFL_METADATA_PROCESSOR do not name nanoFramework's programs.");
        (string recording, string verdict) = Record(mcu, scenario);
        using var scratch = new Scratch();
        var program = new NanoProgram("Ccfl.Replay", scratch.Folder);
        program.Prepare("no recording", recording);
        program.Compile(TextWriter.Null, TestContext.Current.CancellationToken);

        string output = OutsideProgram.Run(interpreter, program.PeFiles).Output;
        TestContext.Current.TestOutputHelper?.WriteLine(verdict);
        Assert.True(output.Contains(verdict, StringComparison.Ordinal), output);
    }

    [Fact]
    public void Firmware_that_computes_otherwise_is_found_out()
    {
        string recording = Record("stm32f767", "ucc3973/diode-open").Recording;
        string tape = recording[recording.IndexOf(' ', StringComparison.Ordinal)..];
        string otherGain =
            new Simulation(Board.Load("ucc3973", "controller.mode-capacitor=1uF", "lamp.voltage=450", "brightness=70%")).Mcu.SettingsText;
        Assert.DoesNotContain(" 0 different", Replay.Program.Replay($"1{otherGain}{tape}"), StringComparison.Ordinal);
    }

    private static (string Recording, string Verdict) Record(string mcu, string name)
    {
        var scenario = Scenario.Load(Repository.PathOf($"tests/scenarios/{name}.yaml"), $"mcu={mcu}", "brightness=70%");
        Simulation simulation = scenario.Start();
        var recorder = new Recorder();
        int boots = 0;
        ((InterpretedMicrocontroller)simulation.Mcu).WrapBus = bus => boots++ == 0 ? new TapeBus(recorder, bus) : bus;
        (int letters, int words, int ticks) = (0, 0, 0);
        simulation.Mcu.TickEnded += _ =>
        {
            if (recorder.Text.Length < MostLetters && boots == 1 && simulation.IsPowered)
                (letters, words, ticks) = (recorder.Text.Length, recorder.Words, ticks + 1);
        };
        simulation.RunUntil(scenario.DurationSeconds, TestContext.Current.CancellationToken);

        Assert.InRange(ticks, 200, int.MaxValue);
        return (
            $"{McuKind.Named(mcu).Number}{simulation.Mcu.SettingsText} {recorder.Text.ToString(0, letters)}",
            $"replayed {ticks} ticks, {words} words, 0 different");
    }

    private sealed class Recorder : Tape
    {
        public StringBuilder Text { get; } = new();

        public int Words { get; private set; }

        public override int Input(int slot, int live)
        {
            int change = live - Last[slot];
            Last[slot] = live;
            uint code = (uint)((change << 1) ^ (change >> 31));
            for (; code >= More; code >>= Bits)
                Text.Append((char)(FirstLetter + More + (code % More)));
            Text.Append((char)(FirstLetter + code));
            return live;
        }

        public override void Output(int slot, int word)
        {
            Words++;
            Input(slot, word);
        }
    }
}
