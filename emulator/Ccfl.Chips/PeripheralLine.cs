using Ccfl.Circuits.Timing;

namespace Ccfl.Chips;

/// <summary>A peripheral's side of a pin. An input that no pin feeds reads low.</summary>
internal sealed class PeripheralLine
{
    private readonly Action<bool> _changed;
    private Wire? _wire;
    private bool? _output;

    public PeripheralLine(Action<bool> changed) => _changed = high =>
    {
        if (high == IsHigh)
            return;
        IsHigh = high;
        changed(high);
    };

    public bool IsHigh { get; private set; }

    /// <summary>Drives the pin, or with null leaves it to the outside.</summary>
    public void Drive(bool? level)
    {
        if (level == _output)
            return;

        _output = level;
        _wire?.Set(level ?? false);
    }

    public void Connect(Wire? wire)
    {
        if (_wire is not null)
        {
            _wire.Changed -= _changed;
            if (_output is not null)
                _wire.Set(false);
        }

        _wire = wire;
        if (_output is { } level)
            wire?.Set(level);
        if (wire is null)
            _changed(false);
        else
            wire.Drive(_changed);
    }
}
