using System.ComponentModel;
using System.Diagnostics;
using Ccfl.Boards;
using Ccfl.Emulator;
using Ccfl.Testing;

// Times each stage at its operating point, on one core: here in closed loop with the firmware, and in ngspice open loop at the same drive.
// The two take turns, so that both see the same machine, and each figure is the median of the rounds. Arguments choose among the boards.
const double RoundSeconds = 10, SpiceSeconds = 12e-3;
const int Rounds = 5;
string[] boards = ["ucc3973", "ucc3975", "ucc3976", "ucc3977", "uba2074"];
if (args.Except(boards).Any())
{
    Console.Error.WriteLine($"There are reference circuits for {string.Join(", ", boards)}.");
    return 2;
}

Console.WriteLine($"{"Board",-9}{"Stage",-18}{"ccfl, x real time",18}{"ngspice, x real time",22}{"Ratio",7}{"Lamp current differs",22}");
foreach (string name in args.Length > 0 ? args : boards)
{
    var board = Board.Load(name);
    var simulation = new Simulation(board);
    ChannelResult point = simulation.RunUntil(RoundSeconds).Channels[0];
    double drive = point.Duty / (2 * point.FrequencyHz) ?? point.PhaseDegrees ?? point.FrequencyHz;
    double lampOhms = board[Keys.LampVoltage] / board[Keys.LampCurrent];
    string netlist = ReferenceCircuit.Netlist(board[Keys.StageType], $"drive={drive:G8} rlamp={lampOhms:G8} tstop={SpiceSeconds}")
        .Replace(" 50n ", " 200n ", StringComparison.Ordinal);

    List<(double Here, double Spice, double SpiceAmps)> rounds = [];
    while (rounds.Count < Rounds)
    {
        long start = Stopwatch.GetTimestamp();
        simulation.RunUntil(simulation.NowSeconds + RoundSeconds);
        double speed = RoundSeconds / Stopwatch.GetElapsedTime(start).TotalSeconds;
        if (RunSpice(netlist) is not { } spice)
            return 3;
        rounds.Add((speed, SpiceSeconds / spice["Total analysis time"], spice["lamp_voltage_rms"] / lampOhms));
    }

    double ownSpeed = Median(rounds.Select(round => round.Here));
    double spiceSpeed = Median(rounds.Select(round => round.Spice));
    double ratio = Median(rounds.Select(round => round.Here / round.Spice));

    // Adding zero turns -0 into 0.
    double differsPercent = Math.Round(100 * ((point.Lamps[0].CurrentRmsAmps / rounds[0].SpiceAmps) - 1), 2) + 0.0;
    Console.WriteLine($"{name,-9}{board[Keys.StageType],-18}{ownSpeed,18:F1}{spiceSpeed,22:F4}{ratio,7:F0}{differsPercent,20:F2} %");
}

return 0;

static double Median(IEnumerable<double> values) => values.Order().ElementAt(Rounds / 2);

static Dictionary<string, double>? RunSpice(string netlist)
{
    var start = new ProcessStartInfo("ngspice", "-b")
    {
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
        Environment = { ["OMP_NUM_THREADS"] = "1" },
    };
    try
    {
        using Process spice = Process.Start(start)!;
        spice.BeginErrorReadLine();
        spice.StandardInput.Write(netlist);
        spice.StandardInput.Close();
        return ReferenceCircuit.Measurements(spice.StandardOutput.ReadToEnd());
    }
    catch (Win32Exception)
    {
        Console.Error.WriteLine("ngspice is not on the PATH.");
        return null;
    }
}
