using Ccfl.Hal.Esp32S3.Registers;

namespace Ccfl.Chips.Esp32;

/// <summary>PCNT's four units, each counting the rising edges of its first channel up to a limit.</summary>
internal sealed class PulseCounters : RegisterBlock
{
    private const int Units = 4, CountingRises = Pcnt.U0_CONF0_THR_H_LIM_EN | (1 << 18);

    private readonly int[] _counts = new int[Units], _limits = new int[Units];
    private int _control, _counting;

    public PulseCounters()
        : base("PCNT") =>
            Inputs = [.. Enumerable.Range(0, Units).Select(unit => new PeripheralLine(high => Count(unit, high)))];

    public PeripheralLine[] Inputs { get; }

    public override int Read(int offset) => offset switch
    {
        >= Pcnt.U0_CNT and < Pcnt.U0_CNT + (4 * Units) => _counts[(offset - Pcnt.U0_CNT) / 4],
        Pcnt.CTRL => _control,
        _ => throw UnmodelledRegister(offset),
    };

    public override void Write(int offset, int value)
    {
        (int unit, int register) = Math.DivRem(offset, Pcnt.U1_CONF0);
        if (offset == Pcnt.CTRL)
            _control = Only(0x55, value, "CTRL");
        else if (unit < Units && register == Pcnt.U0_CONF2)
            _limits[unit] = Only(0x7FFF, value, "Un_CONF2");
        else if (unit < Units && register == Pcnt.U0_CONF0)
            _counting |= value == CountingRises ? 1 << unit : throw Unmodelled($"Un_CONF0 = 0x{value:X}");
        else
            throw UnmodelledRegister(offset);

        for (int each = 0; each < Units; each++)
            _counts[each] = IsHeld(each) ? 0 : _counts[each];
    }

    public override void Reset()
    {
        (_control, _counting) = (Pcnt.CTRL_CNT_RST_U0, 0);
        Array.Clear(_counts);
    }

    private bool IsHeld(int unit) => ((_control >> (2 * unit)) & 1) != 0;

    private void Count(int unit, bool high)
    {
        if (high && ((_counting >> unit) & 1) != 0 && !IsHeld(unit) && ++_counts[unit] == _limits[unit])
            _counts[unit] = 0;
    }
}
