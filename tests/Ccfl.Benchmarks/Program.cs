using System.ComponentModel;
using System.Diagnostics;
using System.Text.RegularExpressions;
using Ccfl.Boards;
using Ccfl.Emulator;
using Ccfl.Emulator.Export;

// Times each stage at its operating point, on one core: here in closed loop with the firmware, and in ngspice open loop.
// Each figure is the best of some rounds. Arguments name other boards.
const double RoundSeconds = 2, SpiceStepSeconds = 200e-9;
const int Rounds = 3;

Console.WriteLine($"{"Board",-12}{"ccfl, x real time",19}{"ngspice, x real time",22}{"Ratio",8}{"Lamp current differs",22}");
foreach (string name in args.Length > 0 ? args : ["ucc3973", "ucc3975", "ucc3976", "ucc3977", "uba2074"])
{
    var simulation = new Simulation(Board.Load(name));
    simulation.Settle(CancellationToken.None);
    double speed = RoundSeconds / Best(() => simulation.RunUntil(simulation.NowSeconds + RoundSeconds));
    var export = new SpiceExport(simulation, 0, CancellationToken.None);

    string output = "", netlist = export.Write(SpiceStepSeconds);
    try
    {
        double spiceSpeed = export.StopSeconds / Best(() => output = RunSpice(netlist));
        double amps = double.Parse(Regex.Match(output, @"lamp_current_1 *= *(\S+)").Groups[1].Value, null);
        Console.WriteLine($"{name,-12}{speed,19:F1}{spiceSpeed,22:F4}{speed / spiceSpeed,8:F0}{100 * ((export.Point.Lamps[0].CurrentRmsAmps / amps) - 1),20:F2} %");
    }
    catch (Win32Exception)
    {
        Console.WriteLine($"{name,-12}{speed,19:F1}{"not on the PATH",22}");
    }
}

static double Best(Action round) => Enumerable.Range(0, Rounds).Min(_ =>
{
    long start = Stopwatch.GetTimestamp();
    round();
    return Stopwatch.GetElapsedTime(start).TotalSeconds;
});

static string RunSpice(string netlist)
{
    var start = new ProcessStartInfo("ngspice", "-b") { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true, Environment = { ["OMP_NUM_THREADS"] = "1" } };
    using Process spice = Process.Start(start)!;
    spice.BeginErrorReadLine();
    spice.StandardInput.Write(netlist);
    spice.StandardInput.Close();
    return spice.StandardOutput.ReadToEnd();
}
