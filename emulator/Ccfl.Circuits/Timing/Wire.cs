using System.Runtime.CompilerServices;

namespace Ccfl.Circuits.Timing;

/// <summary>A logic signal.</summary>
public sealed class Wire
{
    // Cheaper to call than a multicast delegate.
    private Action<bool>[] _listeners = [];

    public event Action<bool> Changed
    {
        add => _listeners = [.. _listeners, value];
        remove => _listeners = Array.FindAll(_listeners, listener => listener != value);
    }

    public bool IsHigh { get; private set; }

    public bool HasListeners => _listeners.Length > 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(bool high)
    {
        if (high == IsHigh)
            return;

        IsHigh = high;
        foreach (Action<bool> listener in _listeners)
            listener(high);
    }

    public void Toggle() => Set(!IsHigh);

    /// <summary>Passes the level on, now and whenever it changes.</summary>
    public void Drive(Action<bool> input)
    {
        Changed += input;
        input(IsHigh);
    }
}
