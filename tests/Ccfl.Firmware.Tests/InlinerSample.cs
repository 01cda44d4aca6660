namespace Ccfl.Firmware.Tests;

/// <summary>The shapes of code that inlining could get wrong. Every step leaves a mark on the state, so a changed order shows.</summary>
public sealed class InlinerSample
{
    private readonly int[] _values = new int[4];
    private readonly Counter _even = new(), _odd = new();
    private int _state;

    public int Run(int first, int second)
    {
        int sum = Mark(first) - Clamp(Mark(second), -40, first);
        sum += _state + Reassign(first) + first;
        if (IsOdd(sum) && !Touch(second) || Touch(first))
            sum ^= Pick(second).Add(Pick(first).Add(_state));

        _values[Mark(sum) & 3] = Choose(first & 3) + (IsOdd(second) ? Assigned(first) : Assigned(second));
        Swallow(Mark(3));
        return sum + Triangle(second & 7) + _values[first & 3] + _state;
    }

    private static int Clamp(int value, int least, int most)
    {
        if (value < least)
            return least;
        return value > most ? most : value;
    }

    private static bool IsOdd(int value) => (value & 1) != 0;

    private static int Reassign(int value)
    {
        value += 5;
        return value * value;
    }

    private static int Triangle(int count)
    {
        int sum = 0;
        for (int next = 1; next <= count; next++)
            sum += Clamp(next, 2, 5);
        return sum;
    }

    private int Assigned(int value)
    {
        int result = 0;
        if (value > 3)
            result = Mark(value);
        return result + Mark(result);
    }

    private int Choose(int kind) => kind switch { 0 => 11, 1 => Mark(kind), 2 => _state, _ => -Mark(7) };

    private int Mark(int value) => _state = ((_state * 31) + value) % 10_007;

    private Counter Pick(int value) => IsOdd(Mark(value)) ? _odd : _even;

    private void Swallow(int value)
    {
        if (IsOdd(_state))
            return;
        _state += value;
    }

    private bool Touch(int value) => Mark(value) > 5000;

    private sealed class Counter
    {
        private int _total;

        public int Add(int value) => _total = (_total + value) % 997;
    }
}
