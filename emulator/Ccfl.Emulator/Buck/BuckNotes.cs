using Ccfl.Boards;
using Ccfl.Circuits;
using Ccfl.Emulator.Measuring;
using Ccfl.Firmware;
using Ccfl.Plant;
using static Ccfl.Boards.Input.Unit;

namespace Ccfl.Emulator.Buck;

/// <summary>Explains an outcome from what the plant did, which is more than the firmware can know.</summary>
internal sealed class BuckNotes
{
    private const string BeyondFirmware = "No firmware can help here";

    private readonly BuckInverter _inverter;
    private bool _wasLitAtFault;

    public BuckNotes(BuckInverter inverter)
    {
        _inverter = inverter;
        inverter.Timeline.Added += added => _wasLitAtFault = added.Kind == EventKind.Fault ? Lamp.IsLit : _wasLitAtFault;
    }

    private Lamp Lamp => _inverter.Stage.Lamps[0];

    public IEnumerable<string> Write()
    {
        BuckDesign design = _inverter.Design;
        Meter meter = _inverter.Meter;
        ControllerState state = _inverter.Timeline.State;
        Fault fault = _inverter.Timeline.Fault;
        bool everStruck = Lamp.IsLit || Lamp.WentOutAt is not null;
        double peakVolts = meter[Gauge.LampPeakVoltage].WholeRun;

        if (Saw(ViolationKind.UncontrolledCurrent) || fault == Fault.SwitchShorted || (Saw(ViolationKind.ShootThrough) && state == ControllerState.Fault))
            yield return $"{BeyondFirmware}: current flows with the gate off, so only a fuse or the supply can stop it.";
        if (Saw(ViolationKind.SwitchOverVoltage))
            yield return $"{BeyondFirmware} in time: no pin sees the switch's voltage. Check the buck diode and stage.switch-rating.";
        if (Lamp.IsShorted && state == ControllerState.Running && _inverter.Timeline.Warning != Fault.LampShorted)
            yield return $"{BeyondFirmware}: the lamp is shorted and dark, but the pins show what a lit one would.";
        if (_inverter.Stage.Netlist.Parts.Any(part => part is { From: "hv", To: Netlist.Ground, Condition: PartCondition.Shorted }))
            yield return $"{BeyondFirmware}, except by stopping: the lamp's hot end is shorted to ground, so no current reaches the lamp or the sense resistor.";
        if (Saw(ViolationKind.TransformerOverVoltage) && design.ClampVolts is null)
            yield return "This board has no clamp, so nothing limits the transformer while the lamp is dark. See controller.clamp-voltage.";

        if (fault == Fault.OpenLamp && _wasLitAtFault)
        {
            yield return $"The lamp was lit, but the tank passed the open-lamp level of {Volt.Format(design.OpenLampVolts)}, which would trip the original chip too. "
                + "Suspect an aged lamp or a small ballast capacitor, or check controller.r10 and controller.r11.";
        }
        else if (!everStruck && !Lamp.IsOpen && !Lamp.IsShorted && peakVolts > 1 && peakVolts < Lamp.ColdStrikeVolts && state != ControllerState.Starting)
        {
            yield return $"The lamp needs {Volt.Format(Lamp.ColdStrikeVolts)} to strike, and got {Volt.Format(peakVolts)}.";
        }

        if (!everStruck && state == ControllerState.Starting)
            yield return "The lamp has not struck yet. Run for longer, or check the supply against the strike voltage.";
        if (state == ControllerState.Off && _inverter.Adapter.SupplyVolts * 1000 < design.Part.StartSupplyMv)
            yield return $"The supply is below the {Volt.Format(design.Part.StartSupplyMv * 1e-3)} at which the controller starts.";
        if (state == ControllerState.Running && meter[Gauge.Duty].Steady > (design.Part.MaximumDutyPercent - 2) / 100.0)
            yield return "The buck is at its maximum duty: the supply is too low for this lamp's current.";
        if (state == ControllerState.Running && meter[Gauge.Frequency].Steady is > 0 and var hertz && 2 * hertz < design.Board[Keys.FreeRunFrequency])
            yield return $"The tank is too slow to synchronise the buck. Set controller.free-run-frequency below {Hertz.Format(2 * hertz, 2)}.";
    }

    private bool Saw(ViolationKind kind) => _inverter.Monitors.Violations.Any(violation => violation.Kind == kind);
}
