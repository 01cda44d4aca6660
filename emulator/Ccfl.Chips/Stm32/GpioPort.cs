using Ccfl.Circuits.Timing;
using Ccfl.Hal.Stm32F767.Registers;

namespace Ccfl.Chips.Stm32;

/// <summary>Sixteen pins and their multiplexers. A timer's line reaches a pin only while the pin selects it.</summary>
internal sealed class GpioPort : RegisterBlock
{
    private const int InputMode = 0, OutputMode = 1, AlternateMode = 2, AnalogMode = 3;

    private readonly char _letter;
    private readonly Func<string, int, PeripheralLine?> _findLine;
    private readonly PeripheralLine?[] _lines = new PeripheralLine?[16];
    private int _modes, _speeds, _pulls, _lowFunctions, _highFunctions, _outputs;
    private PortSetup _given;

    // The output data register drives a pin just as a timer does.
    private readonly PeripheralLine[] _plainOutputs = [.. Enumerable.Range(0, 16).Select(_ => new PeripheralLine())];

    public GpioPort(char letter, Func<string, int, PeripheralLine?> findLine, Scheduler scheduler)
        : base($"GPIO{letter}")
    {
        _letter = letter;
        _findLine = findLine;
        Pins = [.. Enumerable.Range(0, 16).Select(number => new Pin($"P{letter}{number}", scheduler))];
        Reset();
    }

    public event Action? ModesChanged;

    public Pin[] Pins { get; }

    public bool IsAnalog(int number) => Mode(number) == AnalogMode;

    public bool Carries(int number, PeripheralLine line) => _lines[number] == line;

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
            case Gpio.PUPDR: _pulls = value; break;
            case Gpio.BSRR: _outputs = (_outputs & ~(value >>> 16)) | (value & 0xFFFF); break;
            case Gpio.AFRL: _lowFunctions = value; break;
            case Gpio.AFRH: _highFunctions = value; break;
            default: throw UnmodelledRegister(offset);
        }

        Route();
    }

    public override void Reset() => Apply(PortSetup.AtReset(_letter));

    public void StartImage() => Apply(PortSetup.InImage(_letter));

    private static int FunctionOf(int number, int lowFunctions, int highFunctions) =>
        ((number < 8 ? lowFunctions : highFunctions) >> (4 * (number & 7))) & Gpio.AFRL_AFRL0;

    private void Apply(PortSetup setup)
    {
        _given = setup;
        (_modes, _speeds, _pulls, _outputs) = ((int)setup.Modes, 0, (int)setup.Pulls, (int)setup.Outputs);
        (_lowFunctions, _highFunctions) = ((int)setup.LowFunctions, (int)setup.HighFunctions);
        Route();
    }

    private int Mode(int number) => (_modes >> (2 * number)) & Gpio.MODER_MODER0;

    private int Levels()
    {
        int levels = 0;
        for (int number = 0; number < Pins.Length; number++)
        {
            if (Pins[number].ReadsHigh && !IsAnalog(number))
                levels |= Gpio.IDR_IDR0 << number;
        }

        return levels;
    }

    private void Route()
    {
        for (int number = 0; number < Pins.Length; number++)
        {
            PeripheralLine? line = Mode(number) switch
            {
                AlternateMode => AlternateLine(number),
                OutputMode => _plainOutputs[number],
                InputMode or _ => null,
            };

            _plainOutputs[number].Drive(((_outputs >> number) & 1) != 0);
            PeripheralLine.Swap(ref _lines[number], line, Pins[number]);
            Pins[number].Pull = IsAnalog(number) ? Pull.None : PullOf(number);
        }

        ModesChanged?.Invoke();
    }

    private PeripheralLine? AlternateLine(int number)
    {
        int function = FunctionOf(number, _lowFunctions, _highFunctions);
        if (_findLine(Pins[number].Name, function) is { } line)
            return line;

        // The debugger, Ethernet and USB keep the pins that they were given.
        bool wasAlternate = ((_given.Modes >> (2 * number)) & Gpio.MODER_MODER0) == AlternateMode;
        bool isAsGiven =
            wasAlternate && function == FunctionOf(number, (int)_given.LowFunctions, (int)_given.HighFunctions);
        return isAsGiven ? null : throw Unmodelled($"alternate function {function} of {Pins[number].Name}");
    }

    private Pull PullOf(int number) => ((_pulls >> (2 * number)) & Gpio.PUPDR_PUPDR0) switch
    {
        0 => Pull.None,
        1 => Pull.Up,
        2 => Pull.Down,
        _ => throw Forbidden($"PUPDR = 3 for {Pins[number].Name}"),
    };
}
