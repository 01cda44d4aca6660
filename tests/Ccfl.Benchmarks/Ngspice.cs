using System.Diagnostics;
using Ccfl.Boards;
using Ccfl.Emulator;
using Ccfl.Testing;

namespace Ccfl.Benchmarks;

/// <summary>A board's reference circuit, open loop at the drive that the emulator found.</summary>
internal sealed class Ngspice
{
    private const double SimulatedSeconds = 12e-3;

    private readonly string _netlist;
    private readonly double _lampOhms;

    public Ngspice(Board board, ChannelResult point)
    {
        double? onSeconds = point.Duty / (2 * point.FrequencyHz);
        double drive = onSeconds ?? point.PhaseDegrees ?? point.FrequencyHz;
        _lampOhms = board[Keys.LampVoltage] / board[Keys.LampCurrent];
        _netlist = ReferenceCircuit.Netlist(board[Keys.StageType], $"drive={drive:G8} rlamp={_lampOhms:G8} tstop={SimulatedSeconds}")
            .Replace(" 50n ", " 200n ", StringComparison.Ordinal);
    }

    /// <returns>Its speed as a multiple of real time, without its start-up.</returns>
    public (double Speed, double LampAmps) Run()
    {
        var start = new ProcessStartInfo("ngspice", "-b") { Environment = { ["OMP_NUM_THREADS"] = "1" } };
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        using Process spice = Process.Start(start)!;
        spice.BeginErrorReadLine();
        spice.StandardInput.Write(_netlist);
        spice.StandardInput.Close();
        Dictionary<string, double> measured = ReferenceCircuit.Measurements(spice.StandardOutput.ReadToEnd());
        return (SimulatedSeconds / measured["Total analysis time"], measured["lamp_voltage_rms"] / _lampOhms);
    }
}
