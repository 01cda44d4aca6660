using Ccfl.Hal;

namespace Ccfl.Firmware.Buck;

/// <summary>
/// The UCC3972, UCC3973 and UCC3974. Every tick protects each channel; two channels take turns at the rest.
/// </summary>
internal sealed class BuckController : Controller
{
    private readonly BuckPart _part;
    private readonly ModeSequencer _mode;
    private readonly BuckDimInput _dimInput;

    // The same channel twice, on a part that has only one.
    private readonly BuckChannel _first, _second;
    private readonly int _clockHz;

    // With two channels to protect, a tick that runs the loop has no time to report.
    private readonly Job _reportingJob;
    private ModePhase _phase;
    private DimUse _dimUse;
    private bool _burstsAllowed;

    public BuckController(BuckPart part, Settings settings, Converter converter)
        : base(
            settings, converter,
            BuckPart.StartSupplyMv,
            BuckPart.StartSupplyMv - part.LockOutHysteresisMv,
            Dimmer.ShareOfPeriodUs(settings, Dimmer.LeastBurstPermille))
    {
        _part = part;
        _dimUse = part.HasDimmingOscillator ? DimUse.Ignored : DimUse.Feedback;
        Dimmer.ExcessUs = settings[Setting.BurstLeadUs] / 7;
        _clockHz = converter.ClockHz;
        _reportingJob = part.Channels > 1 ? Job.Dim : Job.Report;
        _mode = new ModeSequencer(part, settings[Setting.TimingCapacitorNf]);
        _dimInput = new BuckDimInput(settings, Scale);
        _first = new BuckChannel(0, part, settings, converter, Scale);
        _second = part.Channels > 1 ? new BuckChannel(1, part, settings, converter, Scale) : _first;
    }

    // Zero detect comes twice in the lamp's cycle.
    internal override int FrequencyHz(int channel) =>
        PeriodOf(channel) is var period && period > 0 ? _clockHz / (2 * period) : 0;

    internal override int Drive(int channel) =>
        PeriodOf(channel) is var period && period > 0 ? 1000 * Commands[BuckCommand.OnTime + channel] / period : 0;

    private protected override ConverterSetup DescribeStage()
    {
        int clampMv = _part.ClampMv != 0 ? _part.ClampMv : Settings[Setting.ExternalClampMv];
        return new ConverterSetup
        {
            PeriodCounts = Scale.PeriodCounts(Settings[Setting.LowestHz]),
            OpenLampLevelMv = _part.OpenLampMv / AdapterScale.BuckPinDivider,
            ClampLevelMv = clampMv != 0 ? clampMv / AdapterScale.BuckPinDivider : AdapterScale.HighestLevelMv,
        };
    }

    private protected override Fault Operate(int[] readings, int nowUs)
    {
        ModePhase phase = _mode.Sense(readings, BrightnessPermille > 0, nowUs);

        Fault fault = Protect(readings, phase);
        if (fault != Fault.None)
            return fault;

        // A tick that changes the phase has done enough.
        if (phase != _phase)
            return Sequence(phase, nowUs);
        if (phase < ModePhase.Blanking)
            return Wait(nowUs);

        Job job = Rota.JobOf(readings);
        BuckChannel channel = ChannelOf(readings);
        if (job == Job.Report || job == Job.Spare)
        {
            if (phase > ModePhase.Blanking && channel.HasShorted(readings))
                return Fault.LampShorted;
            channel.Regulate(readings, Dimmer.TargetCounts);
        }
        else if (job == Job.Dim)
        {
            channel.FollowSupply(readings);
        }

        return DoJob(job, channel, readings, nowUs);
    }

    private protected override Fault WhileLatched(int nowUs) => ChannelOf(Readings).Diagnosis.WhileOff(Readings, nowUs);

    private protected override void Stopped()
    {
        _first.Reset();
        _second.Reset();
        _burstsAllowed = false;
    }

    private protected override void PowerDown(int nowUs)
    {
        _mode.Discharge(nowUs);
        _phase = ModePhase.Disabled;
        BlankingEnded = false;
        base.PowerDown(nowUs);
    }

    private BuckChannel ChannelOf(int[] readings) => Rota.IsFirstChannelsTurn(readings) ? _first : _second;

    private Fault Protect(int[] readings, ModePhase phase)
    {
        if (phase < ModePhase.Blanking || !OutputEnabled)
            return Fault.None;

        BuckChannel first = _first, second = _second;
        Fault fault = first.Protect(readings, 0, phase);
        return fault == Fault.None && second != first ? second.Protect(readings, BuckReading.Stride, phase) : fault;
    }

    private Fault Sequence(ModePhase phase, int nowUs)
    {
        // A start that comes late, as after a slow boot, still gives the lamp its full time to strike.
        if (_phase == ModePhase.Disabled && phase >= ModePhase.Blanking)
        {
            _mode.Pause(nowUs);
            phase = ModePhase.Blanking;
        }

        _phase = phase;
        BlankingEnded = _first.Diagnosis.ShouldBeLit = _second.Diagnosis.ShouldBeLit = phase > ModePhase.Blanking;
        if (phase < ModePhase.Blanking)
        {
            Stop(phase == ModePhase.Disabled ? ControllerState.Off : ControllerState.Starting);
        }
        else if (!OutputEnabled)
        {
            EnableOutput();
        }

        // The UCC3974 looks at LFDSYNC as MODE passes 4 V.
        if (_part.HasDimmingOscillator)
        {
            _dimUse = phase < ModePhase.Normal ? DimUse.Ignored
                : Readings[BuckReading.LfdSync] != 0 ? DimUse.Digital
                : DimUse.Oscillator;
            FollowDimming(_dimUse == DimUse.Digital);
        }

        return Fault.None;
    }

    // With the output low, a tank that runs or a current that shows is a fault.
    private Fault Wait(int nowUs)
    {
        GiveLinkATurn();
        return WhileLatched(nowUs);
    }

    private Fault DoJob(Job job, BuckChannel channel, int[] readings, int nowUs)
    {
        if (job == Job.Diagnose)
            return channel.Diagnose(readings, nowUs);

        if (job == Job.Spare)
        {
            if (!_burstsAllowed)
                AllowBursts();
            return Fault.None;
        }

        if (job == Job.Link)
            GiveLinkATurn();
        else if (job == Job.Dim)
            Dim(readings);

        if (job == _reportingJob)
            Report(readings);
        return Fault.None;
    }

    // A tick that has high cycles to count leaves time for only half of this. So one turn reads, and the next acts.
    private void Dim(int[] readings)
    {
        if (Rota.IsFirstChannelsTurn(readings))
            DimFilter.Update(readings);
        else
            SetBursts();
    }

    private void SetBursts()
    {
        int brightness = BrightnessPermille, burstShare = Dimmer.Full;
        if (_dimUse == DimUse.Feedback)
            brightness = brightness * _dimInput.FeedbackShare(DimFilter.Counts) / FullBrightness;
        else if (_dimUse == DimUse.Oscillator)
            burstShare = _dimInput.OscillatorShare(DimFilter.Counts);

        Dimmer.Update(brightness, burstShare, Dimmer.Full, _burstsAllowed);
    }

    private void Report(int[] readings)
    {
        BuckChannel first = _first, second = _second;
        Fault warning = first.Diagnosis.Warning;
        Warning = warning != Fault.None ? warning : second.Diagnosis.Warning;
        if (State != ControllerState.Running && first.IsLit(readings) && second.IsLit(readings))
            State = ControllerState.Running;
    }

    // Bursts wait until the loop has found the drive that they will hold, or blanking is over.
    private void AllowBursts()
    {
        bool allowed = BlankingEnded || (_first.HasSettled && _second.HasSettled);
        _burstsAllowed = allowed;
        if (_dimUse == DimUse.Feedback)
            FollowDimming(allowed);
    }

    private int PeriodOf(int channel) => channel == 0 ? _first.Period : _second != _first ? _second.Period : 0;
}
