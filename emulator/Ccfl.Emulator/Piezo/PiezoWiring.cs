using Ccfl.Emulator.Wiring;
using Ccfl.Hal.Stm32F767;
using Ccfl.Plant;

namespace Ccfl.Emulator.Piezo;

/// <summary>How to build a <see cref="PiezoAdapter"/>.</summary>
internal sealed class PiezoWiring : WiringPlan
{
    public PiezoWiring(Adapter adapter, PiezoDesign design)
        : base(adapter, design, "VDD, GND")
    {
        AddCurrentSense(design);
        AddDimInput("control voltage", "From before RCNT; ground it if there is none.");
        Add(
            "Shutdown", "OPEN/SD", $"{PiezoAdapter.Shutdown}. Enabled is its inverse; WasShutDown is it, {Stretched}.",
            nameof(CommonPins.Enabled), nameof(PiezoPins.WasShutDown));
        Add("Bursts", "", "A gap is BurstGap or a shutdown. Leave FollowDimming open.", nameof(CommonPins.BurstGap), nameof(CommonPins.FollowDimming));
        Add(
            "Open lamp", "OPEN/SD, output divider",
            $"Take the peak detector off OPEN/SD. {Comparator}, for each polarity of the output's own divider, at {Volts(design.OpenLampVolts)} of output. "
            + $"Trip is either, or an over-current, or OPEN/SD between {Volts(PiezoAdapter.OpenLampPadVolts)} and shutdown for {Seconds(PiezoAdapter.OpenLampPadSeconds)}.",
            nameof(CommonPins.Trip));
        Add("Current trip", "supply line", $"{CurrentTrip(design)}, for {Seconds(Adapter.CurrentBlankingSeconds)}; {Stretched}.", nameof(PiezoPins.OverCurrent));

        (string pads, string drive) = design.Topology switch
        {
            PiezoTopology.Flyback => ("OUTN", "OUTN follows PhaseA; leave PhaseB open"),
            PiezoTopology.HalfBridge => ("OUTP, OUTN", "OUTP is PhaseA inverted, for the P-channel switch, and OUTN follows PhaseB"),
            _ => ("OUT1, OUT2", "OUT1 and OUT2 are PhaseA and PhaseB inverted, so that dead time becomes overlap"),
        };
        Add(
            "Gates", pads,
            $"{drive}. Each driver is {GateDriver}. Every switch is off unless DriverEnable has been high, with no gap, for {Seconds(PiezoAdapter.ShortestStopSeconds)}.",
            nameof(PiezoPins.PhaseA), nameof(PiezoPins.PhaseB), nameof(PiezoPins.DriverEnable));
    }
}
