using Ccfl.Hal;

namespace Ccfl.Firmware.Piezo;

/// <summary>The UCC3975, UCC3976 and UCC3977's state diagram (figure 5). The three differ only in their adapters.</summary>
internal sealed class PiezoController : Controller
{
    private const int StartSupplyMv = 2850, StopSupplyMv = 2650, DeadTimeNs = 250, MostRetries = 7;

    // Lets the ceramic ring down, so that the next start does not add to what is left of the last.
    private const int RetryPauseUs = 15_000;

    // A shorter shutdown is a gap between bursts (figure 22), through which the loop is held.
    private const int LongestGapUs = 25_000;

    private readonly Vco _vco;
    private readonly ColdStart _coldStart;
    private readonly Rota _rota = new(Job.SetBursts);
    private readonly Suspicion _overCurrent = new();
    private readonly int _zeroCurrentCounts, _overCurrentCounts;
    private bool _isDriving;
    private bool _hasSettled;
    private int _pausedAtUs;
    private int _enabledAtUs;

    public PiezoController(Settings settings, Converter converter)
        : base(settings, converter, StartSupplyMv, StopSupplyMv, Dimmer.LeastBurstPermille)
    {
        _vco = new Vco(settings, Scale, Commands);
        _coldStart = new ColdStart(settings[Setting.TickUs]);
        _zeroCurrentCounts = Scale.DimCounts(settings[Setting.ZeroCurrentMv]);
        _overCurrentCounts = Scale.OverCurrentCounts;
    }

    internal override int FrequencyHz(int channel) => channel == 0 ? Converter.ClockHz / (Commands[PiezoCommand.LastCount] + 1) : 0;

    private protected override ConverterSetup DescribeStage() =>
        new() { PeriodCounts = Commands[PiezoCommand.LastCount] + 1, DeadTimeNs = DeadTimeNs };

    private protected override Fault Operate(int[] readings, int nowUs)
    {
        if (SenseShutdown(readings, nowUs) || BrightnessPermille <= 0)
            return Rest(nowUs);

        if (_isDriving && readings[Reading.Tripped] != 0)
            return Protect(readings, nowUs);

        if (!_isDriving)
            return Sequence(readings, nowUs);

        // A tick that ends an attempt has done enough.
        Job job = _rota.Next();
        Fault fault = Regulate(readings, nowUs);
        if (fault == Fault.None && _isDriving)
            DoJob(job, readings);
        return fault;
    }

    private protected override Fault WhileLatched(int nowUs) => AwaitDisable(nowUs);

    private protected override void Stopped()
    {
        _vco.Reset();
        _isDriving = _hasSettled = false;
        _overCurrent.Dismiss();
    }

    private bool SenseShutdown(int[] readings, int nowUs)
    {
        if (readings[Reading.Enabled] == 0 && readings[Reading.WasDisabled] == 0)
            return !OutputEnabled || nowUs - _enabledAtUs > LongestGapUs;

        _enabledAtUs = nowUs;
        return false;
    }

    // Hardware has already cut the gates off.
    private Fault Protect(int[] readings, int nowUs) => readings[PiezoReading.OpenLamp] != 0 ? Retry(Fault.OpenLamp, nowUs) : Fault.OverCurrent;

    // Starts the first attempt at once, and a later one after its pause.
    private Fault Sequence(int[] readings, int nowUs)
    {
        if (OutputEnabled && nowUs - _pausedAtUs < RetryPauseUs)
        {
            GiveLinkATurn();
            return Fault.None;
        }

        LampSense.TakeLimited(readings, 0);
        if (Retries == 0)
            _coldStart.Begin();
        _isDriving = true;
        Converter.ClearTrips();
        EnableOutput();
        return Fault.None;
    }

    private Fault Regulate(int[] readings, int nowUs)
    {
        Driven driven = LampSense.TakeDriven(readings, 0);
        if (driven == Driven.NotAtAll)
            return Fault.None;

        int current = readings[Reading.LampCurrent];
        if (current > LitCounts)
            HoldCurrent(current, driven, LampSense.TakeLimited(readings, 0));
        else
            _vco.Sweep(_coldStart.Speed(readings, driven), driven);

        if (_vco.IsAtBottom)
            return Retry(Fault.NoLock, nowUs);
        return _overCurrent.Confirm(current > _overCurrentCounts ? Fault.OverCurrent : Fault.None, nowUs, Suspicion.IdlePatienceUs);
    }

    private void HoldCurrent(int current, Driven driven, bool isLimited)
    {
        int target = Dimmer.TargetCounts, error = target - current;
        if (isLimited)
            error = ErrorAmplifier.WhileLimited(error, target >> 1, driven);
        if (error < target >> 5 && !_hasSettled)
        {
            _hasSettled = true;
            _coldStart.End();
            State = ControllerState.Running;
        }

        _vco.Steer(error, driven);
    }

    private void DoJob(Job job, int[] readings)
    {
        if (job == Job.SmoothDimming)
            DimFilter.Update(readings);
        else if (job == Job.Link)
            GiveLinkATurn();
        else
            SetBursts();
    }

    // Equation 13, as a share of the current at 0 V. Bursts wait until the loop has found the frequency that they will hold.
    private void SetBursts()
    {
        int currentShare = Dimmer.Full * (_zeroCurrentCounts - DimFilter.Counts) / _zeroCurrentCounts;
        Dimmer.Update(BrightnessPermille, Dimmer.Full, currentShare, _hasSettled);
    }

    private Fault Retry(Fault cause, int nowUs)
    {
        if (Retries == MostRetries)
            return cause;

        Converter.DisableGates();
        Dimmer.Reset();
        Stopped();
        Retries++;
        State = ControllerState.Starting;
        _pausedAtUs = nowUs;
        return Fault.None;
    }
}
