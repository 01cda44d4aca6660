using Ccfl.Hal.Stm32F767;
using Ccfl.Hal.Stm32F767.Registers;

namespace Ccfl.Chips.Stm32;

/// <summary>
/// EXTI's lines 0 to 15, with SYSCFG's choice of their ports and the NVIC's masks of their interrupts.
/// </summary>
internal sealed class EdgeUnit : RegisterBlock
{
    private const int Lines = 0xFFFF;

    private readonly IReadOnlyList<Pin> _pins;
    private readonly int[] _portChoices = new int[4];
    private readonly HashSet<int> _heardPins = [];
    private int _unmasked, _rising, _falling, _pending;
    private long _disabledInterrupts;

    public EdgeUnit(IReadOnlyList<Pin> pins)
        : base("EXTI")
    {
        _pins = pins;
        (Ports, Interrupts) = (new PortBlock(this), new InterruptBlock(this));
    }

    public RegisterBlock Ports { get; }

    public RegisterBlock Interrupts { get; }

    public override int Read(int offset) => Register(offset);

    public override void Write(int offset, int value)
    {
        Register(offset) = offset == Exti.PR ? _pending & ~value : Only(Lines, value, "a line");
        for (int line = 0; line < 16 && offset == Exti.IMR; line++)
        {
            if ((_unmasked & (1 << line)) != 0)
                Hear(line);
        }
    }

    public override void Reset()
    {
        _disabledInterrupts = _unmasked = _rising = _falling = _pending = 0;
        Array.Clear(_portChoices);
    }

    private int PinOf(int line) => (16 * ((_portChoices[line / 4] >> (4 * (line % 4))) & Syscfg.EXTICR1_EXTI0)) + line;

    private void Hear(int line)
    {
        int interrupt = line switch { < 5 => 6 + line, < 10 => 23, _ => 40 }, pin = PinOf(line), mask = 1 << line;
        if ((_disabledInterrupts & (1L << interrupt)) == 0)
            throw Unmodelled($"the image's handler, which would clear line {line} as its interrupt is on,");
        if (_heardPins.Add(pin))
            _pins[pin].Wire.Changed += HearEdge;

        void HearEdge(bool rose)
        {
            if (PinOf(line) == pin)
                _pending |= mask & _unmasked & (rose ? _rising : _falling);
        }
    }

    private ref int Register(int offset)
    {
        switch (offset)
        {
            case Exti.IMR: return ref _unmasked;
            case Exti.RTSR: return ref _rising;
            case Exti.FTSR: return ref _falling;
            case Exti.PR: return ref _pending;
            default: throw UnmodelledRegister(offset);
        }
    }

    private sealed class PortBlock(EdgeUnit unit) : RegisterBlock("SYSCFG")
    {
        public override int Read(int offset) => unit._portChoices[IndexOf(offset)];

        public override void Write(int offset, int value) =>
            unit._portChoices[IndexOf(offset)] = Only(Lines, value, "EXTICR");

        public override void Reset() => unit.Reset();

        private int IndexOf(int offset) =>
            offset is >= Syscfg.EXTICR1 and < Syscfg.EXTICR1 + 16
                ? (offset - Syscfg.EXTICR1) / 4
                : throw UnmodelledRegister(offset);
    }

    private sealed class InterruptBlock(EdgeUnit unit) : RegisterBlock("NVIC")
    {
        public override int Read(int offset) => throw Unmodelled("reading");

        public override void Write(int offset, int value) =>
            unit._disabledInterrupts |= (long)(uint)value << (offset switch
            {
                Nvic.ICER0 => 0,
                Nvic.ICER1 => 32,
                _ => throw UnmodelledRegister(offset),
            });

        public override void Reset() => unit.Reset();
    }
}
