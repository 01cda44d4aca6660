using Ccfl.Boards;
using Ccfl.Emulator;
using Ccfl.Emulator.Bridge;
using Ccfl.Emulator.Buck;
using Ccfl.Emulator.Measuring;
using Ccfl.Emulator.Piezo;
using Ccfl.Firmware;
using static Ccfl.Boards.Input.Unit;

namespace Ccfl.Designing.Checking;

/// <summary>Why a rule fails and what to change, from what its trial showed.</summary>
internal static class Causes
{
    public const string HardSwitching =
        "Too little current swings a leg within the non-overlap time. Add or reduce stage.commutation-inductor.";

    private const string LockedOut =
        "The controller does not start, as this supply is below its lock-out level. Raise lowest-supply.";

    private const string Stall =
        "the buck's current outgrows the tank's, and stalls it. Use a larger stage.buck-inductor";

    // A peak this near a limit was held by it.
    private const double HeldShare = 0.9;

    public static string TooLittleDrive(Design design) => design.Board.Has(Keys.TurnsRatio)
        ? "The supply is too low for this step-up. Raise stage.turns-ratio or lowest-supply."
        : "The supply is too low for this ceramic. Raise lowest-supply, or use one with more step-up.";

    public static string OfLowLevel(Design design, OptionalQuantityKey level) => design.Board[level] is null
        ? $"The automatic {level.Name} is too low, as it stays well within stage.transformer-rating. "
            + "Give the real level, or a higher rating."
        : $"The voltage limit acts before the lamp can strike. Raise {level.Name}.";

    public static string OfLowStrike(DarkTrial dark, int index)
    {
        if (dark.Started.State == ControllerState.Off)
            return LockedOut;

        Design design = DesignOf(dark, index);
        double outputVolts = dark.Started.Channels[index].TransformerMaxVolts;
        return design switch
        {
            BuckDesign buck when dark.Simulation.Meter[Gauge.TankVoltage, index
                + 1].WholeRun > HeldShare * buck.ClampVolts =>
                $"The clamp holds the tank at {Volt.Format(buck.ClampVolts!.Value, 3)}, too low to strike. "
                + $"Raise {ClampKey(buck).Name} or the turns ratio.",
            PiezoDesign piezo when outputVolts > HeldShare * piezo.OpenLampVolts =>
                OfLowLevel(design, Keys.OpenLampVoltage),
            BridgeDesign bridge when outputVolts > HeldShare * bridge.OverVolts => OfLowLevel(design, Keys.OverVoltage),
            _ when dark.Started.Fault is Fault.OverCurrent or Fault.HardSwitching or Fault.TankFault or Fault.NoLock =>
                Capital(OfFault(dark.Started.Fault, design)),
            BridgeDesign =>
                "The sweep does not come near the tank's resonance. "
                + "Bring that to just above controller.frequency, or raise the turns ratio.",
            _ => TooLittleDrive(design),
        };
    }

    /// <param name="share">The lamps' current over rated.</param>
    public static string OfWrongCurrent(LitTrial trial, DarkTrial dark, int index, double share)
    {
        (RunResult run, Design design) = (trial.Steady, DesignOf(trial, index));
        if (run.State == ControllerState.Off)
            return LockedOut;

        foreach (Plant.Lamp lamp in trial.Simulation.Inverter.Channels[index].Stage.Lamps.Where(lamp =>
            !lamp.IsDummy && !lamp.IsLit && lamp.WentOutAt is null))
        {
            bool hadItsVoltage = run.Channels[index].Lamps.Min(each => each.VoltageMaxVolts) >= lamp.ColdStrikeVolts;
            bool isOnlySlow = hadItsVoltage && trial.Corner.Celsius < ColdStrike.RatedCelsius;
            return $"A lamp never strikes. {(isOnlySlow ? MoreTime(design) : OfLowStrike(dark, index))}";
        }

        if ((run.Fault != Fault.None ? run.Fault : run.Warning) is not Fault.None and var fault)
            return Capital(OfFault(fault, design));
        return share > 1 ? OfHighCurrent(design) : OfLowCurrent(run.Channels[index], design);
    }

    /// <summary>It starts with a small letter.</summary>
    public static string OfFault(
        Fault fault,
        Design design) => $"the controller sees '{Names.Of(fault)}': {FaultMeanings.Of(fault)}. " + fault switch
        {
            Fault.OpenLamp when design is BuckDesign =>
                "Raise controller.r11 or the turns ratio, or use a larger ballast capacitor.",
            Fault.OpenLamp => $"Raise {Keys.OpenLampVoltage.Name}.",
            Fault.OverVoltage => $"Raise {Keys.OverVoltage.Name}.",
            Fault.HardSwitching => HardSwitching,
            Fault.NoLock =>
                "Check controller.min-frequency and max-frequency against the ceramic. "
                + "If they hold its resonance, raise lowest-supply.",
            Fault.UnderCurrent or Fault.IgnitionFailure => TooLittleDrive(design),
            Fault.OverCurrent when design.Board[Keys.CurrentLimit] is not null => $"Raise {Keys.CurrentLimit.Name}.",
            Fault.OverCurrent when design is BuckDesign => $"{Capital(Stall)}.",
            Fault.OverCurrent => OfHighCurrent(design),
            Fault.SyncLost or Fault.TankFault =>
                "Check the resonant capacitor, the primary inductance and controller.free-run-frequency.",
            _ => "'ccfl run' at this supply shows when.",
        };

    public static string OfHighTransformer(Stress stress, Design design)
    {
        string level = design switch
        {
            BuckDesign { ClampVolts: null } => $"Add {Keys.ClampVoltage.Name}",
            BuckDesign buck => $"Lower {ClampKey(buck).Name}",
            PiezoDesign => $"Lower {Keys.OpenLampVoltage.Name}",
            _ => $"Lower {Keys.OverVoltage.Name}",
        };
        string cause = stress.Occasion switch
        {
            Occasion.LampBreaks =>
                "When a lit lamp breaks, the tank's stored energy carries the voltage past the limit. "
                + $"{level} as far as the strike allows",
            Occasion.NoLamp or Occasion.OneLampOpen or Occasion.StartUp =>
                $"While a lamp is dark, nothing holds the voltage low enough. {level}",
            Occasion.SupplyStep when design is BuckDesign => $"At a step of the supply, {Stall}",
            Occasion.SupplyStep => "A step of the supply rings the tank up. Narrow the supply's range",
            _ => "The lit lamp and its ballast need this much",
        };
        return $"{cause}. Otherwise use a transformer that stands "
            + $"{Volt.Format(Math.Ceiling((1 + DesignRules.Allowance) * stress.Value / 100) * 100)}.";
    }

    public static string OfOvershoot(Stress stress, Design design) => (stress.Occasion, design.Lamps.Count) switch
    {
        (Occasion.SupplyStep, _) =>
            "The stage answers a step faster than the current limit can. "
            + "Narrow the supply's range, or slow its steps with a filter.",
        (_, > 1) =>
            "One lamp carries another's share, as only their sum is regulated. "
            + "Use lamps and ballasts that match, or more ballast impedance.",
        _ => OfHighCurrent(design),
    };

    public static string OfMissedLamp(Trial trial, int index)
    {
        Design design = DesignOf(trial, index);
        string remedy = design switch
        {
            BuckDesign { ClampVolts: { } clamp } buck when clamp < buck.OpenLampVolts =>
                $"The clamp keeps the tank from the trip. Raise {ClampKey(buck).Name}.",
            BuckDesign => "The tank stays below the open-lamp level. Lower controller.r11.",
            PiezoDesign => $"The output stays below the open-lamp level. Lower {Keys.OpenLampVoltage.Name}.",
            _ =>
                "The open lamp's output stays below the over-voltage level. "
                + $"Lower {Keys.OverVoltage.Name}, or bring the tank's resonance nearer to controller.frequency.",
        };
        string occasion = new Stress(0, trial.Watch.Occasion, trial.Corner).Case.Replace(
            "a lamp breaks", "a broken lamp", StringComparison.Ordinal);
        return $"The controller runs on with {occasion}. {remedy}";
    }

    private static Design DesignOf(Trial trial, int index) => trial.Simulation.Inverter.Channels[index].Design;

    private static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    private static QuantityKey ClampKey(BuckDesign design) => design.Chip.ClampMv != 0 ? Keys.R11 : Keys.ClampVoltage;

    private static string MoreTime(
        Design design) => "It is cold, and is not held at its strike voltage for long enough. Raise " + design switch
        {
            BuckDesign buck => $"{Keys.ModeCapacitor.Name} or {ClampKey(buck).Name}.",
            PiezoDesign => $"{Keys.OpenLampVoltage.Name} or lowest-temperature.",
            _ => $"{Keys.FaultCapacitor.Name} or {Keys.OverVoltage.Name}.",
        };

    private static string OfHighCurrent(Design design) => design switch
    {
        PiezoDesign =>
            "Even the highest frequency gives too much current. "
            + "Raise controller.max-frequency, or lower highest-supply.",
        BridgeDesign =>
            "The stage gives too much current at its least drive. "
            + "Lower the turns ratio, or raise the leakage inductance.",
        _ => "The current is far from a sine. Use a larger buck inductor or resonant capacitor.",
    };

    private static string OfLowCurrent(ChannelResult channel, Design design) =>
        design is PiezoDesign || channel.Duty > 0.9 || channel.PhaseDegrees > 170
            ? TooLittleDrive(design)
            : "The current is so far from a sine that its peaks meet the limit, or its mean misleads the loop. "
                + "Use a larger resonant or parallel capacitor.";
}
