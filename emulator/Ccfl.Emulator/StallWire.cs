using Ccfl.Chips;
using Ccfl.Circuits.Timing;

namespace Ccfl.Emulator;

/// <summary>
/// The wire from the stall timer's pin to the break inputs. A chip that joins them inside has no such inputs.
/// </summary>
internal sealed class StallWire
{
    private readonly Pin _output;
    private readonly Pin[] _inputs;

    public StallWire(Pin output, Pin[] inputs)
    {
        (_output, _inputs) = (output, inputs);
        output.HoldChanged += Follow;
        output.Wire.Changed += _ => Follow();
    }

    /// <summary>
    /// High while the timer says that the firmware has stalled. A pull-up before the set-up says no such thing.
    /// </summary>
    public Wire TimedOut { get; } = new();

    public bool IsFitted => _inputs.Length > 0;

    public bool IsOpen
    {
        get;
        set
        {
            field = value;
            Follow();
        }
    }

    private void Follow()
    {
        TimedOut.Set(_output.IsDrivenByChip && _output.Wire.IsHigh);
        foreach (Pin input in _inputs)
        {
            input.IsDrivenFromOutside = _output.IsDrivenByChip && !IsOpen;
            if (input.IsDrivenFromOutside)
                input.Wire.Set(_output.Wire.IsHigh);
        }
    }
}
