using Ccfl.Circuits.Timing;
using Ccfl.Hal;
using Ccfl.Hal.Esp32S3.Registers;

namespace Ccfl.Chips.Esp32;

/// <summary>The pads and the GPIO matrix, which joins any of them to the peripherals' numbered signals.</summary>
internal sealed class GpioMatrix : RegisterBlock
{
    private const int PinCount = 49, SignalCount = 256, PlainOutput = 256, MatrixFunction = 1;
    private const int Pulls = IoMux.GPIO0_FUN_WPU | IoMux.GPIO0_FUN_WPD;

    private readonly int[] _pads = new int[PinCount], _outputSelects = new int[PinCount];
    private readonly PeripheralLine[] _plainOutputs =
        [.. Enumerable.Range(0, PinCount).Select(_ => new PeripheralLine())];
    private readonly PeripheralLine?[] _drivers = new PeripheralLine?[PinCount];
    private readonly Dictionary<int, int> _inputSelects = [];
    private readonly int?[] _flaggedEdges = new int?[PinCount];
    private long _enabled, _levels, _flags;

    public GpioMatrix(Scheduler scheduler)
        : base("GPIO")
    {
        Pads = new PadBlock(this);
        Pins = [.. Enumerable.Range(0, PinCount).Select(number => new Pin($"GPIO{number}", scheduler))];
    }

    public Pin[] Pins { get; }

    /// <summary>IO_MUX.</summary>
    public RegisterBlock Pads { get; }

    public Dictionary<int, PeripheralLine> Inputs { get; } = [];

    public Dictionary<int, PeripheralLine> Outputs { get; } = [];

    /// <summary>With no digital input, driver or pull on it.</summary>
    public bool IsAnalog(int pin) =>
        IsMatrix(pin) && (_pads[pin] & (IoMux.GPIO0_FUN_IE | Pulls)) == 0 && _drivers[pin] is null;

    public override int Read(int offset)
    {
        if (offset is Gpio.STATUS or Gpio.STATUS1)
            return unchecked((int)(offset == Gpio.STATUS ? _flags : _flags >> 32));

        int first = offset switch
        {
            Gpio.IN => 0,
            Gpio.IN1 => 32,
            _ => throw Unmodelled($"reading the register at offset 0x{offset:X2}"),
        }, levels = 0;
        for (int pin = first; pin < Math.Min(first + 32, PinCount); pin++)
            levels |= IsInput(pin) && Pins[pin].ReadsHigh ? 1 << (pin - first) : 0;
        return levels;
    }

    public override void Write(int offset, int value)
    {
        long bits = (uint)value;
        switch (offset)
        {
            case Gpio.STATUS_W1TC: _flags &= ~bits; return;
            case Gpio.STATUS1_W1TC: _flags &= ~(bits << 32); return;
            case >= Gpio.PIN0 and < Gpio.PIN0 + (4 * PinCount): Flag((offset - Gpio.PIN0) / 4, value); return;
            case Gpio.OUT_W1TS: _levels |= bits; break;
            case Gpio.OUT_W1TC: _levels &= ~bits; break;
            case Gpio.ENABLE_W1TS: _enabled |= bits; break;
            case Gpio.ENABLE_W1TC: _enabled &= ~bits; break;
            case Gpio.ENABLE1_W1TS: _enabled |= bits << 32; break;
            case Gpio.ENABLE1_W1TC: _enabled &= ~(bits << 32); break;
            case >= Gpio.FUNC0_IN_SEL_CFG and < Gpio.FUNC0_IN_SEL_CFG + (4 * SignalCount):
                SelectInput(
                (offset - Gpio.FUNC0_IN_SEL_CFG) / 4, value); break;
            case >= Gpio.FUNC0_OUT_SEL_CFG and < Gpio.FUNC0_OUT_SEL_CFG + (4 * PinCount):
                _outputSelects[(offset - Gpio.FUNC0_OUT_SEL_CFG) / 4] =
                    Only(Gpio.FUNC0_OUT_SEL_CFG_OUT_SEL | Gpio.FUNC0_OUT_SEL_CFG_OEN_SEL, value, "FUNCn_OUT_SEL_CFG");
                break;
            default: throw UnmodelledRegister(offset);
        }

        Route();
    }

    public override void Reset()
    {
        _enabled = _levels = _flags = 0;
        for (int pin = 0; pin < PinCount; pin++)
            (_pads[pin], _flaggedEdges[pin]) = (PullsAtReset(pin), _flaggedEdges[pin] is null ? null : 0);
        Array.Fill(_outputSelects, PlainOutput);
        foreach (int signal in _inputSelects.Keys.ToArray())
            _inputSelects[signal] = -1;
        Route();
    }

    private static int PullsAtReset(int pin) => pin switch
    {
        0 or 43 or 44 => IoMux.GPIO0_FUN_WPU,
        45 or 46 => IoMux.GPIO0_FUN_WPD,
        _ => 0,
    };

    private bool IsMatrix(int pin) => FieldOf(_pads[pin], IoMux.GPIO0_MCU_SEL) == MatrixFunction;

    private bool IsInput(int pin) => IsMatrix(pin) && (_pads[pin] & IoMux.GPIO0_FUN_IE) != 0;

    private void Flag(int pin, int value)
    {
        int edges = FieldOf(Only(Gpio.PIN0_INT_TYPE, value, $"PIN{pin}"), Gpio.PIN0_INT_TYPE);
        if (_flaggedEdges[pin] is null)
            Pins[pin].Wire.Changed += high => HearEdge(pin, high ? Edges.Rising : Edges.Falling);
        _flaggedEdges[pin] = edges <= Edges.Both ? edges : throw Unmodelled("an interrupt on a level");
    }

    private void HearEdge(int pin, int edge)
    {
        if (IsInput(pin) && (_flaggedEdges[pin] & edge) != 0)
            _flags |= 1L << pin;
    }

    private PeripheralLine? DriverOf(int pin)
    {
        if (((_enabled >> pin) & 1) == 0 || !IsMatrix(pin))
            return null;

        int signal = _outputSelects[pin] & Gpio.FUNC0_OUT_SEL_CFG_OUT_SEL;
        if (signal == PlainOutput)
            return _plainOutputs[pin];
        return Outputs.GetValueOrDefault(signal) ?? throw Unmodelled($"output signal {signal}");
    }

    private void SelectInput(int signal, int value)
    {
        int pin = Only(
            Gpio.FUNC0_IN_SEL_CFG_IN_SEL | Gpio.FUNC0_IN_SEL_CFG_SEL,
            value,
            "FUNCn_IN_SEL_CFG") & Gpio.FUNC0_IN_SEL_CFG_IN_SEL;
        bool isThroughMatrix = (value & Gpio.FUNC0_IN_SEL_CFG_SEL) != 0;
        if (!Inputs.ContainsKey(signal) || pin >= PinCount || !isThroughMatrix)
            throw Unmodelled($"input signal {signal} from {pin}");
        _inputSelects[signal] = pin;
    }

    private void Route()
    {
        for (int pin = 0; pin < PinCount; pin++)
        {
            PeripheralLine? driver = DriverOf(pin);
            _plainOutputs[pin].Drive(((_levels >> pin) & 1) != 0);
            PeripheralLine.Swap(ref _drivers[pin], driver, Pins[pin]);
            Pins[pin].Pull = (_pads[pin] & Pulls) switch
            {
                0 => Pull.None,
                IoMux.GPIO0_FUN_WPU => Pull.Up,
                IoMux.GPIO0_FUN_WPD => Pull.Down,
                _ => throw Unmodelled($"pulling GPIO{pin} both ways"),
            };
        }

        foreach ((int signal, int pin) in _inputSelects)
            Inputs[signal].Connect(pin >= 0 && IsInput(pin) ? Pins[pin] : null);
    }

    private sealed class PadBlock(GpioMatrix matrix) : RegisterBlock("IO_MUX")
    {
        public override int Read(int offset) => throw Unmodelled("reading");

        public override void Write(int offset, int value)
        {
            int pin = offset is >= IoMux.GPIO0 and < IoMux.GPIO0 + (4 * PinCount)
                ? (offset - IoMux.GPIO0) / 4
                : throw UnmodelledRegister(offset);
            if (pin is >= 22 and <= 32)
                throw Forbidden($"using GPIO{pin}, as 22 to 25 do not exist and 26 to 32 serve the flash and PSRAM");
            matrix._pads[pin] =
                Only(Pulls | IoMux.GPIO0_FUN_IE | IoMux.GPIO0_FUN_DRV | IoMux.GPIO0_MCU_SEL, value, $"GPIO{pin}");
            matrix.Route();
        }

        public override void Reset()
        {
        }
    }
}
