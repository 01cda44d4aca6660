using Ccfl.Hal;

namespace Ccfl.Firmware.Bridge;

/// <summary>
/// The UBA2074 and UBA2074A: ignition, current regulation and the protections (sections 7.4 to 7.10).
/// </summary>
internal sealed class BridgeController : Controller
{
    // Speeds of the sweep. The chip discharges CVFB as fast as it charges it on over-voltage,
    // and twice as fast on hard switching.
    private const int OverVoltageSpeed = -PhaseModulator.FullSpeed,
        HardSwitchingSpeed = 2 * OverVoltageSpeed,
        VoltageLimitedSpeed = 8 * OverVoltageSpeed;

    // The loop's three turns make up for the other two, except at the over-voltage level,
    // where long steps would ring the tank to its limit.
    private const int LoopTurns = 3, LoopSpeed = PhaseModulator.FullSpeed * Rota.Jobs / LoopTurns;

    // While over-voltage holds the sweep back, some lamp is dark. The others must not be made to carry all its share.
    private const int PartLitTenths = 7;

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
    private Driven _lastDriven;
    private Fault _unheardAlarm;

    public BridgeController(BridgePart part, Settings settings, Converter converter)
        : base(
            settings, converter,
            part.StartSupplyMv,
            part.StopSupplyMv,
            Dimmer.ShareOfPeriodUs(settings, BridgePart.LeastDutyPermille))
    {
        _part = part;
        int turnUs = Rota.TurnUs(settings, LoopTurns);
        _modulator = new PhaseModulator(part, settings, Scale, Commands, turnUs);
        _timer = new FaultTimer(settings[Setting.TimingCapacitorNf], converter);
        _lamp = new LampOnDetector(turnUs);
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
        {
            GiveLinkATurn();
            return Fault.None;
        }

        // A tick in which the fault timer or the mode moves on has done enough.
        bool isSwept = _modulator.IsSwept;
        if (_timer.Update(TakeTrouble(isSwept), isSwept, nowUs))
            return ReportTimer();
        if (Sequence(isSwept))
            return Fault.None;

        // As on the chip, an over-voltage freezes the current loop, so that it does not undo the rise in frequency.
        if (alarm == Fault.OverVoltage)
            return Fault.None;

        // Dimming takes the loop's turn.
        if (job == Job.Dim)
            Dim(readings);
        else
            Regulate(readings, maySweep: !isSwept && !IsStrained(readings), nowUs);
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
        if (alarm == Fault.HardSwitching)
        {
            _modulator.Sweep(HardSwitchingSpeed);
        }
        else if (alarm == Fault.OverVoltage)
        {
            _modulator.Sweep(readings[BridgeReading.VoltageLimited] != 0 ? VoltageLimitedSpeed : OverVoltageSpeed);
            _modulator.Apply(0, maySync: false);
        }
    }

    // What the fault timer is to hear of. Lamps that are not on are no fault until the sweep is over.
    private Fault TakeTrouble(bool isSwept)
    {
        Fault alarm = _unheardAlarm;
        if (alarm != Fault.None)
            _unheardAlarm = Fault.None;
        bool isOwnAlarm = alarm != Fault.None && alarm != Fault.External;
        return isOwnAlarm || !isSwept || _lamp.IsOn ? alarm : Fault.IgnitionFailure;
    }

    private Fault ReportTimer()
    {
        Warning = _timer.Cause;
        return _timer.HasRunOut ? Warning : Fault.None;
    }

    // Dimming and synchronisation wait for the end of the sweep, and go on only through an external fault.
    // Tells whether that changed.
    private bool Sequence(bool isSwept)
    {
        Fault cause = Warning;
        bool isNormal = isSwept && (cause == Fault.None || cause == Fault.External);
        if (isNormal == _isNormal)
            return false;

        _isNormal = isNormal;
        return FollowDimming(isNormal);
    }

    private static bool IsStrained(int[] readings) =>
        readings[BridgeReading.HardSwitching] != 0 || readings[BridgeReading.OverCurrent] != 0;

    private void Regulate(int[] readings, bool maySweep, int nowUs)
    {
        PhaseModulator modulator = _modulator;
        Driven driven = LampSense.TakeDriven(readings, 0);
        if (driven != Driven.NotAtAll)
        {
            bool isHeldByVoltage = maySweep && Warning == Fault.OverVoltage;
            bool isOver = HoldCurrent(readings, modulator, driven, isHeldByVoltage, nowUs);
            if (maySweep && (!isOver || modulator.IsAtLeastPhase))
                modulator.Sweep(isHeldByVoltage ? PhaseModulator.FullSpeed : LoopSpeed);
        }

        bool maySync = _isNormal;
        modulator.Apply(maySync && readings[BridgeReading.Synced] != 0 ? readings[BridgeReading.Period] : 0, maySync);
    }

    // Tells whether the current is too high. The sweep then waits for the phase to catch up.
    private bool HoldCurrent(int[] readings, PhaseModulator modulator, Driven driven, bool isHeldByVoltage, int nowUs)
    {
        int target = Dimmer.TargetCounts, current = readings[Reading.LampCurrent];
        if (isHeldByVoltage)
            target = target * PartLitTenths / 10;
        if (_lamp.Update(current, target, driven))
            State = ControllerState.Running;

        int error = target - current;
        if (IsLimited(readings, driven))
            return AnswerLimit(error, target, nowUs);

        modulator.Steer(error, driven);
        return error <= -(target >> 5);
    }

    // Hardware's limit hides how far the phase is too high.
    // A burst's start may ring up to it, which can reach into the turn after.
    private bool IsLimited(int[] readings, Driven driven)
    {
        Driven before = _lastDriven;
        _lastDriven = driven;
        bool isLimited = LampSense.TakeLimited(readings, 0) || readings[BridgeReading.Unlimited] == 0;
        return isLimited && driven == Driven.Throughout && before == Driven.Throughout;
    }

    // With the current short of its target, it is the waveform that meets the limit.
    // The loop then goes on, as the chip's would, and over-current decides. Either way the sweep waits for this turn.
    private bool AnswerLimit(int error, int target, int nowUs)
    {
        bool isAllPeaks = error > 0 && (error > target >> 3 || Warning != Fault.None || _alarms.WasUpsetLately(nowUs));
        if (isAllPeaks)
            _modulator.Steer(error, Driven.Throughout);
        else
            _modulator.BackOff();
        return true;
    }

    // PWMa, from the least duty to full.
    private void Dim(int[] readings)
    {
        DimFilter.Update(readings);
        const int Least = BridgePart.LeastDutyPermille;
        int share = Least + ((Dimmer.Full - Least) * (DimFilter.Counts - _leastDutyCounts) / _dutySpanCounts);
        Dimmer.Update(
            BrightnessPermille,
            share < Least ? Least : share > Dimmer.Full ? Dimmer.Full : share,
            Dimmer.Full,
            burstsAllowed: true);
    }
}
