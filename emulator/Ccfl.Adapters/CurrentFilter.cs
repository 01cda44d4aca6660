using static Ccfl.Adapters.Blocks.Circuitry;

namespace Ccfl.Adapters;

/// <summary>Where one wire from the lamps comes in.</summary>
/// <param name="Positive">
/// The resistor that its positive half cycles go through, on their way to the first capacitor.
/// </param>
/// <param name="Load">
/// Resistors in series from before that one to ground, which a comparator reads. There may be none.
/// </param>
internal sealed record LampInput(Component Rectifier, Component Positive, IReadOnlyList<Component> Load)
{
    /// <summary>The share of the current that gets past <see cref="Load"/>.</summary>
    public double PassedShare(Func<Component, double> ohms) =>
        Load.Count == 0 ? 1 : Load.Sum(ohms) / (Load.Sum(ohms) + ohms(Positive));

    /// <summary>The load drains the first capacitor for half of each cycle.</summary>
    public double DrainSiemens(Func<Component, double> ohms) =>
        Load.Count == 0 ? 0 : 0.5 / (Load.Sum(ohms) + ohms(Positive));
}

/// <summary>The parts between the lamps' cold end and the ADC. See <see cref="Blocks.LampCurrent"/>.</summary>
internal sealed class CurrentFilter
{
    /// <summary>One for all the lamps, or one for each.</summary>
    public required IReadOnlyList<LampInput> Inputs { get; init; }

    /// <summary>The sense resistor that the negative half cycles go through.</summary>
    public required Component Negative { get; init; }

    /// <summary>
    /// One keeps the first capacitor's charge from flowing back, and the other keeps it within the rail.
    /// </summary>
    public required Component Diodes { get; init; }

    public required Component FirstCapacitor { get; init; }

    public required Component Drain { get; init; }

    /// <summary>In parallel with <see cref="Drain"/>.</summary>
    public required Component Trim { get; init; }

    public required Component DrainSwitch { get; init; }

    public required Component Switch { get; init; }

    public required Component Second { get; init; }

    public required Component HoldCapacitor { get; init; }

    /// <summary>From the logic rail to the current limit's comparator.</summary>
    public Component? Lift { get; set; }

    /// <summary>The share of the current that reaches the first capacitor.</summary>
    public double PassedShare(Func<Component, double> ohms) => Inputs.Average(input => input.PassedShare(ohms));

    /// <summary>What drains the first capacitor during a burst.</summary>
    public double DrainOhms(Func<Component, double> ohms, double switchOhms) =>
        1 / ((1 / (Parallel(ohms(Drain), ohms(Trim)) + switchOhms)) + Inputs.Sum(input => input.DrainSiemens(ohms)));

    /// <summary>What the ADC gets for each ampere of the positive half cycles' mean.</summary>
    public double VoltsPerAmp(Func<Component, double> ohms, double switchOhms) =>
        PassedShare(ohms) * DrainOhms(ohms, switchOhms);
}
