using Ccfl.Adapters.Catalogue;
using Ccfl.Boards;
using Ccfl.Circuits;
using Ccfl.Emulator.Hosting;
using Ccfl.Emulator.Measuring;
using Ccfl.Firmware;
using Ccfl.Plant;
using static Ccfl.Boards.Input.Unit;

namespace Ccfl.Emulator;

/// <summary>Explains an outcome from what the plant did, which is more than the firmware can know.</summary>
internal static class Notes
{
    private const string BeyondFirmware = "No firmware can help here";

    public static IEnumerable<string> Write(Inverter inverter) => OnTheBoard(inverter)
        .Concat(inverter.Lamps.SelectMany((lamp, index) => OnALamp(inverter, lamp, index + 1)))
        .Concat(inverter.Explain())
        .Concat(inverter.Adapters.SelectMany(OnAnAdapter))
        .Distinct();

    private static IEnumerable<string> OnTheBoard(Inverter inverter)
    {
        ControllerState state = inverter.Timeline.State;
        bool areAllLatched = inverter.Adapters.All(adapter => adapter.Mcu.Status.State == ControllerState.Fault);
        if (inverter.Monitors.Saw(ViolationKind.UncontrolledCurrent) || inverter.Timeline.Fault == Fault.SwitchShorted
            || (areAllLatched && inverter.Meter[Gauge.InputCurrent].FrameValue > 0.5))
        {
            yield return $"{BeyondFirmware}: current flows with the gates off, "
                + "so only a fuse or the supply can stop it.";
        }

        if (inverter.Monitors.Saw(ViolationKind.SwitchOverVoltage))
        {
            yield return $"{BeyondFirmware} in time: no pin sees the switch's voltage. "
                + "Check the diodes and stage.switch-rating.";
        }

        if (inverter.Channels.SelectMany(channel => channel.Stage.Netlist.Parts)
            .Any(part => part is { From: ['h', 'v', ..], To: Netlist.Ground, Condition: PartCondition.Shorted }))
        {
            yield return $"{BeyondFirmware}, except by stopping: a lamp's hot end is shorted to ground, "
                + "so no current reaches the lamp or the sense resistor.";
        }

        bool isArcing = inverter.Channels.SelectMany(channel => channel.Stage.Arcs).Any(arc => arc.IsFlashing);
        if (isArcing && inverter is not Bridge.BridgeInverter && state != ControllerState.Fault)
        {
            yield return "A contact is arcing. "
                + $"Like the {inverter.Board.Part}, this controller does not detect that, and runs on.";
        }

        if (WhyNotStarted(inverter) is { } reason)
            yield return reason;
    }

    private static string? WhyNotStarted(Inverter inverter)
    {
        double setUpSeconds = inverter.Board.IsNative ? 5e-3 : 40e-3;
        if (inverter.Adapters.Any(adapter => adapter.Mcu.IsBooting))
        {
            return "The microcontroller is still starting: first its boot, "
                + $"and then up to {Second.Format(setUpSeconds)} of set-up. Run for longer.";
        }

        if (inverter.Timeline.State != ControllerState.Off || inverter.Timeline.Events.Count > 0)
            return null;

        // The firmware takes a few ticks more to trust its reading of the supply.
        Channel first = inverter.Channels[0];
        double readySeconds = first.Adapter.Mcu.BootSeconds + setUpSeconds + (10 * inverter.Board[Keys.Tick]);
        double modeSeconds = first.Design.ModeDelaySeconds;
        if (!first.Adapter.Mcu.IsPowered || inverter.Scheduler.NowSeconds > readySeconds + modeSeconds)
        {
            return "The controller has not started. "
                + "Its supply may be below the lock-out level, or a pin or the brightness holds it off.";
        }

        return modeSeconds > 0
            ? $"The run ended before the start, which the MODE capacitor delays by {Second.Format(modeSeconds, 3)} "
                + "after the boot. Run for longer."
            : "The run ended just as the microcontroller became ready. Run for longer.";
    }

    private static IEnumerable<string> OnAnAdapter(Adapter adapter)
    {
        if (adapter.Mcu is NativeMicrocontroller { StopReason: { } reason })
            yield return $"The native image turned the gates off and stopped, because of {reason}.";
        if (adapter.Problems.Count > 0)
        {
            yield return "No adapter can be built for this board, so this run is kinder than real parts would be. "
                + $"{adapter.Problems[0]}";
        }

        if (adapter.Schematic.FirstRegulator is not { } module)
            yield break;

        RegulatorFigures figures = module.Figures<RegulatorFigures>();
        if (adapter.HighestSupplyVolts > figures.MostInputVolts && adapter.Problems.Count == 0)
        {
            yield return $"The supply reached {Volt.Format(adapter.HighestSupplyVolts)}, "
                + $"and the adapter's {module.Part.Value} stands {Volt.Format(figures.MostInputVolts)}. "
                + "Set highest-supply, so that the adapter is designed for it.";
        }

        if (!adapter.Mcu.IsPowered && adapter.Supply.Value > 0)
        {
            yield return $"The microcontroller has no power, as the adapter's {module.Part.Value} needs "
                + $"{Volt.Format(figures.StartVolts)} to start.";
        }
    }

    private static IEnumerable<string> OnALamp(Inverter inverter, Lamp lamp, int number)
    {
        string name = inverter.Lamps.Count > 1 ? $"lamp {number}" : "the lamp";
        string subject = char.ToUpperInvariant(name[0]) + name[1..];
        ControllerState state = inverter.Timeline.State;
        double peakVolts = inverter.Meter[Gauge.LampPeakVoltage, number].WholeRun;
        if (lamp.IsShorted && state == ControllerState.Running && inverter.Timeline.Warning == Fault.None)
        {
            yield return $"{BeyondFirmware}: {name} is shorted and dark, but the pins show what a lit one would.";
        }
        else if (lamp.IsOpen
            && state == ControllerState.Running
            && inverter.Timeline.Warning == Fault.None
            && inverter.Channels[0].Stage.Lamps.Count > 1)
        {
            yield return $"{subject} is open, but the voltage stays below the level that would show it, "
                + "and the others carry its share.";
        }
        else if (state == ControllerState.Fault && inverter.Timeline.IsSuspect(lamp))
        {
            yield return $"{subject} was dark when the controller stopped, and another was lit. "
                + "Check that lamp, its connector and its capacitor.";
        }

        if (lamp.IsLit || lamp.IsDummy || lamp.WentOutAt is not null || lamp.IsOpen || lamp.IsShorted)
            yield break;
        if (state == ControllerState.Starting && inverter.Timeline.Warning == Fault.None)
        {
            yield return $"{subject} has not struck yet. "
                + "Run for longer, or check the supply against the strike voltage.";
        }
        else if (peakVolts > 10 && peakVolts < lamp.ColdStrikeVolts)
        {
            yield return $"{subject} needs {Volt.Format(lamp.ColdStrikeVolts)} to strike, "
                + $"and got {Volt.Format(peakVolts)}.";
        }
    }
}
