using System.ComponentModel;
using System.Diagnostics;
using Ccfl.Benchmarks;
using Ccfl.Boards;
using Ccfl.Emulator;

// Times each stage at its operating point, on one core, in closed loop with the firmware. It takes turns with ngspice,
// or after '--against FOLDER' with another build, so that both see the same machine. Each figure is the median of the rounds.
// Further arguments choose among the boards.
const double WarmUpSeconds = 10;
string[] boards = ["ucc3973", "ucc3975", "ucc3976", "ucc3977", "uba2074"];
(string? otherFolder, string[] chosen) = args is ["--against", var folder, .. var rest] ? (folder, rest) : (null, args);
if (chosen.Except(boards).Any())
{
    Console.Error.WriteLine($"There are reference circuits for {string.Join(", ", boards)}.");
    return 2;
}

if (otherFolder is not null && !File.Exists(Path.Combine(otherFolder, "Ccfl.Emulator.dll")))
{
    Console.Error.WriteLine($"'{otherFolder}' has no Ccfl.Emulator.dll. Name the output folder of another build's benchmark.");
    return 2;
}

OtherBuild? other = otherFolder is null ? null : new OtherBuild(otherFolder);
string rival = other is null ? "ngspice" : "other";
WriteRow("Board", "Stage", "ccfl, x real time", $"{rival}, x real time", "Ratio", other is null ? "Lamp current differs" : "");
try
{
    foreach (string name in chosen.Length > 0 ? chosen : boards)
    {
        var simulation = new Simulation(Board.Load(name));
        ChannelResult point = simulation.RunUntil(WarmUpSeconds).Channels[0];
        if (other is null)
            RaceNgspice(simulation, point);
        else
            RaceBuild(simulation, other.Start(name));
    }
}
catch (Win32Exception)
{
    Console.Error.WriteLine("ngspice is not on the PATH.");
    return 3;
}

return 0;

static void RaceNgspice(Simulation simulation, ChannelResult point)
{
    const int Rounds = 5;
    const double RoundSeconds = 10;
    var spice = new Ngspice(simulation.Board, point);
    List<(double Own, double Rival)> speeds = [];
    double spiceAmps = 0;
    while (speeds.Count < Rounds)
    {
        double ownSpeed = SpeedOf(seconds => RunOn(simulation, seconds), RoundSeconds);
        (double spiceSpeed, spiceAmps) = spice.Run();
        speeds.Add((ownSpeed, spiceSpeed));
    }

    double differs = (point.Lamps[0].CurrentRmsAmps / spiceAmps) - 1;
    Report(simulation.Board, speeds, $"{100 * differs:+0.00;-0.00;0.00} %");
}

static void RaceBuild(Simulation simulation, Action<double> runOther)
{
    const int Rounds = 31;
    const double RoundSeconds = 0.5;
    runOther(WarmUpSeconds);
    List<(double Own, double Rival)> speeds = [];
    while (speeds.Count < Rounds)
        speeds.Add((SpeedOf(seconds => RunOn(simulation, seconds), RoundSeconds), SpeedOf(runOther, RoundSeconds)));
    Report(simulation.Board, speeds, "");
}

static void RunOn(Simulation simulation, double seconds) => simulation.RunUntil(simulation.NowSeconds + seconds);

static double SpeedOf(Action<double> run, double seconds)
{
    long start = Stopwatch.GetTimestamp();
    run(seconds);
    return seconds / Stopwatch.GetElapsedTime(start).TotalSeconds;
}

static void Report(Board board, List<(double Own, double Rival)> speeds, string remark)
{
    double own = Median(round => round.Own), rival = Median(round => round.Rival), ratio = Median(round => round.Own / round.Rival);
    WriteRow(board.Name, board[Keys.StageType], $"{own:F1}", $"{rival:G3}", ratio < 10 ? $"{ratio:F2}" : $"{ratio:F0}", remark);

    double Median(Func<(double Own, double Rival), double> figure) => speeds.Select(figure).Order().ElementAt(speeds.Count / 2);
}

static void WriteRow(string board, string stage, string own, string rival, string ratio, string remark) =>
    Console.WriteLine($"{board,-9}{stage,-18}{own,18}{rival,22}{ratio,7}{remark,22}".TrimEnd());
