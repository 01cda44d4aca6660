using Ccfl.Circuits.Timing;
using Ccfl.Hal;
using Ccfl.Hal.Stm32F767;
using Ccfl.Hal.Stm32F767.Registers;

namespace Ccfl.Chips.Stm32;

/// <summary>
/// The STM32F767's memory map and internal wiring, as far as the drivers use them.
/// Pins are numbered 16 times the port (A is 0) plus the pin. Their functions are from ST's open pin data.
/// </summary>
internal class Stm32F767 : Chip
{
    public const int ClockHz = 216_000_000;
    public const double SupplyVolts = 3.3;

    private const int BlockShift = 8;

    // The Nucleo's regulator is the ADC's reference. The other two are the data sheet's limits.
    private const double RailTolerance = 0.02, MostOffsetCounts = 3, ReferenceToleranceVolts = 0.03;
    private const double ReferenceVolts = 1.21;

    // The typical time for which the chip holds itself in reset.
    private const double ResetSeconds = 1.5e-3;

    // ADC1 has its channels 0 to 15 on PA0 to PA7, PB0, PB1 and PC0 to PC5.
    private static readonly int[] AdcPins = [0, 1, 2, 3, 4, 5, 6, 7, 16, 17, 32, 33, 34, 35, 36, 37];

    private readonly Block?[] _blocks = new Block?[((Peripheral.DMA2 - Peripheral.TIM2) >> BlockShift) + 1];
    private readonly Dictionary<(string Pin, int Function), PeripheralLine> _functions = [];
    private readonly ClockControl _clocks;
    private readonly AdcCommonUnit _adcCommon = new();
    private readonly GpioPort[] _ports;
    private readonly EdgeUnit _edges;

    public Stm32F767(Scheduler scheduler)
        : this(scheduler, new ClockControl(), dmaBufferAddress: 0x20001000, RegisterBus.DmaBufferBytes)
    {
    }

    protected Stm32F767(Scheduler scheduler, ClockControl clocks, int dmaBufferAddress, int dmaBufferBytes)
        : base(scheduler, dmaBufferAddress, pinRatingVolts: 4.0, dmaBufferBytes)
    {
        _clocks = clocks;
        RequireClock(ClockHz);
        Map(Peripheral.RCC, _clocks, Rcc.AHB1ENR, 0);
        _ports = [.. "ABCDEF".Select((letter, index) => Map(
            Peripheral.GPIOA + (index * (Peripheral.GPIOB - Peripheral.GPIOA)),
            new GpioPort(letter, (pin, function) => _functions.GetValueOrDefault((pin, function)), scheduler),
            Rcc.AHB1ENR,
            Rcc.AHB1ENR_GPIOAEN << index))];
        Pins = [.. _ports.SelectMany(port => port.Pins)];
        _edges = Map(Peripheral.EXTI, new EdgeUnit(Pins), Rcc.APB2ENR, 0);
        Map(Peripheral.SYSCFG, _edges.Ports, Rcc.APB2ENR, Rcc.APB2ENR_SYSCFGEN);

        var advanced = new TimerKind(1, 4, HasSlaveMode: true, HasTriggerOutput: true, HasBreak: true);
        TimerKind general = advanced with { ClockDivider = 2, HasBreak = false };
        TimerKind twoChannel = advanced with { Channels = 2, HasTriggerOutput = false, HasBreak = false };
        TimerKind oneChannel = twoChannel with { Channels = 1, HasSlaveMode = false };
        TimerUnit tim1 =
            Map(Peripheral.TIM1, new TimerUnit("TIM1", advanced, scheduler), Rcc.APB2ENR, Rcc.APB2ENR_TIM1EN);
        TimerUnit tim3 =
            Map(Peripheral.TIM3, new TimerUnit("TIM3", general, scheduler), Rcc.APB1ENR, Rcc.APB1ENR_TIM3EN);
        TimerUnit tim4 =
            Map(Peripheral.TIM4, new TimerUnit("TIM4", general, scheduler), Rcc.APB1ENR, Rcc.APB1ENR_TIM4EN);
        TimerUnit tim9 =
            Map(Peripheral.TIM9, new TimerUnit("TIM9", twoChannel, scheduler), Rcc.APB2ENR, Rcc.APB2ENR_TIM9EN);
        TimerUnit tim11 =
            Map(Peripheral.TIM11, new TimerUnit("TIM11", oneChannel, scheduler), Rcc.APB2ENR, Rcc.APB2ENR_TIM11EN);
        TimerUnit tim8 =
            Map(Peripheral.TIM8, new TimerUnit("TIM8", advanced, scheduler), Rcc.APB2ENR, Rcc.APB2ENR_TIM8EN);
        TimerUnit tim5 =
            Map(Peripheral.TIM5, new TimerUnit("TIM5", general, scheduler), Rcc.APB1ENR, Rcc.APB1ENR_TIM5EN);
        TimerUnit tim12 = Map(
            Peripheral.TIM12,
            new TimerUnit("TIM12", twoChannel with { ClockDivider = 2 }, scheduler),
            Rcc.APB1ENR,
            Rcc.APB1ENR_TIM12EN);
        tim3.Follow(0, tim1);
        tim5.Follow(3, tim8);

        Offer(
            1, tim1,
            ["PE9", "PE11", "PE13"],
            ("PE8", tim1.Complement),
            ("PE7", tim1.ExternalTrigger),
            ("PE15", tim1.Break),
            ("PE6", tim1.Break2));
        Offer(
            3, tim8,
            ["PC6", "PC7", "PC8"],
            ("PA5", tim8.Complement),
            ("PA0", tim8.ExternalTrigger),
            ("PA6", tim8.Break),
            ("PA8", tim8.Break2));
        Offer(2, tim3, ["PB4", "PB5", "PC8", "PC9"]);
        Offer(2, tim4, ["PD12", "PD13"]);
        Offer(3, tim9, ["PE5"]);
        Offer(3, tim11, ["PF7"]);
        Offer(9, tim12, ["PB14", "PB15"]);

        Map(Peripheral.ADC_Common, _adcCommon, Rcc.APB2ENR, Rcc.APB2ENR_ADC1EN);
        AdcUnit adc1 =
            Map(Peripheral.ADC1, new AdcUnit("ADC1", _adcCommon, Convert, scheduler), Rcc.APB2ENR, Rcc.APB2ENR_ADC1EN);
        Streams = Map(Peripheral.DMA2, new DmaUnit(this), Rcc.AHB1ENR, Rcc.AHB1ENR_DMA2EN);
        adc1.DmaRequest = Streams.ServeAdc;
        Map(Peripheral.DAC, new DacUnit(_ports[0], () => RailVolts), Rcc.APB1ENR, Rcc.APB1ENR_DACEN);
    }

    protected override IEnumerable<RegisterBlock> Blocks => _blocks.OfType<Block>().Select(block => block.Unit);

    protected override IReadOnlyList<Pin> Pins { get; }

    protected DmaUnit Streams { get; }

    private double RailVolts => SupplyVolts * (1 + (RailTolerance * AdcSpread.Gain));

    // The image sets its pins before it waits for any clock.
    protected override IEnumerable<(double Seconds, Action Step)> StartUpSteps(double bootSeconds) =>
    [
        (0, PowerPins),
        (Math.Min(ResetSeconds, bootSeconds / 2), () => Array.ForEach(_ports, port => port.StartImage())),
    ];

    protected override double CountsOf(double volts) =>
        (volts * (AdcLargestCount + 1) / RailVolts) + (MostOffsetCounts * AdcSpread.Error);

    private void Offer(
        int function, TimerUnit timer, string[] channelPins, params (string Pin, PeripheralLine Line)[] others)
    {
        foreach ((int index, string pin) in channelPins.Index())
            _functions[(pin, function)] = timer.Channel(index + 1);
        foreach ((string pin, PeripheralLine line) in others)
            _functions[(pin, function)] = line;
    }

    protected T Map<T>(int address, T unit, int enableRegister, int enableBits)
        where T : RegisterBlock
    {
        _blocks[(address - Peripheral.TIM2) >> BlockShift] = new Block(unit, enableRegister, enableBits);
        return unit;
    }

    protected override (RegisterBlock Block, int Offset) Find(int address)
    {
        if ((address & ~0xFF) == Nvic.Address)
            return (_edges.Interrupts, address & 0xFF);

        uint index = (uint)(address - Peripheral.TIM2) >> BlockShift;
        Block block = (index < _blocks.Length && (address & 3) == 0 ? _blocks[index] : null)
            ?? throw new NotModelledException($"STM32F767: address 0x{address:X8} is not modelled.");
        return block.EnableBits == 0 || (_clocks.Read(block.EnableRegister) & block.EnableBits) != 0
            ? (block.Unit, address & 0xFF)
            : throw new NotModelledException(
                $"{block.Unit.Name}: its clock is off in RCC, so the chip would ignore this access.");
    }

    private int Convert(int channel)
    {
        if (channel != AdcUnit.ReferenceChannel)
            return ConvertPin(channel);
        if (!_adcCommon.IsReferenceOn)
            throw new NotModelledException("ADC1: the internal reference is converted while CCR.TSVREFE is clear.");
        return Quantise(ReferenceVolts + (ReferenceToleranceVolts * AdcSpread.Error));
    }

    private int ConvertPin(int channel)
    {
        int number = channel < AdcPins.Length
            ? AdcPins[channel]
            : throw new NotModelledException($"ADC: channel {channel} is not modelled.");
        return Convert(GetPin(number), _ports[number >> 4].IsAnalog(number & 15));
    }

    private sealed record Block(RegisterBlock Unit, int EnableRegister, int EnableBits);
}
