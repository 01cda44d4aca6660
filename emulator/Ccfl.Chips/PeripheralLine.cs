using System.Runtime.CompilerServices;
using Ccfl.Circuits.Timing;

namespace Ccfl.Chips;

/// <summary>A peripheral's side of a pin. An input that no pin feeds reads low.</summary>
/// <param name="changed">Is told of each change that comes from outside.</param>
internal sealed class PeripheralLine(Action<bool>? changed = null)
{
    private Wire? _wire;
    private bool _isDriving, _level;

    public bool IsHigh => _wire is { IsHigh: true };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Drive(bool level)
    {
        if (!_isDriving)
            SetDriving(true);
        else if (level == _level)
            return;
        _level = level;
        _wire?.Set(level);
    }

    /// <summary>Leaves the pin to the outside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Release()
    {
        if (!_isDriving)
            return;
        Drive(false);
        SetDriving(false);
    }

    public void Connect(Wire? wire)
    {
        bool wasHigh = IsHigh;
        if (_isDriving)
            _wire?.Set(false);
        else
            Listen(false);

        _wire = wire;
        if (_isDriving)
        {
            wire?.Set(_level);
            return;
        }

        Listen(true);
        if (IsHigh != wasHigh)
            changed?.Invoke(IsHigh);
    }

    private void SetDriving(bool driving)
    {
        _isDriving = driving;
        Listen(!driving);
    }

    private void Listen(bool listens)
    {
        if (changed is not null && listens)
            _wire?.Changed += changed;
        else if (changed is not null)
            _wire?.Changed -= changed;
    }
}
