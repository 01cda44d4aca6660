namespace Ccfl.Circuits.Timing;

/// <summary>A logic signal.</summary>
public sealed class Wire
{
    public event Action<bool>? Changed;

    public bool IsHigh { get; private set; }

    public void Set(bool high)
    {
        if (high == IsHigh)
            return;

        IsHigh = high;
        Changed?.Invoke(high);
    }

    /// <summary>Passes the level on, now and whenever it changes.</summary>
    public void Drive(Action<bool> input)
    {
        Changed += input;
        input(IsHigh);
    }
}
