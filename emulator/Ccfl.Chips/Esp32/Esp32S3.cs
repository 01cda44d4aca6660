using Ccfl.Circuits.Timing;
using Ccfl.Hal.Esp32S3.Registers;

namespace Ccfl.Chips.Esp32;

/// <summary>
/// The ESP32-S3's memory map and signal numbers, as far as the drivers use them. Pins are GPIO numbers.
/// </summary>
internal sealed class Esp32S3 : Chip
{
    public const int ClockHz = 160_000_000;

    /// <summary>Where a typical chip's ADC ends, and where Espressif's calibration of any chip does.</summary>
    public const double AdcFullScaleVolts = 3.1, AdcCalibratedVolts = 2.9;

    private const int AdcChannels = 10, BlockBytes = 0x800;
    private const double GlitchSeconds = 60e-6;

    private readonly Dictionary<int, (RegisterBlock Unit, int Bank, int Bit)> _blocks = [];
    private readonly SystemUnit _system = new();
    private readonly GpioMatrix _matrix;

    public Esp32S3(Scheduler scheduler)
        : base(scheduler, dmaBufferAddress: 0x3FC9C000, pinRatingVolts: 3.6)
    {
        RequireClock(ClockHz);
        _matrix = new GpioMatrix(scheduler);
        var dma = new DmaChannel(this);
        var adc = new AdcController(Convert, dma, scheduler);
        var counters = new PulseCounters();
        _blocks[Peripheral.GPIO] = (_matrix, 0, 0);
        _blocks[Peripheral.IO_MUX] = (_matrix.Pads, 0, 0);
        _blocks[Peripheral.SYSTEM] = (_system, 0, 0);
        _blocks[Peripheral.EFUSE] = (new Fuses(this), 0, 0);
        _blocks[Peripheral.SENS] = (adc.Selector, 0, 0);
        _blocks[Peripheral.APB_SARADC] = (adc, 0, SystemControl.PERIP_CLK_EN0_APB_SARADC_CLK_EN);
        _blocks[Peripheral.DMA] = (dma, 1, SystemControl.PERIP_CLK_EN1_DMA_CLK_EN);
        _blocks[Peripheral.PCNT] = (counters, 0, SystemControl.PERIP_CLK_EN0_PCNT_CLK_EN);
        foreach ((int unit, PeripheralLine line) in counters.Inputs.Index())
            _matrix.Inputs[33 + (4 * unit)] = line;
        AddMcpwm(
            new McpwmUnit("MCPWM0", scheduler),
            Peripheral.MCPWM0,
            SystemControl.PERIP_CLK_EN0_PWM0_CLK_EN,
            firstInput: 160,
            firstOutput: 160);
        AddMcpwm(
            new McpwmUnit("MCPWM1", scheduler),
            Peripheral.MCPWM1,
            SystemControl.PERIP_CLK_EN0_PWM1_CLK_EN,
            firstInput: 169,
            firstOutput: 166);

        _system.Changed += () =>
        {
            foreach ((RegisterBlock unit, _, _) in _blocks.Values.Where(block =>
                _system.IsInReset(block.Bank, block.Bit)))
            {
                unit.Reset();
            }
        };
        PowerOff();
    }

    protected override IReadOnlyList<Pin> Pins => _matrix.Pins;

    protected override IEnumerable<RegisterBlock> Blocks => _blocks.Values.Select(block => block.Unit);

    // As Espressif's hardware design guidelines list them. The image leaves the pins as they come out of reset.
    protected override IEnumerable<(double Seconds, Action Step)> StartUpSteps(double bootSeconds) =>
    [
        (0, () => Glitch(1, 19, false)),
        (0, PowerPins),
        (GlitchSeconds, () => Glitch(1, 17, null)),
        (GlitchSeconds, () => Glitch(18, 20, true)),
        (2 * GlitchSeconds, () => Glitch(18, 20, null)),
    ];

    protected override double CountsOf(double volts) => AdcCurve.CountsOf(volts, AdcSpread);

    protected override (RegisterBlock Block, int Offset) Find(int address)
    {
        if ((address & 3) != 0
            || !_blocks.TryGetValue(address & -BlockBytes, out (RegisterBlock Unit, int Bank, int Bit) block))
        {
            throw new NotModelledException($"ESP32-S3: address 0x{address:X8} is not modelled.");
        }

        return block.Bit == 0 || (_system.IsClocked(block.Bank, block.Bit) && !_system.IsInReset(block.Bank, block.Bit))
            ? (block.Unit, address & (BlockBytes - 1))
            : throw new NotModelledException(
                $"{block.Unit.Name}: its clock is off or it is held in reset, so the chip would ignore this access.");
    }

    private void Glitch(int firstPin, int lastPin, bool? level)
    {
        for (int number = firstPin; number <= lastPin; number++)
            Pins[number].Glitch = level;
    }

    private void AddMcpwm(McpwmUnit unit, int address, int clockBit, int firstInput, int firstOutput)
    {
        _blocks[address] = (unit, 0, clockBit);
        foreach ((int index, PeripheralLine line) in unit.Syncs.Concat(unit.Faults).Concat(unit.Captures).Index())
            _matrix.Inputs[firstInput + index] = line;
        foreach ((int index, PeripheralLine line) in unit.Operators.SelectMany(each => new[] { each.A, each.B })
            .Index())
        {
            _matrix.Outputs[firstOutput + index] = line;
        }
    }

    private int Convert(int channel) =>
        channel < AdcChannels
            ? Convert(GetPin(channel + 1), _matrix.IsAnalog(channel + 1))
            : throw new NotModelledException($"ADC1 has no channel {channel}.");
}
