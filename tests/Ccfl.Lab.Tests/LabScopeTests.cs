using System.Text.Json.Nodes;
using Ccfl.Boards;
using Ccfl.Captures;

namespace Ccfl.Lab.Tests;

/// <summary>The lab without its page, on the UBA2074's board: a sine of 45 kHz.</summary>
public class LabScopeTests : CommandTest
{
    private const string Voltage = "wave.lamp-voltage";

    [Theory]
    [InlineData(10e-3)]
    [InlineData(22.3e-3)]
    public void A_slow_timebase_shows_both_peaks_in_every_cycles_time(double spanSeconds)
    {
        LabSession session = Start();
        JsonObject sweep = Sweep(session, new ScopeSettings(Voltage) { SpanSeconds = spanSeconds });

        double peak = Math.Sqrt(2) * session.Simulation.Board[Keys.LampVoltage];
        Assert.All(Trace(sweep, "values").Chunk(2).SkipLast(1), pair => Near.Percent(peak, pair.Max(), 8));
        Assert.All(Trace(sweep, "least").Chunk(2).SkipLast(1), pair => Near.Percent(peak, -pair.Min(), 8));
    }

    [Theory]
    [InlineData(-413, false)]
    [InlineData(677, true)]
    public void The_trace_rises_through_the_level_at_time_zero(double level, bool isSingle)
    {
        JsonObject sweep = Sweep(Start(), new ScopeSettings(Voltage) { Level = level, BeforeShare = 0.5, IsSingle = isSingle });

        int zero = (int)Math.Round(-(double)sweep["start"]! / (double)sweep["step"]!);
        double[] values = Trace(sweep, "values");
        Assert.InRange(level, values[zero - 1], values[zero]);
        Assert.InRange(zero, (values.Length / 2) - 1, (values.Length / 2) + 1);
    }

    [Fact]
    public void A_single_shot_waits_for_its_level_and_then_holds()
    {
        LabSession session = Start();
        session.Scope.Settings = new ScopeSettings(Voltage) { Level = 1700, IsSingle = true };
        Run(session, 0.01);
        Assert.Equal(("waiting", null), (session.Scope.Status, session.Scope.Sweep));

        session.Take(new JsonObject { ["fault"] = "lamp-open" });
        Run(session, 0.01);
        JsonObject shot = session.Scope.Sweep!;
        Run(session, 0.01);
        Assert.Equal("stopped", session.Scope.Status);
        Assert.Same(shot, session.Scope.Sweep);
        Assert.True(Trace(shot, "values").Max() > 1700);
    }

    [Fact]
    public void A_capture_is_drawn_in_step_with_the_trace()
    {
        var board = Board.Load("uba2074");
        double peak = Math.Sqrt(2) * board[Keys.LampVoltage];
        var sine = new Trace(
            70e-9,
            [.. Enumerable.Range(0, 9000).Select(index => peak * Math.Sin(2.1 + (Math.Tau * board[Keys.Frequency] * index * 70e-9)))]);
        JsonObject sweep = Sweep(Start(new Reference(Voltage, Measured.Of(sine))), new ScopeSettings(Voltage));

        double[] captured = [.. sweep["reference"]!["values"]!.AsArray().Select(value => (double)(float)value!)];
        Assert.Equal(Trace(sweep, "values").Length, captured.Length);
        Assert.All(captured.Zip(Trace(sweep, "values")), pair => Assert.InRange(pair.First - pair.Second, -0.2 * peak, 0.2 * peak));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_saved_scenario_runs_from_another_folder(bool isFile)
    {
        string board = isFile ? Path.GetRelativePath(".", Scratch.Write("my board.yaml", BuiltInBoards.Text("ucc3973")!)) : "UCC3973PW";
        var session = new LabSession(board, ["supply=13 V"]);
        session.Take(new JsonObject
        {
            ["pin"] = new JsonObject { ["lfd"] = new JsonObject { ["frequency"] = "190 Hz", ["duty"] = "40 %" } },
        });
        session.Simulation.Advance(0.1);
        Directory.CreateDirectory(Scratch["elsewhere"]);
        Assert.Equal(0, Ccfl("test", Scratch.Write("elsewhere/saved.yaml", session.Save())).ExitCode);
    }

    private static LabSession Start(Reference? reference = null)
    {
        var session = new LabSession("uba2074", [], reference);
        session.Simulation.Advance(0.3);
        return session;
    }

    private static void Run(LabSession session, double seconds)
    {
        session.Scope.Arm();
        session.Simulation.Advance(seconds);
        session.Scope.Collect();
    }

    private static JsonObject Sweep(LabSession session, ScopeSettings settings)
    {
        session.Scope.Settings = settings;
        Run(session, 1e-3 + (2.1 * settings.SpanSeconds));
        return session.Scope.Sweep!;
    }

    private static double[] Trace(JsonObject sweep, string field) =>
        [.. sweep["traces"]!.AsArray().Single(trace => (string?)trace!["name"] == Voltage)![field]!.AsArray()
            .Select(value => (double)(float)value!)];
}
