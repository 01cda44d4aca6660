using Ccfl.Emulator.Wiring;
using Ccfl.Firmware.Bridge;
using Ccfl.Hal.Stm32F767;

namespace Ccfl.Emulator.Bridge;

/// <summary>How to build a <see cref="BridgeAdapter"/>.</summary>
internal sealed class BridgeWiring : WiringPlan
{
    public BridgeWiring(Adapter adapter, BridgeDesign design)
        : base(adapter, design, "VDC, SGND")
    {
        Add("Enable", "EN", $"{BridgeAdapter.Enable}.", nameof(CommonPins.Enabled));
        AddCurrentSense(design);
        AddAlarms(design);
        string driver = $"Bootstrapped half-bridge driver on 12 V, rated above the stage's supply, {GateDriver}. Both switches are off during a voltage limit.";
        Add("Leg A", "GHA, FSA, SHA, GLA, PGND, VDD", driver, nameof(BridgePins.HighA), nameof(BridgePins.LowA));
        Add("Leg B", "GHB, FSB, SHB, GLB", driver, nameof(BridgePins.HighB), nameof(BridgePins.LowB));
        AddDimInput(design.IsPwmMaster ? "PWMa" : "", design.IsPwmMaster ? "PWMa sets the duty." : "Hold its input at 3.3 V.");
        Add(
            "Bursts", "PWMd",
            (design.IsPwmMaster ? "BurstGap drives PWMd." : $"{BridgeAdapter.Pwmd}{(design.IsFirst ? ", or BurstGap" : "; leave BurstGap open")}.") + " The lamps are off while it and FollowDimming are high.",
            nameof(CommonPins.BurstGap), nameof(CommonPins.FollowDimming));
        Add(
            "Phase sweep", "",
            $"MarkA is StartA, and starts a sawtooth. A ramp covers 180° of it in {Seconds(design.PhaseSweepSeconds)}: down to {design.Chip.LeastPhaseMillidegrees / 1000.0}° while the lamps are off, "
            + "then up, which a flip-flop lets finish. StartB rises when the sawtooth meets the ramp, or with MarkB if that is first. It is a gap until MarkB is first again.",
            nameof(BridgePins.MarkA), nameof(BridgePins.StartA), nameof(BridgePins.MarkB), nameof(BridgePins.StartB));
        Add(
            "Sync", "SYNC",
            $"A one-shot of {Seconds(BridgeAdapter.SyncPulseSeconds)} on the fall of SyncWindow drives SYNC through a diode. {Schmitt.Sync}, whose rising edges reach SyncIn while SyncWindow is high.",
            nameof(BridgePins.SyncWindow), nameof(BridgePins.SyncIn));
    }

    private void AddAlarms(BridgeDesign design)
    {
        double perMv = design.SenseVoltsPerIfbVolt * 1e-3;
        Add(
            "Over-voltage", "output dividers",
            $"From before the rectifier that feeds VFB. {Comparator}, for each polarity of each lamp. OverVoltage at {Volts(design.OverVolts)} of output. "
            + $"The voltage limit at {Volts(design.LimitVolts)}, which pauses the gates for {Seconds(BridgeAdapter.PauseSeconds)}. Both pins are {Stretched}.",
            nameof(BridgePins.OverVoltage), nameof(BridgePins.VoltageLimited));
        Add(
            "Lamp over-current", "sense resistor",
            $"{Comparator}. OverCurrent beyond ±{Volts(BridgePart.OverCurrentMv * perMv)} for {Seconds(BridgeAdapter.OverCurrentSeconds)}; "
            + $"Arcing above {Volts(BridgePart.ArcingMv * perMv)} for {Seconds(BridgeAdapter.SpikeSeconds)}. Each is {Stretched}.",
            nameof(BridgePins.OverCurrent), nameof(BridgePins.Arcing));
        Add(
            "Hard switching", "SHA, SHB", $"A flip-flop for each leg, set if the high side has over {Volts(BridgeAdapter.HardSwitchingVolts)} across it as its gate rises; {Stretched}.",
            nameof(BridgePins.HardSwitching));
        Add("Current trip", "supply line", $"{CurrentTrip(design)}, for {Seconds(Adapter.CurrentBlankingSeconds)}.", nameof(CommonPins.Trip), nameof(BridgePins.Trip2));
        Add(
            "Fault line", "nonFAULT", $"SignalFault drives an open drain. External is high while something else pulls the pad low and Tracking is high; {Stretched}. {Schmitt.Logic}.",
            nameof(BridgePins.SignalFault), nameof(BridgePins.External));
    }
}
