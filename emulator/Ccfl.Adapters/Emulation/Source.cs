using Ccfl.Circuits;
using Ccfl.Circuits.Timing;

namespace Ccfl.Adapters.Emulation;

/// <summary>
/// A net whose voltage the adapter's passive parts do not move: a rail, a logic output, or a point of the inverter.
/// </summary>
internal sealed class Source
{
    private readonly double _volts;

    private Source(double volts, (Signal Signal, double Gain)[] terms)
    {
        _volts = volts;
        Stepped = [.. terms.Where(term => term.Signal is DrivenSignal)
            .Select(term => ((DrivenSignal)term.Signal, term.Gain))];
        (Signal? probe, ProbeGain) = terms.SingleOrDefault(term => term.Signal is Probe);
        Probe = (Probe?)probe;
    }

    /// <summary>A logic output's level. Null for any other source.</summary>
    public Wire? Wire { get; private init; }

    /// <summary>In series with each of its loads.</summary>
    public double Ohms { get; private init; }

    public (DrivenSignal Signal, double Gain)[] Stepped { get; }

    /// <summary>The part of it that moves with the power stage.</summary>
    public Probe? Probe { get; }

    public double ProbeGain { get; }

    /// <summary>All of it but the probe's part.</summary>
    public double SteadyVolts =>
        Wire is { IsHigh: false } ? 0 : _volts + Stepped.Sum(term => term.Gain * term.Signal.Value);

    public static Source Fixed(double volts) => new(volts, []);

    public static Source Logic(Wire wire, double railVolts, double ohms) =>
        new(railVolts, []) { Wire = wire, Ohms = ohms };

    public static Source Of(Signal signal, double gain = 1) => new(0, [(signal, gain)]);

    /// <summary>At most one of the signals may be a probe.</summary>
    public static Source Sum(params (Signal Signal, double Gain)[] terms) => new(0, terms);
}
