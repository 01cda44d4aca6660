using System.Reflection;
using Ccfl.Boards.Input;
using static Ccfl.Boards.Input.Unit;
using static Ccfl.Boards.Parts;

namespace Ccfl.Boards;

/// <summary>Every key of a board file.</summary>
public static class Keys
{
    private static readonly string[] Ucc3974 = ["UCC3974"], Flyback = ["UCC3975"], Resonant = ["UCC3976", "UCC3977"];

    public static readonly TextKey Description = new("description", [], "Any text", Default(Parts.All, ""));
    public static readonly TextKey Replaces =
        new("replaces", Parts.All, "The dead chip", Required(Parts.All, "UCC3973"));
    public static readonly TextKey Mcu =
        new("mcu", ["stm32f767", "esp32s3"], "The microcontroller", Default(Parts.All, "stm32f767"));

    public static readonly TextKey Runtime = new(
        "runtime",
        ["nanoframework", "native"],
        "What runs the firmware: the interpreter, or a compiled image for the STM32F767",
        Default(Parts.All, "nanoframework"));

    public static readonly QuantityKey Supply =
        new("supply", Volt, 0, 600, "The power stage's supply", Required(Parts.All, "12 V"));
    public static readonly OptionalQuantityKey LowestSupply = new(
        "lowest-supply", Volt, 0, 600,
        "The least that it must work from, for design rules",
        Default(Parts.All, "auto"));
    public static readonly OptionalQuantityKey HighestSupply =
        new("highest-supply", Volt, 0, 600, "The most", Default(Parts.All, "auto"));
    public static readonly QuantityKey Brightness =
        new("brightness", Percent, 0, 1, "The brightness at power-up", Default(Parts.All, "100 %"));
    public static readonly QuantityKey Temperature =
        new("temperature", Celsius, -55, 125, "The lamps' temperature", Default(Parts.All, "20 °C"));

    public static readonly OptionalQuantityKey LowestTemperature = new(
        "lowest-temperature", Celsius, -55, 125,
        "The coldest that the lamps must start at, for design rules",
        Default(Parts.All, "auto"));

    public static readonly QuantityKey Inverters = new(
        "inverters", None, 1, 4,
        "How many, each with its own controller, joined by SYNC and PWMd",
        Default(Bridge, "1"))
    { IsWhole = true };

    public static readonly TextKey StageType = new(
        "stage.type", [.. Parts.All.Select(StageOf).Distinct()], "The kind of power stage",
        [.. Parts.All.GroupBy(StageOf).Select(parts => Required([.. parts], parts.Key))])
    { Scope = KeyScope.Board };

    public static readonly QuantityKey Lamps = new(
        "stage.lamps", None, 1, 4, "Lamps on the transformer", Default([.. Buck, .. Bridge], "1"))
    { IsWhole = true, Scope = KeyScope.Board };

    public static readonly QuantityKey PrimaryInductance = new(
        "stage.primary-inductance", Henry, 1e-6, 10, "Of the whole primary", Required(Buck, "44 uH"),
        Required(Flyback, "56 uH"), Required(Bridge, "400 uH"));

    public static readonly QuantityKey TurnsRatio = new(
        "stage.turns-ratio", None, 0.5, 500,
        "Secondary turns over those of the whole primary",
        Required(Buck, "67"),
        Required(Flyback, "3.5"),
        Required(Bridge, "60"))
    { IsRatio = true };

    public static readonly OptionalQuantityKey SecondaryInductance = new(
        "stage.secondary-inductance", Henry, 1e-6, 100,
        "With the primary open, in place of turns-ratio",
        Default([.. Buck, .. Flyback, .. Bridge], "none"));

    public static readonly QuantityKey ResonantCapacitor =
        new("stage.resonant-capacitor", Farad, 1e-9, 4.7e-6, "Across the primary", Required(Buck, "100 nF"));

    public static readonly QuantityKey BallastCapacitor = new(
        "stage.ballast-capacitor", Farad, 1e-12, 1e-9, "In series with a lamp", Required(Buck, "22 pF"),
        Default(Bridge, "none"))
    { Scope = KeyScope.Lamp, MayBeAbsent = true };

    public static readonly QuantityKey StrayCapacitance = new(
        "stage.stray-capacitance", Farad, 0, 200e-12, "From a lamp's hot end to ground", Default(Buck, "2 pF"))
    { Scope = KeyScope.Lamp };

    public static readonly QuantityKey BuckInductor =
        new("stage.buck-inductor", Henry, 4.7e-6, 10e-3, "Between the tank and the switch", Required(Buck, "150 uH"));
    public static readonly QuantityKey ResonantInductor = new(
        "stage.resonant-inductor", Henry, 1e-6, 10e-3, "Each inductor before the ceramic", Required(Resonant, "15 uH"));
    public static readonly QuantityKey PiezoInput = new(
        "stage.piezo.input-capacitance", Farad, 100e-12, 10e-6, "Of the ceramic's primary", Required(Piezo, "200 nF"));
    public static readonly QuantityKey PiezoResistance =
        new("stage.piezo.resistance", Ohm, 0.05, 10e3, "Of its motional branch", Required(Piezo, "2 ohm"));
    public static readonly QuantityKey PiezoInductance =
        new("stage.piezo.inductance", Henry, 10e-6, 10, "Of its motional branch", Required(Piezo, "1 mH"));
    public static readonly QuantityKey PiezoCapacitance =
        new("stage.piezo.capacitance", Farad, 1e-12, 1e-6, "Of its motional branch", Required(Piezo, "6 nF"));

    public static readonly OptionalQuantityKey PiezoResonance = new(
        "stage.piezo.resonant-frequency", Hertz, 20e3, 300e3,
        "Of its input, with the output shorted",
        Default(Piezo, "none"));

    public static readonly OptionalQuantityKey PiezoAntiResonance = new(
        "stage.piezo.anti-resonant-frequency", Hertz, 20e3, 400e3,
        "The same. The two stand in place of inductance and capacitance",
        Default(Piezo, "none"));

    public static readonly QuantityKey PiezoRatio =
        new("stage.piezo.ratio", None, 1, 200, "Its ideal step-up", Required(Piezo, "30")) { IsRatio = true };
    public static readonly QuantityKey PiezoOutput = new(
        "stage.piezo.output-capacitance", Farad, 1e-12, 1e-9,
        "Of its output, with the wiring",
        Required(Piezo, "30 pF"));
    public static readonly QuantityKey BlockingCapacitor =
        new("stage.blocking-capacitor", Farad, 1e-9, 1e-3, "In series with the primary", Required(Bridge, "4.7 uF"));

    public static readonly QuantityKey LeakageInductance = new(
        "stage.leakage-inductance", Henry, 1e-3, 20,
        "Of a secondary, with the primary shorted",
        Default(Buck, "none"),
        Required(Bridge, "0.6 H"))
    { Scope = KeyScope.Lamp, MayBeAbsent = true };

    public static readonly QuantityKey ParallelCapacitor =
        new("stage.parallel-capacitor", Farad, 1e-12, 10e-9, "Across a lamp", Required(Bridge, "22 pF"))
        {
            Scope = KeyScope.Lamp,
        };

    public static readonly OptionalQuantityKey CommutationInductor = new(
        "stage.commutation-inductor", Henry, 10e-6, 1,
        "From each leg to the middle of the supply, for soft switching",
        Default(Bridge, "none"));

    public static readonly QuantityKey PrimaryResistance = new(
        "stage.primary-resistance", Ohm, 1e-3, 1000,
        "Of the whole primary",
        Default(Buck, "0.16 ohm"),
        Default(Flyback, "0.1 ohm"),
        Default(Bridge, "0.3 ohm"));

    public static readonly QuantityKey SecondaryResistance = new(
        "stage.secondary-resistance", Ohm, 0.1, 100e3,
        "Of a secondary",
        Default(Buck, "176 ohm"),
        Default(Flyback, "1 ohm"),
        Default(Bridge, "900 ohm"));

    public static readonly QuantityKey BuckInductorResistance =
        new("stage.buck-inductor-resistance", Ohm, 1e-3, 100, "Of the buck inductor", Default(Buck, "0.38 ohm"));

    public static readonly QuantityKey ResonantInductorResistance = new(
        "stage.resonant-inductor-resistance", Ohm, 1e-3, 100,
        "Of each resonant inductor",
        Default(Resonant, "0.1 ohm"));

    public static readonly QuantityKey SwitchResistance = new(
        "stage.switch-resistance", Ohm, 1e-3, 100,
        "Of a MOSFET when on",
        Default(Buck, "0.2 ohm"),
        Default([.. Piezo, .. Bridge], "0.1 ohm"));

    public static readonly QuantityKey SwitchCapacitance = new(
        "stage.switch-capacitance", Farad, 47e-12, 10e-9,
        "From a switched node to ground",
        Default(Buck, "100 pF"),
        Default([.. Piezo, .. Bridge], "200 pF"));

    public static readonly QuantityKey TransistorResistance =
        new("stage.transistor-resistance", Ohm, 1e-3, 100, "Of a Royer transistor when on", Default(Buck, "0.07 ohm"));
    public static readonly QuantityKey BaseResistor =
        new("stage.base-resistor", Ohm, 47, 100e3, "The Royer pair's base drive", Default(Buck, "1 kohm"));

    public static readonly QuantityKey SaturationVoltage = new(
        "stage.saturation-voltage", Volt, 0, 1,
        "A Royer transistor's drop when on, besides its resistance's",
        Default(Buck, "0 V"));

    public static readonly QuantityKey BiasCurrent = new(
        "stage.bias-current", Ampere, 0, 0.5,
        "What further base drive, the gate and the chip take from the supply",
        Default(Buck, "0 A"));

    public static readonly QuantityKey CoreLoss =
        new("stage.core-loss", Watt, 0, 10, "In the transformer's core, at rated current", Default(Buck, "0 W"));
    public static readonly QuantityKey DissipationFactor =
        new("stage.dissipation-factor", None, 0, 0.1, "Of the resonant capacitor", Default(Buck, "0"));

    public static readonly QuantityKey SenseResistor = new(
        "stage.sense-resistor", Ohm, 1, 100e3,
        "From the lamps' cold end to ground",
        Default(Buck, "750 ohm"),
        Default(Piezo, "1100 ohm"),
        Default(Bridge, "244 ohm"));

    public static readonly QuantityKey TransformerRating = new(
        "stage.transformer-rating", Volt, 100, 30e3,
        "The peak that the output stands",
        Default([.. Buck, .. Piezo], "3000 V"),
        Default(Bridge, "5000 V"))
    { Amplitude = Amplitude.Peak };

    public static readonly QuantityKey SwitchRating = new(
        "stage.switch-rating", Volt, 5, 2000,
        "The peak that a MOSFET stands",
        Default(Buck, "60 V"),
        Default(Piezo, "100 V"))
    { Amplitude = Amplitude.Peak };

    public static readonly QuantityKey LampVoltage = new(
        "lamp.voltage", Volt, 20, 5000, "Rms, at rated current", Required(Parts.All, "375 V"))
    { Amplitude = Amplitude.Rms };

    public static readonly QuantityKey LampCurrent =
        new(
            "lamp.current", Ampere, 0.1e-3, 50e-3,
            "Rms; the controller regulates to this",
            Required(Parts.All, "5 mA"))
        { Amplitude = Amplitude.Rms };

    public static readonly QuantityKey StrikeVoltage = new(
        "lamp.strike-voltage", Volt, 30, 1e6, "Peak, unless written as Vrms", Required(Parts.All, "1000 V"))
    { Amplitude = Amplitude.Peak };

    public static readonly QuantityKey StrikeTemperature = new(
        "lamp.strike-temperature", Celsius, -55, 125, "At which strike-voltage is given", Default(Parts.All, "20 °C"));

    public static readonly OptionalQuantityKey DummyResistor = new(
        "lamp.dummy-resistor", Ohm, 1e3, 10e6,
        "A resistor that stands in the lamp's place",
        Default(Parts.All, "none"));

    public static readonly QuantityKey ModeCapacitor = new(
        "controller.mode-capacitor", Farad, 1e-9, 1000e-6,
        "On the MODE pin; it times the start",
        Required(SingleBuck, "10 uF"),
        Required(Ucc3974, "1 uF"));

    public static readonly QuantityKey R10 =
        new("controller.r10", Ohm, 10, 1e6, "The BUCK pin's divider, from VBAT to the pin", Default(Buck, "2 kohm"))
        {
            Scope = KeyScope.Channel,
        };

    public static readonly QuantityKey R11 =
        new(
            "controller.r11", Ohm, 0, 1e6,
            "The BUCK pin's divider, from the pin to the tank",
            Default(Buck, "1 kohm"))
        { Scope = KeyScope.Channel };

    public static readonly OptionalQuantityKey ClampVoltage = new(
        "controller.clamp-voltage", Volt, 1, 100,
        "The tank's peak at which an external clamp acts",
        Default(["UCC3972"], "none"))
    { Amplitude = Amplitude.Peak };

    public static readonly QuantityKey FreeRunFrequency = new(
        "controller.free-run-frequency", Hertz, 10e3, 200e3,
        "The buck's rate without zero detect",
        Default(Buck, "45 kHz"));
    public static readonly QuantityKey Rc =
        new("controller.rc", Ohm, 1e3, 100e6, "Charges the dimming capacitor", Default(Ucc3974, "400 kohm"));
    public static readonly QuantityKey Rd =
        new("controller.rd", Ohm, 100, 10e6, "Discharges it", Default(Ucc3974, "20 kohm"));
    public static readonly QuantityKey Ct =
        new("controller.ct", Farad, 100e-12, 10e-6, "The dimming capacitor", Default(Ucc3974, "10 nF"));

    public static readonly OptionalQuantityKey MinFrequency =
        new("controller.min-frequency", Hertz, 20e3, 300e3, "The bottom of the VCO's range", Default(Piezo, "auto"));
    public static readonly OptionalQuantityKey MaxFrequency =
        new("controller.max-frequency", Hertz, 20e3, 300e3, "The top of it", Default(Piezo, "auto"));
    public static readonly OptionalQuantityKey Rosc = new(
        "controller.rosc", Ohm, 1e3, 1e6,
        "With cosc and range, the other way to give the range",
        Default(Piezo, "none"));
    public static readonly OptionalQuantityKey Cosc =
        new("controller.cosc", Farad, 47e-12, 10e-9, "On the OSC pin", Default(Piezo, "none"));
    public static readonly OptionalQuantityKey Range =
        new("controller.range", Ohm, 10e3, 100e6, "From OSC to COMP", Default(Piezo, "none"));
    public static readonly QuantityKey Rfb =
        new("controller.rfb", Ohm, 1e3, 10e6, "From the sense resistor to FB", Default(Piezo, "100 kohm"));
    public static readonly QuantityKey Rcnt =
        new("controller.rcnt", Ohm, 1e3, 10e6, "From the control voltage to FB", Default(Piezo, "150 kohm"));

    public static readonly OptionalQuantityKey OpenLampVoltage = new(
        "controller.open-lamp-voltage", Volt, 100, 30e3,
        "The output's peak at which OPEN/SD would reach 1.5 V",
        Default(Piezo, "auto"))
    { Amplitude = Amplitude.Peak };

    public static readonly QuantityKey Frequency =
        new("controller.frequency", Hertz, 10e3, 100e3, "The running frequency", Default(Bridge, "44.8 kHz"))
        {
            Scope = KeyScope.Channel,
        };

    public static readonly QuantityKey FaultCapacitor = new(
        "controller.fault-capacitor", Farad, 1e-9, 10e-6, "On the CT pin; it times a fault", Default(Bridge, "100 nF"));

    public static readonly OptionalQuantityKey OverVoltage = new(
        "controller.over-voltage", Volt, 100, 30e3,
        "The output's peak at which VFB would reach 2.52 V",
        Default(Bridge, "auto"))
    { Amplitude = Amplitude.Peak };

    public static readonly TextKey SupplyConfiguration = new(
        "controller.supply-configuration",
        ["low-voltage", "high-voltage"],
        "High-voltage if VDC is joined to VDD",
        Default(Bridge, "low-voltage"));

    public static readonly OptionalQuantityKey Vdc =
        new("controller.vdc", Volt, 0, 30, "The chip's own supply, if not the stage's", Default(Bridge, "auto"));
    public static readonly TextKey PwmMode =
        new("controller.pwm-mode", ["master", "slave"], "Slave if CPWM is grounded", Default(Bridge, "master"));
    public static readonly QuantityKey PwmCapacitor = new(
        "controller.pwm-capacitor", Farad, 10e-9, 120e-9,
        "On the CPWM pin; 33 nF gives 324 Hz",
        Default(Bridge, "33 nF"));
    public static readonly QuantityKey SweepCapacitor = new(
        "controller.sweep-capacitor", Farad, 220e-12, 100e-9,
        "On the CSWP pin; it times the phase sweep",
        Default(Bridge, "2.2 nF"));

    public static readonly QuantityKey SweepTime = new(
        "controller.sweep-time", Second, 20e-3, 10,
        "From the highest frequency to the lowest",
        Default([.. Piezo, .. Bridge], "100 ms"));

    public static readonly TextKey Dimming =
        new("controller.dimming", ["burst", "analog"], "How brightness is reduced", Default(Parts.All, "burst"));
    public static readonly QuantityKey BurstFrequency = new(
        "controller.burst-frequency", Hertz, 50, 1000,
        "The rate of bursts",
        Default([.. SingleBuck, .. Piezo], "200 Hz"));

    public static readonly OptionalQuantityKey CurrentLimit =
        new(
            "controller.current-limit", Ampere, 0.05, 1000,
            "The supply current at which hardware latches off",
            Default(Parts.All, "auto"))
        { Scope = KeyScope.Channel };

    public static readonly QuantityKey Tick = new(
        "controller.tick", Second, 250e-6, 5e-3, "How often the firmware runs",
        Default(Parts.All, "1 ms") with { NativeValue = "250 us" });

    public static readonly QuantityKey InterpreterUnit = new(
        "controller.interpreter-unit", Second, 0, 200e-9,
        "What one unit of the interpreter's work takes",
        Default(Parts.All, "24 ns"));

    public static readonly OptionalQuantityKey BootTime = new(
        "controller.boot-time", Second, 0, 60,
        "From power-on until the program starts, or typical",
        Default(Parts.All, "0 s"))
    { Word = "typical" };

    public static readonly QuantityKey AdapterSample = new(
        "adapter.sample", None, 0, 1_000_000,
        "0 is typical parts; any other number draws the adapter's parts, the ADC and the clock within their limits",
        Default(Parts.All, "0"))
    { IsWhole = true };

    /// <summary>In the order above.</summary>
    public static IReadOnlyList<BoardKey> All { get; } =
        [.. typeof(Keys)
            .GetFields(BindingFlags.Public | BindingFlags.Static)
            .Select(field => field.GetValue(null))
            .OfType<BoardKey>()];

    private static KeyUse Default(IReadOnlyList<string> parts, string value) => new(parts, value, IsRequired: false);

    private static KeyUse Required(IReadOnlyList<string> parts, string example) =>
        new(parts, example, IsRequired: true);
}
