using Ccfl.Hal.Stm32F767.Registers;

namespace Ccfl.Chips.Stm32;

/// <summary>Sixteen pins and their multiplexers. A timer's line reaches a pin only while the pin selects it.</summary>
internal sealed class GpioPort : RegisterBlock
{
    private const int InputMode = 0, OutputMode = 1, AlternateMode = 2, AnalogMode = 3;

    private readonly Func<string, int, PeripheralLine?> _findLine;
    private readonly PeripheralLine?[] _lines = new PeripheralLine?[16];
    private int _modes, _speeds, _pulls, _lowFunctions, _highFunctions, _outputs;

    // The output data register drives a pin just as a timer does.
    private readonly PeripheralLine[] _plainOutputs = [.. Enumerable.Range(0, 16).Select(_ => new PeripheralLine())];

    public GpioPort(char letter, Func<string, int, PeripheralLine?> findLine)
        : base($"GPIO{letter}")
    {
        _findLine = findLine;
        Pins = [.. Enumerable.Range(0, 16).Select(number => new Pin($"P{letter}{number}"))];
    }

    public event Action? ModesChanged;

    public Pin[] Pins { get; }

    public bool IsAnalog(int number) => Mode(number) == AnalogMode;

    public override int Read(int offset) => offset switch
    {
        Gpio.MODER => _modes,
        Gpio.OTYPER => 0,
        Gpio.OSPEEDR => _speeds,
        Gpio.PUPDR => _pulls,
        Gpio.IDR => Levels(),
        Gpio.AFRL => _lowFunctions,
        Gpio.AFRH => _highFunctions,
        _ => throw UnmodelledRegister(offset),
    };

    public override void Write(int offset, int value)
    {
        switch (offset)
        {
            case Gpio.MODER: _modes = value; break;
            case Gpio.OTYPER: Only(0, value, "OTYPER"); break;
            case Gpio.OSPEEDR: _speeds = value; break;

            // The chip's 40 kΩ pulls lose to the adapter's resistors.
            case Gpio.PUPDR: _pulls = value; break;
            case Gpio.BSRR: _outputs = (_outputs & ~(value >>> 16)) | (value & 0xFFFF); break;
            case Gpio.AFRL: _lowFunctions = value; break;
            case Gpio.AFRH: _highFunctions = value; break;
            default: throw UnmodelledRegister(offset);
        }

        Route();
    }

    public override void Reset()
    {
        _modes = _speeds = _pulls = _lowFunctions = _highFunctions = _outputs = 0;
        Route();
    }

    private int Mode(int number) => (_modes >> (2 * number)) & Gpio.MODER_MODER0;

    private int Levels()
    {
        int levels = 0;
        for (int number = 0; number < Pins.Length; number++)
        {
            if (Pins[number].Wire.IsHigh && !IsAnalog(number))
                levels |= Gpio.IDR_IDR0 << number;
        }

        return levels;
    }

    private void Route()
    {
        for (int number = 0; number < Pins.Length; number++)
        {
            Pin pin = Pins[number];
            int function = ((number < 8 ? _lowFunctions : _highFunctions) >> (4 * (number & 7))) & Gpio.AFRL_AFRL0;
            PeripheralLine? line = Mode(number) switch
            {
                AlternateMode => _findLine(pin.Name, function) ?? throw Unmodelled($"alternate function {function} of {pin.Name}"),
                OutputMode => _plainOutputs[number],
                InputMode or _ => null,
            };

            _plainOutputs[number].Drive(((_outputs >> number) & 1) != 0);
            if (line == _lines[number])
                continue;
            _lines[number]?.Connect(null);
            _lines[number] = line;
            line?.Connect(pin.Wire);
        }

        ModesChanged?.Invoke();
    }
}
