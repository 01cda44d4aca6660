using System.Text.Json.Nodes;
using Ccfl.Captures;

namespace Ccfl.Lab;

/// <summary>A real scope's capture of one waveform, to be drawn behind the emulator's.</summary>
internal sealed class Reference(string signal, Measured captured)
{
    private const int CycleSteps = 360;

    private readonly double _risingSample = FirstRisingSample(captured);

    public string Signal => signal;

    /// <summary>
    /// The sample at which the first cycle rises through its middle. The mean cycle tells that without the noise.
    /// </summary>
    private static double FirstRisingSample(Measured captured)
    {
        if (captured.Cycle is not { } cycle)
            return 0;

        double[] fromCrest =
            [.. Enumerable.Range(0, CycleSteps + 1).Select(step => cycle.At((double)step / CycleSteps))];
        double riseTurns = (cycle.FirstCrestTurns + ((double)Rise(fromCrest) / CycleSteps)) % 1;
        return riseTurns / (cycle.Hertz * captured.Steady.StepSeconds);
    }

    /// <summary>
    /// The least and most in each column of a sweep, as far as the capture reaches. The two first rise together.
    /// </summary>
    public JsonObject Beside(double[] live, double columnSeconds)
    {
        Trace trace = captured.Steady;
        double samplesPerColumn = columnSeconds / trace.StepSeconds;
        double start = _risingSample - (Rise(live) * samplesPerColumn);
        double cycleSamples = captured.Hertz > 0 ? 1 / (captured.Hertz * trace.StepSeconds) : 1;
        start -= Math.Floor(start / cycleSamples) * cycleSamples;

        ArraySegment<double>[] columns = [.. live
            .Select((_, column) => (int)Math.Min(int.MaxValue, start + (column * samplesPerColumn)))
            .TakeWhile(first => first < trace.Values.Length)
            .Select(first =>
                new ArraySegment<double>(
                    trace.Values, first, (int)Math.Clamp(samplesPerColumn, 1, trace.Values.Length - first)))];
        return new JsonObject
        {
            ["name"] = signal,
            ["values"] = new JsonArray([.. columns.Select(column => JsonValue.Create((float)column.Max()))]),
            ["least"] = new JsonArray([.. columns.Select(column => JsonValue.Create((float)column.Min()))]),
        };
    }

    private static int Rise(double[] values)
    {
        double middle = (values.Min() + values.Max()) / 2;
        return Enumerable.Range(1, values.Length - 1)
            .FirstOrDefault(index => values[index - 1] <= middle && values[index] > middle);
    }
}
