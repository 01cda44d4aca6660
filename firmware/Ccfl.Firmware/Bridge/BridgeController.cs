using Ccfl.Hal;

namespace Ccfl.Firmware.Bridge;

/// <summary>The UBA2074 and UBA2074A: ignition, current regulation and the protections (sections 7.4 to 7.10).</summary>
internal sealed class BridgeController : Controller
{
    // Speeds of the sweep. The chip discharges CVFB as fast as it charges it on over-voltage, and twice as fast on hard switching.
    private const int OverVoltageSpeed = -PhaseModulator.FullSpeed, HardSwitchingSpeed = 2 * OverVoltageSpeed, VoltageLimitedSpeed = 8 * OverVoltageSpeed;

    // The loop's three turns make up for the other two, except at the over-voltage level, where long steps would ring the tank to its limit.
    private const int LoopSpeed = PhaseModulator.FullSpeed * Rota.Jobs / 3;

    // The phase rises to its most in this time, before the sweep starts.
    private const int OpeningUs = 4000;

    private readonly BridgePart _part;
    private readonly PhaseModulator _modulator;
    private readonly FaultTimer _timer;
    private readonly LampOnDetector _lamp;
    private readonly Alarms _alarms;
    private readonly int _leastDutyCounts, _dutySpanCounts;
    private int _startedAtUs;
    private bool _isOpen;
    private bool _isNormal;
    private Fault _unheardAlarm;

    public BridgeController(BridgePart part, Settings settings, Converter converter)
        : base(settings, converter, part.StartSupplyMv, part.StopSupplyMv, BridgePart.LeastDutyPermille)
    {
        _part = part;
        _modulator = new PhaseModulator(part, settings, Scale, Commands);
        _timer = new FaultTimer(settings[Setting.TimingCapacitorNf], converter);
        _lamp = new LampOnDetector(settings[Setting.TickUs]);
        _alarms = new Alarms(part, _timer);
        _leastDutyCounts = Scale.DimCounts(BridgePart.LeastDutyMv);
        _dutySpanCounts = Scale.DimCounts(BridgePart.FullDutyMv) - _leastDutyCounts;
    }

    internal override int FrequencyHz(int channel) => channel == 0 ? Converter.ClockHz / _modulator.Period : 0;

    internal override int Drive(int channel) => channel == 0 ? _modulator.PhaseDecidegrees : 0;

    private protected override ConverterSetup DescribeStage() =>
        new() { PeriodCounts = Commands[BridgeCommand.LastCount] + 1, DeadTimeNs = _part.NonOverlapNs };

    private protected override Fault Operate(int[] readings, int nowUs)
    {
        if (readings[Reading.Enabled] == 0 || readings[Reading.WasDisabled] != 0 || BrightnessPermille <= 0)
            return Rest(nowUs);
        if (readings[Reading.Tripped] != 0)
            return Fault.OverCurrent;
        if (!_isOpen)
            return Open(nowUs);

        Fault alarm = _alarms.Sense(readings, nowUs);
        if (alarm != Fault.None)
            Protect(alarm, readings);

        // The link leaves time for no more than that.
        Job job = Rota.JobOf(readings);
        if (job == Job.Link)
            return ServeLink(alarm);

        // A tick that changes an output has done enough.
        bool wasSignalled = _timer.IsSignalled;
        Fault expired = RunFaultTimer(nowUs);
        if (expired != Fault.None || wasSignalled != _timer.IsSignalled || Sequence())
            return expired;

        // Dimming takes the loop's turn, unless an alarm has moved the frequency.
        if (job == Job.SetBursts && alarm != Fault.OverVoltage && alarm != Fault.HardSwitching)
            Dim(readings);
        else
            Regulate(readings, alarm);
        return Fault.None;
    }

    private protected override Fault WhileLatched(int nowUs) => AwaitDisable(nowUs);

    private protected override void Stopped()
    {
        _modulator.Reset();
        _isOpen = _isNormal = false;
    }

    // nonFAULT stays low through a stop, until this.
    private protected override void PowerDown(int nowUs)
    {
        _timer.Reset();
        base.PowerDown(nowUs);
    }

    private Fault Open(int nowUs)
    {
        if (!OutputEnabled)
        {
            _startedAtUs = nowUs;
            _unheardAlarm = Fault.None;
            _timer.Reset();
            _lamp.IsOn = false;
            EnableOutput();
        }

        int openUs = nowUs - _startedAtUs;
        _isOpen = openUs >= OpeningUs;
        _modulator.Open(_isOpen ? OpeningUs : openUs, OpeningUs);
        return Fault.None;
    }

    private void Protect(Fault alarm, int[] readings)
    {
        _unheardAlarm = alarm;
        if (alarm == Fault.OverVoltage)
            _modulator.Sweep(readings[BridgeReading.VoltageLimited] != 0 ? VoltageLimitedSpeed : OverVoltageSpeed);
        else if (alarm == Fault.HardSwitching)
            _modulator.Sweep(HardSwitchingSpeed);
    }

    private Fault ServeLink(Fault alarm)
    {
        if (alarm == Fault.OverVoltage)
            _modulator.Apply(0, maySync: false);
        GiveLinkATurn();
        return Fault.None;
    }

    // Gives the cause once the time is up.
    private Fault RunFaultTimer(int nowUs)
    {
        Fault seen = _unheardAlarm;
        bool isSwept = _modulator.IsSwept;
        if (seen != Fault.None)
            _unheardAlarm = Fault.None;
        if ((seen == Fault.None || seen == Fault.External) && isSwept && !_lamp.IsOn)
            seen = Fault.IgnitionFailure;
        if (seen == Fault.None && Warning == Fault.None)
            return Fault.None;

        FaultTimer timer = _timer;
        Fault expired = timer.Update(seen, isSwept, nowUs);
        Warning = timer.Cause;
        return expired;
    }

    // Dimming and synchronisation wait for the end of the sweep, and go on only through an external fault. Tells whether that changed.
    private bool Sequence()
    {
        Fault cause = Warning;
        _isNormal = _modulator.IsSwept && (cause == Fault.None || cause == Fault.External);
        return FollowDimming(_isNormal);
    }

    // As on the chip, an over-voltage freezes the current loop, so that it does not undo the rise in frequency.
    private void Regulate(int[] readings, Fault alarm)
    {
        PhaseModulator modulator = _modulator;
        Driven driven = alarm == Fault.OverVoltage ? Driven.NotAtAll : LampSense.TakeDriven(readings, 0);
        if (driven != Driven.NotAtAll)
        {
            bool isOver = HoldCurrent(readings, driven);
            if (!modulator.IsSwept && alarm != Fault.HardSwitching && (!isOver || modulator.IsAtLeastPhase))
                modulator.Sweep(Warning == Fault.OverVoltage ? PhaseModulator.FullSpeed : LoopSpeed);
        }

        bool maySync = _isNormal;
        modulator.Apply(maySync && readings[BridgeReading.Synced] != 0 ? readings[BridgeReading.Period] : 0, maySync);
    }

    // Tells whether the current is too high. The sweep then waits for the phase to catch up.
    private bool HoldCurrent(int[] readings, Driven driven)
    {
        int target = Dimmer.TargetCounts, current = readings[Reading.LampCurrent], error = target - current;
        LampOnDetector lamp = _lamp;
        lamp.Update(current, target, driven);
        if (lamp.IsOn)
            State = ControllerState.Running;

        // Hardware's limit hides how far the phase is too high. Below the target it is the waveform that meets the limit, and the loop goes on.
        bool isLimited = LampSense.TakeLimited(readings, 0) || readings[BridgeReading.Unlimited] == 0;
        if (isLimited && driven == Driven.Throughout && error < 0)
        {
            _modulator.BackOff();
            return true;
        }

        _modulator.Steer(error, driven);
        return error <= -(target >> 5);
    }

    // PWMa, from the least duty to full.
    private void Dim(int[] readings)
    {
        DimFilter.Update(readings);
        const int Least = BridgePart.LeastDutyPermille;
        int share = Least + ((Dimmer.Full - Least) * (DimFilter.Counts - _leastDutyCounts) / _dutySpanCounts);
        Dimmer.Update(BrightnessPermille, share < Least ? Least : share > Dimmer.Full ? Dimmer.Full : share, Dimmer.Full, burstsAllowed: true);
    }
}
