using System.Reflection;
using static Ccfl.Boards.Input.Unit;

namespace Ccfl.Boards;

/// <summary>Every key of a board file.</summary>
public static class Keys
{
    public static readonly TextKey Description = new("description", [], "Any text") { Default = "" };
    public static readonly TextKey Replaces = new("replaces", ["UCC3972", "UCC3973"], "The dead chip") { Example = "UCC3973" };
    public static readonly TextKey Mcu = new("mcu", ["stm32f767"], "The microcontroller") { Default = "stm32f767" };
    public static readonly QuantityKey Supply = new("supply", Volt, 0, 60, "The inverter's supply") { Example = "12 V" };
    public static readonly QuantityKey Brightness = new("brightness", Percent, 0, 1, "The brightness at power-up") { Default = "100 %" };
    public static readonly QuantityKey Temperature = new("temperature", Celsius, -55, 125, "The lamp's temperature") { Default = "20 °C" };

    public static readonly TextKey StageType = new("stage.type", ["buck-royer"], "The kind of power stage") { Example = "buck-royer" };

    public static readonly QuantityKey PrimaryInductance =
        new("stage.primary-inductance", Henry, 1e-6, 10e-3, "Of the whole primary") { Example = "44 uH" };

    public static readonly QuantityKey TurnsRatio =
        new("stage.turns-ratio", None, 2, 500, "Secondary turns over those of the whole primary") { Example = "67" };

    public static readonly QuantityKey ResonantCapacitor =
        new("stage.resonant-capacitor", Farad, 1e-9, 4.7e-6, "Across the primary") { Example = "100 nF" };

    public static readonly QuantityKey BallastCapacitor =
        new("stage.ballast-capacitor", Farad, 1e-12, 1e-9, "In series with the lamp") { Example = "22 pF" };

    public static readonly QuantityKey StrayCapacitance =
        new("stage.stray-capacitance", Farad, 0, 200e-12, "From the lamp's hot end to ground") { Default = "2 pF" };

    public static readonly QuantityKey BuckInductor =
        new("stage.buck-inductor", Henry, 4.7e-6, 10e-3, "Between the tank and the switch") { Example = "150 uH" };

    public static readonly QuantityKey PrimaryResistance =
        new("stage.primary-resistance", Ohm, 1e-3, 100, "Of the whole primary") { Default = "0.16 ohm" };

    public static readonly QuantityKey SecondaryResistance =
        new("stage.secondary-resistance", Ohm, 1, 100e3, "Of the secondary") { Default = "176 ohm" };

    public static readonly QuantityKey BuckInductorResistance =
        new("stage.buck-inductor-resistance", Ohm, 1e-3, 100, "Of the buck inductor") { Default = "0.38 ohm" };

    public static readonly QuantityKey SwitchResistance =
        new("stage.switch-resistance", Ohm, 1e-3, 100, "Of the MOSFET when on") { Default = "0.2 ohm" };

    public static readonly QuantityKey SwitchCapacitance =
        new("stage.switch-capacitance", Farad, 47e-12, 10e-9, "From the MOSFET's drain to ground") { Default = "100 pF" };

    public static readonly QuantityKey TransistorResistance =
        new("stage.transistor-resistance", Ohm, 1e-3, 100, "Of a push-pull transistor when on") { Default = "0.07 ohm" };

    public static readonly QuantityKey BaseResistor =
        new("stage.base-resistor", Ohm, 47, 100e3, "The push-pull pair's base drive") { Default = "1 kohm" };

    public static readonly QuantityKey SenseResistor =
        new("stage.sense-resistor", Ohm, 1, 100e3, "From the lamp's cold end to ground") { Default = "750 ohm" };

    public static readonly QuantityKey TransformerRating =
        new("stage.transformer-rating", Volt, 100, 30e3, "The peak that the secondary stands") { Default = "3000 V" };

    public static readonly QuantityKey SwitchRating =
        new("stage.switch-rating", Volt, 5, 2000, "The peak that the MOSFET stands") { Default = "60 V" };

    public static readonly QuantityKey LampVoltage = new("lamp.voltage", Volt, 20, 5000, "Rms, at rated current") { Example = "375 V" };

    public static readonly QuantityKey LampCurrent =
        new("lamp.current", Ampere, 0.1e-3, 50e-3, "Rms; the controller regulates to this") { Example = "5 mA" };

    public static readonly QuantityKey StrikeVoltage = new("lamp.strike-voltage", Volt, 30, 1e6, "Peak, at 20 °C") { Example = "1000 V" };

    public static readonly QuantityKey ModeCapacitor =
        new("controller.mode-capacitor", Farad, 1e-9, 1000e-6, "On the MODE pin; it times the start") { Example = "10 uF" };

    public static readonly QuantityKey R10 =
        new("controller.r10", Ohm, 10, 1e6, "The BUCK pin's divider, from VBAT to the pin") { Default = "2 kohm" };

    public static readonly QuantityKey R11 =
        new("controller.r11", Ohm, 0, 1e6, "The BUCK pin's divider, from the pin to the tank") { Default = "1 kohm" };

    public static readonly OptionalQuantityKey ClampVoltage =
        new("controller.clamp-voltage", Volt, 1, 100, "UCC3972 only: the tank's peak at which an external clamp acts") { Default = "none" };

    public static readonly OptionalQuantityKey CurrentLimit =
        new("controller.current-limit", Ampere, 0.05, 100, "The switch current at which hardware latches off") { Default = "auto" };

    public static readonly TextKey Dimming = new("controller.dimming", ["burst", "analog"], "How brightness is reduced") { Default = "burst" };

    public static readonly QuantityKey BurstFrequency =
        new("controller.burst-frequency", Hertz, 50, 1000, "The rate of bursts") { Default = "200 Hz" };

    public static readonly QuantityKey FreeRunFrequency =
        new("controller.free-run-frequency", Hertz, 10e3, 200e3, "The buck's rate without zero detect") { Default = "45 kHz" };

    public static readonly QuantityKey Tick = new("controller.tick", Second, 250e-6, 5e-3, "How often the firmware runs") { Default = "1 ms" };

    /// <summary>In the order above.</summary>
    public static IReadOnlyList<BoardKey> All { get; } =
        [.. typeof(Keys).GetFields(BindingFlags.Public | BindingFlags.Static).Select(field => field.GetValue(null)).OfType<BoardKey>()];
}
