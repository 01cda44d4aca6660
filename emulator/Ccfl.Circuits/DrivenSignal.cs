namespace Ccfl.Circuits;

/// <summary>A signal from a source outside any circuit, such as a tester.</summary>
public sealed class DrivenSignal : Signal
{
    private double _value;

    public event Action? Moved;

    public override double Value => _value;

    public void Set(double value)
    {
        _value = value;
        Compare(value);
        Moved?.Invoke();
    }

    protected override void SetQuietRange(double low, double high)
    {
        if (_value < low || _value > high)
            Compare(_value);
    }
}
