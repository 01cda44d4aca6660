using Ccfl.Circuits.Timing;

namespace Ccfl.Chips;

/// <summary>One pin of a <see cref="Chip"/>.</summary>
internal sealed class Pin(string name)
{
    /// <summary>Raised when a DAC moves the pin.</summary>
    public event Action<double>? VoltsDriven;

    public string Name { get; } = name;

    /// <summary>The logic level. The outside sets it on an input; on an output that floats, the adapter's pull-down wins.</summary>
    public Wire Wire { get; } = new();

    /// <summary>The voltage that the outside puts on an analog input.</summary>
    public Func<double>? AnalogSource { get; set; }

    internal void DriveVolts(double volts) => VoltsDriven?.Invoke(volts);
}
