using System.Runtime.CompilerServices;

namespace Ccfl.Circuits.Timing;

/// <summary>A logic signal.</summary>
public sealed class Wire
{
    // Cheaper to call than a multicast delegate. Most wires have one listener, which is then a step nearer.
    private Action<bool>? _firstListener;
    private Action<bool>[]? _laterListeners;

    public event Action<bool> Changed
    {
        add => Listeners = [.. Listeners, value];
        remove => Listeners = Array.FindAll(Listeners, listener => listener != value);
    }

    public bool IsHigh { get; private set; }

    public bool HasListeners => _firstListener is not null;

    private Action<bool>[] Listeners
    {
        get => _firstListener is null ? [] : [_firstListener, .. _laterListeners ?? []];
        set => (_firstListener, _laterListeners) = (value.FirstOrDefault(), value.Length > 1 ? value[1..] : null);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(bool high)
    {
        if (high == IsHigh)
            return;

        IsHigh = high;
        Action<bool>[]? later = _laterListeners;
        _firstListener?.Invoke(high);
        if (later is null)
            return;
        foreach (Action<bool> listener in later)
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
