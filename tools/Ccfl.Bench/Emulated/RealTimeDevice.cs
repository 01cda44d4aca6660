using System.Diagnostics;
using Ccfl.Bench.Link;
using Ccfl.Emulator;

namespace Ccfl.Bench.Emulated;

/// <summary>An emulated board that keeps pace with the clock on the wall, and answers on a serial port.</summary>
internal static class RealTimeDevice
{
    private const double SliceSeconds = 2e-3, MostLagSeconds = 0.5;

    /// <param name="fellBehind">Called the first time that the computer cannot keep up.</param>
    public static void Serve(Simulation simulation, ISerialEnd end, Action fellBehind, CancellationToken cancellation)
    {
        var wall = Stopwatch.StartNew();
        double lostSeconds = 0;
        while (!cancellation.IsCancellationRequested)
        {
            double lagSeconds = wall.Elapsed.TotalSeconds - lostSeconds - simulation.NowSeconds;
            int patienceMs = lagSeconds < SliceSeconds ? 1 : 0;
            simulation.Serial.Write(end.Receive(patienceMs));
            if (lagSeconds > 0)
                simulation.Advance(Math.Min(lagSeconds, SliceSeconds));
            end.Send(simulation.Serial.Read());
            if (lagSeconds < MostLagSeconds)
                continue;

            if (lostSeconds == 0)
                fellBehind();
            lostSeconds += lagSeconds;
        }
    }
}
