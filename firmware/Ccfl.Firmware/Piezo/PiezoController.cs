using Ccfl.Hal;

namespace Ccfl.Firmware.Piezo;

/// <summary>
/// The UCC3975, UCC3976 and UCC3977's state diagram (figure 5). The three differ only in their adapters.
/// </summary>
internal sealed class PiezoController : Controller
{
    private const int StartSupplyMv = 2850, StopSupplyMv = 2650, DeadTimeNs = 250, MostRetries = 7;

    // Lets the ceramic ring down, so that the next start does not add to what is left of the last.
    private const int RetryPauseUs = 15_000;

    // The start of a burst may ring the ceramic up to the current limit, but not for this long.
    private const int RingingUs = 2000;

    private const int LoopTurns = 3, ShortestRingUs = 60;

    private readonly Vco _vco;
    private readonly ColdStart _coldStart;
    private readonly ShutdownInput _shutdown = new();
    private readonly Suspicion _overCurrent = new();
    private readonly int _zeroCurrentCounts, _overCurrentCounts, _turnUs;
    private bool _isDriving;
    private bool _hasSettled;
    private bool _ignoresShutdown;
    private int _pausedAtUs;
    private int _limitedUs;

    public PiezoController(Settings settings, Converter converter)
        : base(settings, converter, StartSupplyMv, StopSupplyMv, LeastLightUs(settings))
    {
        _turnUs = Rota.TurnUs(settings, LoopTurns);
        _vco = new Vco(settings, Scale, converter, _turnUs);
        _coldStart = new ColdStart(_turnUs);
        _zeroCurrentCounts = Scale.DimCounts(settings[Setting.ZeroCurrentMv]);
        _overCurrentCounts = Scale.OverCurrentCounts;
        Dimmer.ExcessUs = settings[Setting.BurstLeadUs] / 5;
    }

    internal override int FrequencyHz(int channel) =>
        channel == 0 ? Converter.ClockHz / (Commands[PiezoCommand.LastCount] + 1) : 0;

    private protected override ConverterSetup DescribeStage() =>
        new() { PeriodCounts = Commands[PiezoCommand.LastCount] + 1, DeadTimeNs = DeadTimeNs };

    private protected override Fault Operate(int[] readings, int nowUs)
    {
        if (_shutdown.Sense(readings, nowUs) || BrightnessPermille <= 0)
            return Rest(nowUs);

        if (_isDriving && readings[Reading.Tripped] != 0)
            return Protect(readings, nowUs);

        if (!_isDriving)
            return Sequence(readings, nowUs);

        // There is nothing to diagnose, so the link has that turn too. Dimming is split in two, to fit beside the loop.
        Job job = Rota.JobOf(readings);
        Fault fault = job == Job.Link || job == Job.Diagnose ? Fault.None : Regulate(readings, nowUs);

        // A tick that ends an attempt has done enough.
        if (fault == Fault.None && _isDriving)
            DoJob(job, readings);
        return fault;
    }

    private protected override Fault WhileLatched(int nowUs)
    {
        // Bursts must not clear a fault, or the retries would never end.
        ShutdownInput shutdown = _shutdown;
        shutdown.Sense(Readings, nowUs);
        return shutdown.IsBursting ? Fault.None : AwaitDisable(nowUs);
    }

    private protected override void Stopped()
    {
        _vco.Reset();
        _isDriving = _hasSettled = false;
        _overCurrent.Dismiss();
    }

    // The ceramic must ring up to the lamp's re-strike voltage,
    // and then gives at least this much light as it rings down.
    private static int LeastLightUs(Settings settings)
    {
        int ringUs = settings[Setting.BurstLeadUs] > ShortestRingUs ? settings[Setting.BurstLeadUs] : ShortestRingUs;
        int leastDutyUs = Dimmer.ShareOfPeriodUs(settings, Dimmer.LeastBurstPermille);
        return ringUs > leastDutyUs ? ringUs : leastDutyUs;
    }

    // Hardware has already cut the gates off.
    private Fault Protect(int[] readings, int nowUs) =>
        readings[PiezoReading.OpenLamp] != 0 ? Retry(Fault.OpenLamp, nowUs) : Fault.OverCurrent;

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
        else
            _coldStart.BeginAgain();

        _isDriving = true;
        IgnoreShutdown(_shutdown.IsBursting);
        Converter.ClearTrips();
        EnableOutput();
        return Fault.None;
    }

    private Fault Regulate(int[] readings, int nowUs)
    {
        Driven driven = LampSense.TakeDriven(readings, 0);
        if (driven == Driven.NotAtAll)
            return Fault.None;

        // The equipment's bursts may be too short for any frequency to give their light.
        // A dark lamp near its limit is another matter.
        int current = readings[Reading.LampCurrent];
        bool mayBeTooShort = driven == Driven.InPart && _hasSettled && _shutdown.IsBursting;
        if (current > LitCounts || (mayBeTooShort && readings[PiezoReading.NearStrike] == 0))
            _vco.Steer(Error(readings, current, driven), driven, staysNear: mayBeTooShort);
        else
            _vco.Sweep(_coldStart.Speed(readings, _vco.Comp));

        if (_vco.IsAtBottom)
            return Retry(Fault.NoLock, nowUs);
        return _overCurrent.Confirm(
            current > _overCurrentCounts ? Fault.OverCurrent : Fault.None, nowUs, Suspicion.IdlePatienceUs);
    }

    private int Error(int[] readings, int current, Driven driven)
    {
        int target = Dimmer.TargetCounts, error = target - current;
        if (error < target >> 5 && !_hasSettled)
        {
            _hasSettled = true;
            _coldStart.End();
            State = ControllerState.Running;
        }

        // Hardware's limit hides how far the frequency is too low.
        bool isLimited = LampSense.TakeLimited(readings, 0) && driven == Driven.Throughout;
        int limitedUs = _limitedUs = isLimited ? _limitedUs + _turnUs : 0;
        return limitedUs > RingingUs ? -(target >> 1) : error;
    }

    private void DoJob(Job job, int[] readings)
    {
        if (job == Job.Report)
            IgnoreShutdown(_shutdown.IsBursting && !_hasSettled);
        else if (job == Job.Dim)
            Dim();
        else if (job == Job.Spare)
            DimFilter.Update(readings);
        else
            GiveLinkATurn();
    }

    // A lamp is started without gaps, whoever makes them. Each would ring the unloaded ceramic up to twice its voltage.
    private void IgnoreShutdown(bool ignores)
    {
        if (ignores == _ignoresShutdown)
            return;

        _ignoresShutdown = ignores;
        Converter.SetOutput(Output.IgnoreShutdown, ignores);
    }

    // Equation 13, as a share of the current at 0 V.
    // Bursts wait until the loop has found the frequency that they will hold.
    private void Dim()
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
