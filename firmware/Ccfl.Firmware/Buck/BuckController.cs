using Ccfl.Hal;

namespace Ccfl.Firmware.Buck;

/// <summary>The UCC3972 and UCC3973: lock-out, the MODE sequence and the fault latch around a <see cref="BuckChannel"/>.</summary>
public sealed class BuckController : Controller
{
    private const int TicksToStall = 3;

    private readonly BuckPart _part;
    private readonly BuckSettings _settings;
    private readonly BuckConverter _converter;
    private readonly BuckScale _scale;
    private readonly AdcCheck _adc;
    private readonly ModeSequencer _mode;
    private readonly Dimmer _dimmer;
    private readonly BuckChannel _channel;
    private readonly int _startSupplyCounts;
    private readonly int _stopSupplyCounts;
    private int _leastSupplyCounts;
    private ModePhase _phase;

    public BuckController(BuckPart part, BuckSettings settings, BuckConverter converter)
    {
        _part = part;
        _settings = settings;
        _converter = converter;
        _scale = new BuckScale(converter);
        _adc = new AdcCheck(converter.ReferenceCounts);
        _mode = new ModeSequencer(part, settings.ModeCapacitorNf);
        _dimmer = new Dimmer(settings, _scale);
        _channel = new BuckChannel(part, settings, converter, _scale);
        _leastSupplyCounts = _startSupplyCounts = _scale.SupplyCounts(part.StartSupplyMv);
        _stopSupplyCounts = _scale.SupplyCounts(part.StartSupplyMv - part.LockOutHysteresisMv);
        BrightnessPermille = settings.BrightnessPermille;
    }

    public override int SupplyMv => _scale.SupplyMv(_converter.Readings[BuckReading.Supply]);

    public override int LampCurrentUa => _channel.CurrentCounts * _settings.RatedCurrentUa / _scale.RatedCurrentCounts;

    public override void Start()
    {
        int clampMv = _part.ClampMv != 0 ? _part.ClampMv : _settings.ExternalClampMv;
        _converter.Start(new BuckSetup
        {
            FreeRunCounts = _converter.ClockHz / _settings.FreeRunHz,
            BurstPeriodUs = _dimmer.BurstPeriodUs,
            StallTimeoutUs = TicksToStall * _settings.TickUs,
            OpenLampLevelMv = _part.OpenLampMv / BuckAdapterScale.BuckPinDivider,
            ClampLevelMv = clampMv != 0 ? clampMv / BuckAdapterScale.BuckPinDivider : BuckAdapterScale.HighestLevelMv,
        });
    }

    public override void Tick(int elapsedUs)
    {
        BuckConverter converter = _converter;
        converter.Read();
        int[] readings = converter.Readings;

        // A bad ADC would pass for a low supply, which clears faults, so it is judged first.
        if (!_adc.IsSound(readings[BuckReading.Reference]))
        {
            if (_adc.HasFailed && Fault == Fault.None)
                Latch(Fault.AdcFault);
        }
        else if (readings[BuckReading.Supply] < _leastSupplyCounts)
        {
            LockOut();
        }
        else
        {
            _leastSupplyCounts = _stopSupplyCounts;
            Fault fault = Fault != Fault.None ? _channel.Idle(elapsedUs)
                : readings[BuckReading.Stalled] != 0 ? Fault.FirmwareStalled
                : Operate(readings, elapsedUs);

            // What is seen with the gate off may replace the first cause, as it is the better evidence.
            if (fault != Fault.None && fault != Fault && Fault != Fault.AdcFault)
                Latch(fault);
        }

        converter.Write();
    }

    private Fault Operate(int[] readings, int elapsedUs)
    {
        int brightness = BrightnessPermille;
        ModePhase phase = ModePhase.Held;
        if (readings[BuckReading.ModeReleased] == 0)
            _mode.Discharge();
        else if (brightness <= 0)
            _mode.Pause(elapsedUs);
        else
            phase = _mode.Charge(elapsedUs);

        if (phase != _phase)
            Enter(phase);

        BuckChannel channel = _channel;
        if (phase < ModePhase.Blanking)
            return channel.Idle(elapsedUs);

        Dimmer dimmer = _dimmer;
        bool blankingEnded = phase == ModePhase.Normal;
        dimmer.Update(brightness, readings[BuckReading.Dim], blankingEnded || channel.HasSettled);
        _converter.Commands[BuckCommand.BurstUs] = dimmer.BurstUs;

        Fault fault = channel.Regulate(dimmer, blankingEnded, elapsedUs);
        Warning = channel.Diagnosis.Warning;
        if (State == ControllerState.Starting && channel.CurrentCounts > channel.Diagnosis.LitCounts)
            State = ControllerState.Running;
        return fault;
    }

    private void Enter(ModePhase phase)
    {
        _phase = phase;
        BlankingEnded = phase == ModePhase.Normal;
        if (phase < ModePhase.Blanking)
        {
            Stop(phase == ModePhase.Held ? ControllerState.Off : ControllerState.Starting);
        }
        else if (!OutputEnabled)
        {
            _converter.EnableGate();
            OutputEnabled = true;
            State = ControllerState.Starting;
        }
    }

    private void LockOut()
    {
        _leastSupplyCounts = _startSupplyCounts;
        _mode.Discharge();
        Enter(ModePhase.Held);
        _converter.ClearTrips();
        Fault = Fault.None;
    }

    private void Latch(Fault fault)
    {
        Stop(ControllerState.Fault);
        Fault = fault;
    }

    private void Stop(ControllerState state)
    {
        _converter.DisableGate();
        _channel.Reset();
        OutputEnabled = false;
        Warning = Fault.None;
        State = state;
    }
}
