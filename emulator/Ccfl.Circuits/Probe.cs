using System.Runtime.CompilerServices;

namespace Ccfl.Circuits;

/// <summary>A voltage or current of a <see cref="Circuit"/>.</summary>
public sealed class Probe : Signal
{
    private Circuit? _circuit;

    internal Probe()
    {
    }

    public override double Value => Circuit.Present.ValueOf(Lane);

    /// <summary>The value's positive part, after one low-pass pole and after another.</summary>
    public (double First, double Second) Smoothed
    {
        get => Circuit.Smoothed(MeasuredLane);
        set => Circuit.Present.Tracker.SetPoles(MeasuredLane, value.First, value.Second);
    }

    /// <summary>The sum of the value's square over every clock so far.</summary>
    public double SquareIntegral => Circuit.SquareIntegral(MeasuredLane);

    public Circuit Circuit
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _circuit ?? Refuse<Circuit>("The probe's netlist is not in a circuit yet.");
    }

    public string? Plus { get; internal init; }

    public string? Minus { get; internal init; }

    internal Part? Part { get; init; }

    internal int Sign { get; init; } = 1;

    internal bool IsTracked { get; init; }

    internal bool IsMeasured { get; set; }

    internal int Lane { get; private set; }

    private int TrackedLane
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => IsTracked ? Lane : Refuse<int>("A spot probe has only a value.");
    }

    private int MeasuredLane
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => IsMeasured ? Lane : Refuse<int>("This probe has no peaks, integral or filter.");
    }

    /// <summary>Gives the time constants of the poles behind <see cref="Smoothed"/>.</summary>
    public void FilterWith(double firstSeconds, double secondSeconds) =>
        Circuit.Present.Tracker.SetFilter(
            MeasuredLane, firstSeconds * Circuit.ClockHz, secondSeconds * Circuit.ClockHz);

    /// <summary>The largest magnitude since the last call.</summary>
    public double TakePeak() => TakePeaks().Larger;

    /// <summary>The same for each polarity.</summary>
    public Peaks TakePeaks() => Circuit.Present.Tracker.TakePeaks(MeasuredLane);

    internal void Attach(Circuit circuit, int lane)
    {
        _circuit = circuit;
        Lane = lane;
    }

    protected override void SetQuietRange(double low, double high) =>
        Circuit.Present.SetQuietRange(TrackedLane, low, high);

    // Out of line, so that its callers can be inlined.
    private static T Refuse<T>(string reason) => throw new InvalidOperationException(reason);
}
