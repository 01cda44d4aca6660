using Ccfl.Hal.Esp32S3.Registers;

namespace Ccfl.Hal.Esp32S3;

/// <summary>
/// What every family has on the ESP32-S3: the ADC scan, bursts on MCPWM0's last timer,
/// and the stall timeout on MCPWM1's.
/// </summary>
internal abstract class Esp32Converter : Converter
{
    protected const int SlowTimer = 2;

    protected readonly GpioDriver Pins;
    protected readonly McpwmDriver First, Second;

    private const int CountsPerUs = McpwmDriver.ClockHz / 1_000_000;

    private readonly int[] _gatePins;
    private readonly int _currents;

    protected Esp32Converter(
        RegisterBus bus, int clockHz, int readingCount, int commandCount, int[] gatePins, int currents)
        : base(bus, clockHz, readingCount + AdcDriver.WorkPlaces, commandCount)
    {
        _gatePins = gatePins;
        _currents = currents;
        Pins = new GpioDriver(bus);
        First = new McpwmDriver(bus, Pins, 0);
        Second = new McpwmDriver(bus, Pins, 1);
    }

    public override int ToCounts(int millivolts) => AdcCalibration.ToCounts(millivolts);

    public override void Start(ConverterSetup setup)
    {
        // A restart of the managed program leaves the peripherals running.
        foreach (int pin in _gatePins)
            Pins.Release(pin);
        ResetPeripherals();
        StartScan();
        PlanSums();
        WatchBursts();
        Pins.UseAsOutput(CommonPins.FollowDimming);

        First.SetOperator(SlowTimer, SlowTimer, setup.BurstPeriodUs, 0, McpwmDriver.LowAtZero | McpwmDriver.HighAtA);
        First.StartTimer(SlowTimer, CountsPerUs, setup.BurstPeriodUs, setup.BurstPeriodUs - 2);
        First.Connect(SlowTimer, 0, CommonPins.BurstGap);
        WritePlan.Write(Command.BurstUs, First.OperatorRegister(SlowTimer, Mcpwm.CMPR0_VALUE0));
        Commands[Command.BurstUs] = setup.BurstPeriodUs;

        Protect(First, CommonPins.Trip, Reading.Tripped);

        // The timeout reaches both units inside the chip, so there is no wire to lose.
        ReadPlan.Read(Reading.Stalled, First.Register(Mcpwm.INT_RAW), Mcpwm.INT_RAW_FAULT2_INT_RAW);
        ReadPlan.Read(Reading.TimedOut, First.Register(Mcpwm.INT_RAW), Mcpwm.INT_RAW_FAULT2_INT_RAW);
        StartStage(setup);
        WatchEdges(Reading.WasDisabled, CommonPins.Enabled, Edges.Falling);
        ClearEdges(CommonPins.Enabled);
        Watch(Reading.Enabled, CommonPins.Enabled);
        StartStallTimer(setup.StallTimeoutUs);
        ClearTrips();
    }

    public override void SetOutput(int output, bool high) => Bus.Write(
        Peripheral.GPIO + (high ? Gpio.OUT_W1TS : Gpio.OUT_W1TC),
        output == Output.FollowDimming ? 1 << CommonPins.FollowDimming : 1 << BridgePins.SignalFault);

    /// <summary>Starts the family's timers, and connects each gate only when its operator is latched off.</summary>
    protected abstract void StartStage(ConverterSetup setup);

    protected void Watch(int reading, int pin)
    {
        Pins.UseAsInput(pin);
        ReadPlan.Read(reading, GpioDriver.InputAddress(pin), GpioDriver.Mask(pin));
    }

    /// <summary>Reads an input's flag. The caller must plan when that is cleared.</summary>
    protected void WatchEdges(int reading, int pin, int edges)
    {
        Pins.Flag(pin, edges);
        ReadPlan.Read(reading, GpioDriver.FlagAddress(pin), GpioDriver.Mask(pin));
    }

    protected void ClearEdges(int pin) => ReadPlan.Put(GpioDriver.FlagClearAddress(pin), GpioDriver.Mask(pin));

    /// <summary>Sets <see cref="Reading.Limited"/> as an input falls.</summary>
    protected void WatchLimit(int pin)
    {
        Pins.UseAsInput(pin);
        Pins.Flag(pin, Edges.Falling);
        ReadPlan.Merge(Reading.Limited, GpioDriver.FlagAddress(pin), GpioDriver.Mask(pin));
        ClearEdges(pin);
    }

    /// <summary>
    /// After a flag has been cleared, this catches a level that lasts, and an edge that came just before.
    /// </summary>
    protected void MergeLevel(int reading, int pin) =>
        ReadPlan.Merge(reading, GpioDriver.InputAddress(pin), GpioDriver.Mask(pin));

    /// <summary>Feeds a unit's two latching faults.</summary>
    protected void Protect(McpwmDriver unit, int tripPin, int reading)
    {
        unit.ListenForFault(McpwmDriver.TripFault, tripPin);
        unit.ListenForFault(McpwmDriver.StallFault, CommonPins.StallOut);
        ReadPlan.Read(reading, unit.Register(Mcpwm.INT_RAW), Mcpwm.INT_RAW_FAULT1_INT_RAW);
        ReadPlan.Merge(reading, unit.Register(Mcpwm.FAULT_DETECT), Mcpwm.FAULT_DETECT_EVENT_F1);

        // A flag marks only a fault's beginning, so it is kept for as long as the fault lasts.
        ClearPlan.SkipIfAny(1, unit.Register(Mcpwm.FAULT_DETECT), Mcpwm.FAULT_DETECT_EVENT_F1);
        ClearPlan.Put(unit.Register(Mcpwm.INT_CLR), Mcpwm.INT_RAW_FAULT1_INT_RAW);
        ClearPlan.SkipIfAny(1, unit.Register(Mcpwm.FAULT_DETECT), Mcpwm.FAULT_DETECT_EVENT_F2);
        ClearPlan.Put(unit.Register(Mcpwm.INT_CLR), Mcpwm.INT_RAW_FAULT2_INT_RAW);
    }

    private void WatchBursts()
    {
        const int Pin = CommonPins.Tracking;
        Watch(Reading.Tracking, Pin);
        WatchEdges(Reading.TrackingChanged, Pin, Edges.Both);
        for (int channel = 0; channel < _currents; channel++)
        {
            ReadPlan.Merge(
                Reading.Interrupted + (channel * BuckReading.Stride),
                GpioDriver.FlagAddress(Pin),
                GpioDriver.Mask(Pin));
        }

        ClearEdges(Pin);
    }

    private void ResetPeripherals()
    {
        const int Clocks = SystemControl.PERIP_CLK_EN0_PCNT_CLK_EN | SystemControl.PERIP_CLK_EN0_PWM0_CLK_EN
            | SystemControl.PERIP_CLK_EN0_PWM1_CLK_EN
            | SystemControl.PERIP_CLK_EN0_APB_SARADC_CLK_EN;
        const int Resets = SystemControl.PERIP_RST_EN0_PCNT_RST | SystemControl.PERIP_RST_EN0_PWM0_RST
            | SystemControl.PERIP_RST_EN0_PWM1_RST
            | SystemControl.PERIP_RST_EN0_APB_SARADC_RST;
        Bus.Modify(Peripheral.SYSTEM + SystemControl.PERIP_CLK_EN0, Clocks, Clocks);
        Bus.Modify(Peripheral.SYSTEM + SystemControl.PERIP_RST_EN0, Resets, Resets);
        Bus.Modify(Peripheral.SYSTEM + SystemControl.PERIP_RST_EN0, Resets, 0);

        // Other drivers may be using the DMA's other channels, so it is only let out of reset.
        Bus.Modify(
            Peripheral.SYSTEM + SystemControl.PERIP_CLK_EN1,
            SystemControl.PERIP_CLK_EN1_DMA_CLK_EN,
            SystemControl.PERIP_CLK_EN1_DMA_CLK_EN);
        Bus.Modify(Peripheral.SYSTEM + SystemControl.PERIP_RST_EN1, SystemControl.PERIP_RST_EN1_DMA_RST, 0);
    }

    private void StartScan()
    {
        int[] pins =
            { CommonPins.Supply, CommonPins.Dim, CommonPins.Reference, CommonPins.LampCurrent, BuckPins.LampCurrent2 };
        int[] places =
        {
            Reading.Supply, Reading.Dim, Reading.Reference, Reading.LampCurrent,
            Reading.LampCurrent + BuckReading.Stride,
        };
        int count = 3 + _currents;
        for (int index = 0; index < count; index++)
            Pins.UseAsAnalog(pins[index]);

        var adc = new AdcDriver(Bus);
        adc.StartScan(pins, count);
        adc.PlanReading(ReadPlan, Readings, pins, places, count);
    }

    // Each change of the SW bit sends the timer to the end of its period, and so through zero.
    private void StartStallTimer(int timeoutUs)
    {
        const int Phase = McpwmDriver.LongestPeriod - 2;
        Second.SetOperator(SlowTimer, SlowTimer, timeoutUs, 0, McpwmDriver.LowAtZero | McpwmDriver.HighAtA);
        Second.Connect(SlowTimer, 0, CommonPins.StallOut);
        Second.StartTimer(SlowTimer, CountsPerUs, McpwmDriver.LongestPeriod, Phase);
        int sync = Second.TimerRegister(SlowTimer, Mcpwm.TIMER0_SYNC);
        int idle = McpwmDriver.SyncBits | (Phase << McpwmDriver.PhaseShift);
        WritePlan.Put(sync, idle | Mcpwm.TIMER0_SYNC_SW);
        WritePlan.Put(sync, idle);
    }
}
