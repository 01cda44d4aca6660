using Ccfl.Firmware.Link;
using Ccfl.Hal;

namespace Ccfl.Firmware;

/// <summary>
/// What every family shares: the tick's reads and writes, the ADC check, undervoltage lock-out and the fault latch.
/// Only the controller writes the status fields.
/// </summary>
public abstract class Controller
{
    public const int FullBrightness = 1000;

    /// <summary>Hardware cuts the gates off when this many ticks pass without a write.</summary>
    public const int TicksToStall = 3;

    public readonly Settings Settings;

    public readonly Converter Converter;

    public ControllerState State;

    /// <summary>Why the controller is latched off.</summary>
    public Fault Fault;

    /// <summary>Something wrong that it runs on with, for now or for good.</summary>
    public Fault Warning;

    public bool OutputEnabled;

    /// <summary>Whether a buck controller's time for striking has passed.</summary>
    public bool BlankingEnded;

    /// <summary>How often a piezo controller has started again.</summary>
    public int Retries;

    /// <summary>The commanded brightness, from 0 to <see cref="FullBrightness"/>.</summary>
    public int BrightnessPermille;

    private protected readonly AdapterScale Scale;
    private protected readonly DimFilter DimFilter;
    private protected readonly Dimmer Dimmer;
    private protected readonly int[] Readings;
    private protected readonly int[] Commands;
    private protected readonly int LitCounts;

    private readonly RegisterBus _bus;
    private readonly AdcCheck _adc;
    private readonly int _startSupply, _stopSupply, _countsAt30Volts, _ratedCounts;
    private readonly int _ratedUa, _secondRatedUa;
    private readonly Suspicion _stuckSense = new();
    private readonly RegisterMap _map;
    private readonly ModbusServer _server;
    private int[] _readPlan, _writePlan, _disablePlan;
    private int _leastSupply;
    private Fault _remembered;
    private bool _isLinksTurn;
    private bool _followsDimming;

    private protected Controller(
        Settings settings, Converter converter, int startSupplyMv, int stopSupplyMv, int leastBurstUs)
    {
        Settings = settings;
        Converter = converter;
        Scale = new AdapterScale(converter);
        Readings = converter.Readings;
        Commands = converter.Commands;
        DimFilter = new DimFilter(settings[Setting.TickUs]);
        Dimmer = new Dimmer(settings, Scale, Commands, leastBurstUs);
        LitCounts = Scale.LitCounts;
        BrightnessPermille = settings[Setting.BrightnessPermille];
        _bus = converter.Bus;
        _adc = new AdcCheck(converter.ToCounts(Converter.ReferenceMv));
        _readPlan = _writePlan = _disablePlan = converter.ReadPlan.Words;
        _leastSupply = int.MaxValue;
        _startSupply = Scale.SupplyCounts(startSupplyMv);
        _stopSupply = Scale.SupplyCounts(stopSupplyMv);
        _countsAt30Volts = Scale.SupplyCounts(30_000);
        _ratedCounts = Scale.RatedCurrentCounts;
        _ratedUa = settings[Setting.RatedCurrentUa];
        _secondRatedUa = settings[Setting.SecondRatedCurrentUa];
        _map = new RegisterMap(this, settings, Scale);
        _server = new ModbusServer(_bus, _map);
    }

    /// <summary>The controller's supply, as the ADC reads it.</summary>
    public int SupplyMv => Readings[Reading.Supply] * 30_000 / _countsAt30Volts;

    /// <summary>
    /// A lamp's rms current, scaled from the rectified mean that the ADC reads; within a burst when dimmed by bursts.
    /// </summary>
    public int LampCurrentUa(int channel)
    {
        int ratedUa = channel == 0 ? _ratedUa : _secondRatedUa;
        return ratedUa == 0
            ? 0
            : Readings[channel == 0 ? Reading.LampCurrent : Reading.LampCurrent + BuckReading.Stride] * ratedUa
                / _ratedCounts;
    }

    /// <summary>Sets the hardware up, with the gates off.</summary>
    public void Start()
    {
        ConverterSetup setup = DescribeStage();
        setup.BurstPeriodUs = Settings[Setting.BurstPeriodUs];
        setup.StallTimeoutUs = TicksToStall * Settings[Setting.TickUs];
        Converter.Start(setup);
        _readPlan = Converter.ReadPlan.Words;
        _writePlan = Converter.WritePlan.Words;
        _disablePlan = Converter.DisablePlan.Words;
    }

    /// <summary>
    /// Waits for a tick and does its work. Timers go by the clock and not by ticks, as a tick can come late.
    /// </summary>
    public void Tick()
    {
        RegisterBus bus = _bus;
        int nowUs = bus.WaitForTick();
        int[] readings = Readings;
        bus.ReadList(_readPlan, readings);

        Fault fault = Decide(readings, nowUs);
        if (fault != Fault.None)
        {
            Latch(fault);
            return;
        }

        bus.WriteList(_writePlan, Commands);
        if (_isLinksTurn)
        {
            _isLinksTurn = false;
            _server.Serve(nowUs);
        }
    }

    /// <summary>The lamp's frequency while the output is enabled. Zero for a channel that is not there.</summary>
    internal abstract int FrequencyHz(int channel);

    /// <summary>As <see cref="InputRegister.Drive"/> has it.</summary>
    internal virtual int Drive(int channel) => 0;

    private protected abstract ConverterSetup DescribeStage();

    /// <summary>A tick with a good supply and no fault. It gives a fault to latch, or none.</summary>
    private protected abstract Fault Operate(int[] readings, int nowUs);

    /// <summary>A tick while latched off. It may name a better cause.</summary>
    private protected abstract Fault WhileLatched(int nowUs);

    /// <summary>Forgets the operating point, as the gates are now off.</summary>
    private protected abstract void Stopped();

    /// <summary>Stops and forgets all, faults included.</summary>
    private protected virtual void PowerDown(int nowUs)
    {
        // A running output has no trip to clear, and stopping it takes all the time there is.
        if (!OutputEnabled)
            Converter.ClearTrips();
        Stop(ControllerState.Off);
        Fault = _remembered = Fault.None;
        Retries = 0;
        _stuckSense.Dismiss();
    }

    /// <summary>The serial link gets what is left of this tick, once the commands are written.</summary>
    private protected void GiveLinkATurn() => _isLinksTurn = true;

    /// <summary>A tick in which the equipment or the link wants the lamp off.</summary>
    private protected Fault Rest(int nowUs)
    {
        if (OutputEnabled || State != ControllerState.Off)
        {
            PowerDown(nowUs);
            return Fault.None;
        }

        GiveLinkATurn();
        return CheckSenseWhileOff(nowUs);
    }

    /// <summary>
    /// A tick while latched off, on a part whose enable input clears a fault. A pulse of any length does that.
    /// </summary>
    private protected Fault AwaitDisable(int nowUs)
    {
        if (Readings[Reading.Enabled] != 0 && Readings[Reading.WasDisabled] == 0)
            return CheckSenseWhileOff(nowUs);

        PowerDown(nowUs);
        return Fault.None;
    }

    private protected void EnableOutput()
    {
        Converter.EnableGates();
        OutputEnabled = true;
        State = ControllerState.Starting;
    }

    private protected void Stop(ControllerState state)
    {
        State = state;
        if (!OutputEnabled)
            return;

        Converter.DisableGates();
        OutputEnabled = false;
        Warning = Fault.None;
        Dimmer.Reset();
        FollowDimming(false);
        Stopped();
    }

    /// <summary>
    /// Lets the equipment's own dimming signal make gaps, or stops it. Tells whether that is a change.
    /// </summary>
    private protected bool FollowDimming(bool follows)
    {
        if (follows == _followsDimming)
            return false;

        _followsDimming = follows;
        Converter.SetOutput(Output.FollowDimming, follows);
        return true;
    }

    private Fault Decide(int[] readings, int nowUs)
    {
        // A bad ADC would pass for a low supply, which clears faults, so it is judged first.
        AdcCheck adc = _adc;
        if (!adc.Accepts(readings[Reading.Reference]))
            return DoubtAdc();
        if (readings[Reading.Supply] < _leastSupply)
            return Fault != Fault.None && adc.IsInDoubt ? StayLatched(nowUs) : LockOut(nowUs);
        if (Fault != Fault.None)
            return StayLatched(nowUs);
        if (readings[Reading.Stalled] != 0)
            return readings[Reading.TimedOut] != 0 ? Fault.FirmwareStalled : Fault.StallWireOpen;
        return Operate(readings, nowUs);
    }

    // There is time only to turn the gates off; the next tick does the rest.
    private void Latch(Fault fault)
    {
        _bus.WriteList(_disablePlan, Commands);
        Fault = fault;
        State = ControllerState.Fault;
        _isLinksTurn = false;
    }

    // The rest of what a new fault calls for. Tells whether there was any.
    private bool FinishLatching()
    {
        if (Fault == _remembered && !OutputEnabled)
            return false;

        Stop(ControllerState.Fault);
        _remembered = Fault;
        _map.Remember(Fault);
        return true;
    }

    // What is seen with the gates off may replace the first cause, as it is the better evidence.
    private Fault StayLatched(int nowUs)
    {
        if (FinishLatching())
            return Fault.None;

        Fault latched = Fault, seen = WhileLatched(nowUs);
        _isLinksTurn = Fault != Fault.None;
        return seen == latched ? Fault.None : seen;
    }

    private Fault DoubtAdc()
    {
        if (Fault == Fault.None)
            return _adc.HasFailed ? Fault.AdcFault : Fault.None;

        _isLinksTurn = !FinishLatching();
        return Fault.None;
    }

    // Once locked out, every tick comes here until the supply has passed the start level.
    private Fault LockOut(int nowUs)
    {
        _isLinksTurn = !OutputEnabled;
        bool hasStarted = Readings[Reading.Supply] >= _startSupply;
        _leastSupply = hasStarted ? _stopSupply : int.MaxValue;
        if (!hasStarted)
            PowerDown(nowUs);
        return Fault.None;
    }

    // A stage that needs its gates to make any current can only be misread if it shows some without them.
    private Fault CheckSenseWhileOff(int nowUs)
    {
        bool showsCurrent = Readings[Reading.Tracking] != 0 && Readings[Reading.LampCurrent] > LitCounts;
        return _stuckSense.Confirm(showsCurrent ? Fault.SenseStuck : Fault.None, nowUs, Suspicion.IdlePatienceUs);
    }
}
