using Ccfl.Boards.Input;

namespace Ccfl.Emulator.Measuring;

/// <summary>How the frames of a stretch of time combine into one figure.</summary>
public enum Statistic
{
    Mean,
    Rms,
    Peak,

    /// <summary>The peak over the rms value.</summary>
    CrestFactor,

    /// <summary>The difference of the positive and the negative peak, over the rms value.</summary>
    Unbalance,
}

/// <summary>A figure that is measured in every frame.</summary>
public sealed record Gauge(string Name, Unit Unit, Statistic Statistic, string Meaning)
{
    public static readonly Gauge SupplyVoltage = new("supply.voltage", Unit.Volt, Statistic.Mean, "The supply");
    public static readonly Gauge InputCurrent =
        new("input.current", Unit.Ampere, Statistic.Mean, "Drawn from the supply by the power stage");
    public static readonly Gauge LampCurrent = new("lamp.current", Unit.Ampere, Statistic.Rms, "In the lamp's gas");
    public static readonly Gauge LampVoltage = new("lamp.voltage", Unit.Volt, Statistic.Rms, "Across the lamp");
    public static readonly Gauge LampPeakVoltage =
        new("lamp.voltage-peak", Unit.Volt, Statistic.Peak, "Across the lamp");
    public static readonly Gauge Light =
        new("lamp.light", Unit.Percent, Statistic.Mean, "The light, as a share of rated");
    public static readonly Gauge TransformerVoltage =
        new("transformer.voltage-peak", Unit.Volt, Statistic.Peak, "At the secondary");
    public static readonly Gauge TankVoltage =
        new("tank.voltage-peak", Unit.Volt, Statistic.Peak, "VBAT minus the BUCK node");
    public static readonly Gauge SwitchVoltage =
        new("switch.voltage-peak", Unit.Volt, Statistic.Peak, "Across a switch");
    public static readonly Gauge Frequency =
        new("frequency", Unit.Hertz, Statistic.Mean, "The lamp's; zero while the tank is still");
    public static readonly Gauge Duty =
        new("duty", Unit.Percent, Statistic.Mean, "The buck's, not counting the gaps between bursts");
    public static readonly Gauge Phase =
        new("phase", Unit.Degree, Statistic.Mean, "The bridge's shift, while the current loop decides it");
    public static readonly Gauge LampPhaseSpread =
        new("lamp-phase-spread", Unit.Degree, Statistic.Peak, "Between the lamp currents of several inverters");
    public static readonly Gauge FirmwareLampCurrent =
        new("firmware.lamp-current", Unit.Ampere, Statistic.Mean, "The firmware's own reading");
    public static readonly Gauge FirmwareSupply =
        new("firmware.supply", Unit.Volt, Statistic.Mean, "The firmware's own reading");
    public static readonly Gauge LampPeakCurrent =
        new("lamp.current-peak", Unit.Ampere, Statistic.Peak, "In the lamp's gas");
    public static readonly Gauge CrestFactor =
        new("lamp.crest-factor", Unit.None, Statistic.CrestFactor, "The current's peak over its rms value");
    public static readonly Gauge Unbalance = new(
        "lamp.unbalance", Unit.Percent,
        Statistic.Unbalance,
        "The difference of the current's two peaks, over its rms value");
    public static readonly Gauge Efficiency =
        new("efficiency", Unit.Percent, Statistic.Mean, "The lamps' power over the power stage's");

    /// <summary>What a limit that is written as rms or peak is converted to.</summary>
    internal Amplitude Amplitude => Statistic switch
    {
        Statistic.Peak => Amplitude.Peak,
        _ => Statistic == Statistic.Rms || this == FirmwareLampCurrent ? Amplitude.Rms : Amplitude.None,
    };

    /// <summary>The key by which a file chooses one of several.</summary>
    internal string NumberKey => Name.StartsWith("lamp.", StringComparison.Ordinal) ? "lamp" : "channel";

    internal static IEnumerable<Gauge> All => typeof(Gauge).GetFields().Select(each => (Gauge)each.GetValue(null)!);
}
