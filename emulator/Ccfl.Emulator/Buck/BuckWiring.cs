using Ccfl.Emulator.Wiring;
using Ccfl.Firmware;
using Ccfl.Hal.Stm32F767;

namespace Ccfl.Emulator.Buck;

/// <summary>How to build a <see cref="BuckAdapter"/>.</summary>
internal sealed class BuckWiring : WiringPlan
{
    public BuckWiring(Adapter adapter, IReadOnlyList<BuckDesign> channels)
        : base(adapter, channels[0], channels.Count > 1 ? "VIN, GND" : "VBAT, GND")
    {
        bool isDual = channels.Count > 1;
        Add("Enable", "MODE", $"Take the MODE capacitor off. 100 kohm to 3.3 V. {BuckAdapter.Mode}.", nameof(CommonPins.Enabled));
        AddDimInput(isDual ? "DIM" : "dimming voltage", isDual ? "1 Mohm to 3.3 V, then a buffer." : "From before the resistor that sums it into FB; ground it if there is none.");
        Add(
            "Bursts", isDual ? "DIM" : "LFD signal",
            $"{Schmitt.Logic}. A gap is BurstGap, or FollowDimming with this signal {(isDual ? "low" : "high")}.", nameof(CommonPins.BurstGap), nameof(CommonPins.FollowDimming));
        Add("Dimming sync", isDual ? "LFDSYNC" : "", isDual ? $"{Schmitt.Sync}. 100 kohm to ground." : "Ground this pin.", nameof(BuckPins.LfdSync));
        foreach ((int index, BuckDesign design) in channels.Index())
            AddChannel(design, isDual ? $"{index + 1}" : "", index == 0 ? "" : "2");
    }

    private void AddChannel(BuckDesign design, string number, string role)
    {
        string buck = $"BUCK{number}";
        Add(
            $"Zero detect {number}".Trim(), buck,
            $"Keep R10 and R11. The tank signal is a difference amplifier's: supply minus {buck}, over {AdapterScale.BuckPinDivider}. "
            + $"{Comparator}, high below {Level(design.ZeroDetectVolts)}, with {Volts(BuckAdapter.HysteresisVolts)} of hysteresis.",
            nameof(BuckPins.ZeroDetect) + role);
        Add($"Open lamp {number}".Trim(), buck, $"{Comparator}, high above {Reference(nameof(BuckPins.OpenLampLevel), design.OpenLampVolts)}.", nameof(BuckPins.OpenLamp) + role, nameof(BuckPins.OpenLampLevel));
        Add(
            $"Clamp {number}".Trim(), design.ClampVolts is null ? "" : buck,
            design.ClampVolts is { } volts ? $"{Comparator}, high above {Reference(nameof(BuckPins.ClampLevel), volts)}, held for {Seconds(design.ClampHoldSeconds)}." : "This board has none. Ground the Clamp pin.",
            nameof(BuckPins.Clamp) + role, nameof(BuckPins.ClampLevel));
        Add(
            $"Inhibit {number}".Trim(), "",
            $"High with the clamp, a gap or the soft start. That ends a pulse when the supply's integral over it meets a staircase, which starts a burst at "
            + $"{BuckAdapter.SoftStartShare * design.RatedDriveVoltSeconds * 1e6:G3} V·us and climbs {(1 - BuckAdapter.SoftStartShare) * design.RatedDriveVoltSeconds * 1e6 / design.SoftStartPulses:G3} V·us a pulse.",
            nameof(BuckPins.Inhibit) + role);
        Add($"Gate {number}".Trim(), $"OUT{number}", $"MOSFET driver on at most 18 V, {GateDriver}.", nameof(BuckPins.Gate) + role);
        Add($"Current trip {number}".Trim(), $"switch source {number}".Trim(), CurrentTrip(design) + ".", nameof(CommonPins.Trip) + role);
        AddCurrentSense(design, number, role);

        string Level(double tankVolts) => $"{Volts(tankVolts / design.TankVoltsPerPinVolt)} ({Volts(tankVolts)} on the tank)";

        string Reference(string dac, double tankVolts) =>
            $"{Level(tankVolts)}, from {(Adapter.HasPin(dac) ? "the DAC pin" : $"3.3 V by {Resistors.Scale(3.3 * design.TankVoltsPerPinVolt / tankVolts)}")}";
    }
}
