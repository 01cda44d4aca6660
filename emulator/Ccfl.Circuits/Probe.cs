using Ccfl.Circuits.Solving;

namespace Ccfl.Circuits;

/// <summary>A voltage or current of a <see cref="Circuit"/>.</summary>
public sealed class Probe : Signal
{
    private Circuit? _circuit;

    internal Probe()
    {
    }

    public override double Value => Circuit.Present.ValueOf(Lane);

    public override double SmoothedRms => Stepper.Tracker.SmoothedRms(Lane);

    /// <summary>The sum of the value's square over every clock so far.</summary>
    public double SquareIntegral => Stepper.Tracker.SquareIntegral(Lane);

    public Circuit Circuit => _circuit ?? throw new InvalidOperationException("The probe's netlist is not in a circuit yet.");

    internal string? Plus { get; init; }

    internal string? Minus { get; init; }

    internal Part? Part { get; init; }

    internal int Sign { get; init; } = 1;

    internal bool IsTracked { get; init; }

    internal int Lane { get; private set; }

    private Stepper Stepper => IsTracked ? Circuit.Present : throw new InvalidOperationException("A spot probe has only a value.");

    /// <summary>Gives the filter behind <see cref="SmoothedRms"/> two equal poles.</summary>
    public void FilterWith(double timeConstantSeconds) => Stepper.Tracker.SetFilter(Lane, timeConstantSeconds * Circuit.ClockHz);

    /// <summary>The largest magnitude since the last call.</summary>
    public double TakePeak() => Stepper.Tracker.TakePeak(Lane);

    internal void Attach(Circuit circuit, int lane)
    {
        _circuit = circuit;
        Lane = lane;
    }

    protected override void SetQuietRange(double low, double high) => Stepper.SetQuietRange(Lane, low, high);
}
