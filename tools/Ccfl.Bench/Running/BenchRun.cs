using Ccfl.Bench.Link;
using Ccfl.Bench.Rigs;
using Ccfl.Boards.Input;
using Ccfl.Emulator;
using Ccfl.Firmware;
using Ccfl.Firmware.Link;
using Ccfl.Scenarios;
using Ccfl.Scenarios.Steps;

namespace Ccfl.Bench.Running;

/// <param name="Error">What cut the run short, if anything did. The outcomes then go as far as it got.</param>
internal sealed record BenchResult(IReadOnlyList<Outcome> Outcomes, IReadOnlyList<string> Notes, Exception? Error);

/// <summary>
/// One scenario against a controller on a serial port. However it ends, the rig's power is off afterwards.
/// </summary>
internal sealed class BenchRun(Scenario scenario, Rig rig, Workbench bench, CancellationToken cancellation)
{
    // A poll is not begun if it could hold a step back.
    private const double PollSeconds = 0.11, PauseSeconds = 0.005, DischargeSeconds = 0.5, LongestStartSeconds = 20;

    private readonly Simulation _model = new(scenario.Board);
    private readonly Logbook _log = new();
    private readonly List<Outcome> _skippedSteps = [];
    private readonly List<string> _notes = [];
    private double _zeroSeconds = double.NaN;

    private double Now => bench.NowSeconds - _zeroSeconds;

    public BenchResult Run()
    {
        Exception? error = null;
        try
        {
            using var equipment = new Equipment(rig, bench);
            using var link = new ModbusClient(bench.PortName);
            bool isSound = false;
            try
            {
                Follow(equipment, link);
                isSound = !Judge().Any(outcome => outcome.Failed);
            }
            finally
            {
                if (rig.Power is null)
                    Leave(link, isSound);
            }
        }
        catch (Exception exception) when (exception is IOException or OperationCanceledException)
        {
            error = exception;
            _log.Departure ??= (_log.Statuses.LastOrDefault()?.FromSeconds ?? 0, "the run was cut short before this.");
        }

        return new BenchResult([.. _skippedSteps, .. Judge()], _notes, error);
    }

    private IEnumerable<Outcome> Judge() => scenario.Expectations.Select(new Referee(_log).Judge);

    private void Follow(Equipment equipment, ModbusClient link)
    {
        var hands = new Hands(rig, equipment, link, _model);
        var observer = new Observer(scenario, rig, equipment, link, _log, () => Now);
        hands.IdlePins();
        int storedBrightness = Prepare(hands, link);
        _zeroSeconds = bench.NowSeconds;
        if (rig.Power is null)
            AllowForMissedStart();
        else
            _log.Statuses.Add(new(0, 0, new Status(ControllerState.Off, Fault.None, Fault.None, 0)));

        // Steps that are due at zero are how things stand as the power comes on, unless they need the link.
        IEnumerable<Step> start = rig.Power is null ? [] : [new PowerStep(new Place(scenario.Source), 0, true)];
        foreach (Step step in scenario.Steps
            .TakeWhile(step => step.AtSeconds == 0)
            .Concat(start)
            .Concat(scenario.Steps.SkipWhile(step => step.AtSeconds == 0)))
        {
            Observe(observer, hands, step.AtSeconds);
            bool wasPowered = hands.IsPowered;
            if (hands.Take(step) is { } reason)
            {
                _skippedSteps.Add(new Outcome(
                    step.Place, false,
                    $"step at {Unit.Second.Format(step.AtSeconds)}: {step.Description}",
                    reason)
                { IsSkipped = true });
                _log.Departure = (
                    step.AtSeconds,
                    $"it depends on the step at {Unit.Second.Format(step.AtSeconds)}, which was skipped.");
                return;
            }

            if (hands.IsPowered && !wasPowered)
                Boot(hands, storedBrightness);
            _log.Steps.Add((step.AtSeconds, Now));
        }

        // One more of each, for what is expected at the very end.
        Observe(observer, hands, scenario.DurationSeconds);
        bench.WaitUntil(
            _zeroSeconds + scenario.DurationSeconds + _log.LatenessAt(scenario.DurationSeconds) + PauseSeconds,
            cancellation);
        if (hands.IsPowered)
            observer.ReadLink();
        bench.WaitUntil(
            bench.NowSeconds + _log.Sensors.Values.Select(sensor => sensor.ResponseSeconds).Append(0).Max(),
            cancellation);
        observer.ReadSensors();
    }

    // The scenario's clock stands still while the chip boots, except for the boot time that its board counts.
    private void Boot(Hands hands, int storedBrightness)
    {
        bench.WaitUntil(bench.NowSeconds + rig.BootSeconds, cancellation);
        _zeroSeconds += rig.BootSeconds - scenario.Board.BootSeconds;
        if (hands.BrightnessPermille != storedBrightness)
            hands.SendBrightness();
    }

    private void Observe(Observer observer, Hands hands, double untilSeconds)
    {
        while (Now < untilSeconds - 1e-6)
        {
            cancellation.ThrowIfCancellationRequested();
            observer.ReadSensors();
            if (hands.IsPowered
                && untilSeconds - Now > _log.Statuses
                    .TakeLast(3)
                    .Select(sample => 1.2 * (sample.ToSeconds - sample.FromSeconds))
                    .Append(PollSeconds)
                    .Max())
            {
                observer.ReadLink();
            }
            else
            {
                bench.WaitUntil(_zeroSeconds + Math.Min(untilSeconds, Now + PauseSeconds), cancellation);
            }
        }
    }

    // Finds out what is on the port. With a relay it ends with the power off, and without one with the lamp running.
    private int Prepare(Hands hands, ModbusClient link)
    {
        if (rig.Power is not null)
        {
            hands.SetPower(true);
            bench.WaitUntil(bench.NowSeconds + rig.BootSeconds, cancellation);
        }

        Identify(link);
        int storedBrightness = link.ReadHolding()[(int)HoldingRegister.BrightnessPermille];
        if (rig.Power is not null)
        {
            hands.SetPower(false);
            bench.WaitUntil(bench.NowSeconds + DischargeSeconds, cancellation);
            return storedBrightness;
        }

        hands.SendBrightness();
        link.Write(HoldingRegister.Enable, 1);
        for (double end = bench.NowSeconds + LongestStartSeconds; bench.NowSeconds < end
            && link.Read(InputRegister.State) == (int)ControllerState.Starting;)
        {
            cancellation.ThrowIfCancellationRequested();
        }

        bench.WaitUntil(bench.NowSeconds + (2 * PollSeconds), cancellation);
        return storedBrightness;
    }

    private void Identify(ModbusClient link)
    {
        int[] identity = link.Read(InputRegister.Part, InputRegister.SettingsChecksumLow - InputRegister.Part + 1);
        Settings settings = SettingsText.Read(_model.Mcu.SettingsText)!;
        if (identity[0] != settings[Setting.Part])
        {
            throw new IOException(
                $"the controller on {bench.PortName} stands in for a {Names.OfPart(identity[0])}, "
                + $"but the scenario is for a {scenario.Board.Part}.");
        }

        if (((identity[^2] << 16) | identity[^1]) != SettingsText.Checksum(settings, Settings.Count))
        {
            _notes.Add(
                "The controller's settings are not those of the scenario's board, so its times and levels may differ. "
                + "'ccfl flash' changes them.");
        }
    }

    // The emulator tells how long the scenario's own start takes, which a board that is already on has behind it.
    private void AllowForMissedStart()
    {
        double firstStep = scenario.Steps.Count > 0 ? scenario.Steps[0].AtSeconds : scenario.DurationSeconds;
        while (_model.State is ControllerState.Off or ControllerState.Starting && _model.NowSeconds < firstStep)
            _model.Advance(0.01);
        _log.Arrival =
            (_model.NowSeconds, "this is part of the start, and without a 'power' relay the board was already on.");
        _zeroSeconds = bench.NowSeconds;
    }

    // Without a relay, the most that can be done is to disable the output.
    private void Leave(ModbusClient link, bool isSound)
    {
        if (isSound)
            return;
        try
        {
            link.Write(HoldingRegister.Enable, 0);
            _notes.Add(
                "The rig has no 'power' relay, so the board is still powered. "
                + "Its output has been disabled over the link.");
        }
        catch (IOException)
        {
            _notes.Add(
                "The rig has no 'power' relay and the link is down, so the board may still be running. "
                + "Turn its supply off.");
        }
    }
}
