using Ccfl.Bench.Rigs;
using Ccfl.Emulator.Measuring;
using Ccfl.Firmware;

namespace Ccfl.Bench.Running;

/// <summary>Something that was so at some time between two, in the scenario's time.</summary>
internal sealed record Sample<T>(double FromSeconds, double ToSeconds, T Value);

internal sealed record Status(ControllerState State, Fault Fault, Fault Warning, int Retries);

/// <summary>All that was read in one scenario on a bench.</summary>
internal sealed class Logbook
{
    public const string LinkSource = "the firmware, over the link";

    public List<Sample<Status>> Statuses { get; } = [];

    /// <summary>By gauge and by lamp or channel. A null value was beyond the instrument's range.</summary>
    public Dictionary<(Gauge Gauge, int Number), List<Sample<double?>>> Signals { get; } = [];

    public Dictionary<(Gauge Gauge, int Number), Sensor> Sensors { get; } = [];

    /// <summary>When each step was due, and when it was done.</summary>
    public List<(double DueSeconds, double DoneSeconds)> Steps { get; } = [];

    /// <summary>From when the run no longer follows the scenario, and why.</summary>
    public (double Seconds, string Reason)? Departure { get; set; }

    /// <summary>Until when it did not follow it yet, and why.</summary>
    public (double Seconds, string Reason)? Arrival { get; set; }

    public void Add(Gauge gauge, int number, Sample<double?> sample)
    {
        Signals.TryAdd((gauge, number), []);
        Signals[(gauge, number)].Add(sample);
    }

    /// <summary>How late the steps were done that were due by a time and could still show then.</summary>
    public double LatenessAt(double seconds)
    {
        var latestSteps =
            Steps.Where(step => step.DueSeconds <= seconds).GroupBy(step => step.DueSeconds).LastOrDefault();
        return latestSteps?.Max(step => step.DoneSeconds - step.DueSeconds) ?? 0;
    }
}
