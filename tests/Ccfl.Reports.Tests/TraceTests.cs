using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;

namespace Ccfl.Reports.Tests;

public class TraceTests : CommandTest
{
    private const string Noisy =
        "steps: [{at: 20 ms, fault: adc-noisy}, {at: 30 ms, fault: lamp-intermittent, open-for: 10 us, every: 1 ms}]";

    [Fact]
    public void The_same_scenario_gives_the_same_bytes_and_another_seed_does_not()
    {
        Assert.Equal(Traces("seed: 1", "a"), Traces("seed: 1", "b"));
        Assert.NotEqual(Traces("seed: 1", "a")[0], Traces("seed: 2", "c")[0]);

        string[] Traces(string seed, string name)
        {
            string[] files = [Scratch[name + ".vcd"], Scratch[name + ".csv"], Scratch[name + ".html"]];
            Finished run = OutsideProgram.Run(
                Executable, "run",
                WriteScenario($"{seed}\n{Noisy}"),
                "--from=90ms",
                "--vcd", files[0], "--csv", files[1], "--html", files[2]);
            Assert.Equal(0, run.ExitCode);
            return [.. files.Select(file => Convert.ToHexString(System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(file))))];
        }
    }

    [Fact]
    public void Tracing_does_not_change_the_run()
    {
        string scenario = WriteScenario(Noisy);
        JsonNode plain = Json("run", scenario), traced = Json("run", scenario, "--csv", Scratch["a.csv"], "--from=95ms", "--step=333ns");
        Assert.Equal(plain["channels"]!.ToJsonString(), traced["channels"]!.ToJsonString());
    }

    [Fact]
    public void A_table_holds_the_chosen_signals_over_the_chosen_window()
    {
        Ccfl("run", WriteScenario(""), "--csv", Scratch["a.csv"], "--from=90ms", "--to=92ms", "--signals=wave.lamp-current,gate");
        string[] lines = File.ReadAllLines(Scratch["a.csv"]);
        double[][] rows =
            [.. lines.Skip(1).Select(line => line.Split(',').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray())];

        Assert.Equal(("time_s,wave.lamp-current_a,gate", 8001, 0.09, 0.092), (lines[0], rows.Length, rows[0][0], rows[^1][0]));
        Near.Percent(5e-3, Math.Sqrt(rows.Average(row => row[1] * row[1])), 2);
        Near.Percent(0.45, rows.Average(row => row[2]), 3);
    }

    [Fact]
    public void GTKWave_reads_a_dump_back()
    {
        string toFst = OutsideProgram.Require("vcd2fst"), fromFst = OutsideProgram.Require("fst2vcd");
        Ccfl("run", WriteScenario("", name: "'x $end $var wire 1 z forged $end'"), "--vcd", Scratch["a.vcd"], "--from=90ms");
        Assert.Equal(0, OutsideProgram.Run(toFst, Scratch["a.vcd"], Scratch["a.fst"]).ExitCode);
        string[][] lines = [.. OutsideProgram.Run(fromFst, Scratch["a.fst"]).Output.Split('\n').Select(line => line.Trim().Split(' '))];
        Dictionary<string, string> codes = lines.Where(words => words[0] == "$var").ToDictionary(words => words[4], words => words[3]);

        Assert.DoesNotContain("forged", codes.Keys);
        Near.Percent(2 * 58.26e3 * 0.01, lines.Count(words => words[0] == "1" + codes["gate"]), 1);
        IEnumerable<double> volts = lines.Where(words => words is [['r', ..], var code] && code == codes["wave_lamp_voltage"])
            .Select(words => double.Parse(words[0][1..], CultureInfo.InvariantCulture));
        Near.Percent(375, Math.Sqrt(volts.Average(value => value * value)), 2);
    }

    [Theory]
    [InlineData("TERM", 0)]
    [InlineData("KILL", 1)]
    public async Task An_interrupted_run_leaves_an_earlier_file_whole(string signal, int draftsLeft)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no such signals.");
        string earlier = Scratch.Write("a.csv", "earlier");
        using Process run = OutsideProgram.Start(Executable, "run", "ucc3973", "--duration=600s", "--csv", earlier);
        while (!run.HasExited && !Directory.GetFiles(Scratch.Folder, "*.partial").Any(draft => new FileInfo(draft).Length > 0))
            await Task.Delay(20, TestContext.Current.CancellationToken);
        OutsideProgram.Run("sh", "-c", $"kill -{signal} {run.Id}");
        await run.WaitForExitAsync(TestContext.Current.CancellationToken);

        Assert.NotEqual(0, run.ExitCode);
        Assert.Equal(("earlier", draftsLeft), (File.ReadAllText(earlier), Directory.GetFiles(Scratch.Folder, "*.partial").Length));
    }
}
