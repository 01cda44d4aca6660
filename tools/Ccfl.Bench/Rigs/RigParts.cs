using Ccfl.Emulator.Faults;
using Ccfl.Emulator.Measuring;

namespace Ccfl.Bench.Rigs;

/// <summary>A GPIO pin that works a relay or a logic input.</summary>
internal sealed record Switch(int Gpio, bool IsActiveHigh);

/// <param name="Number">The lamp or channel, or null for all.</param>
internal sealed record FaultRelay(FaultKind Kind, int? Number, string? Part, Switch Switch);

/// <summary>An instrument's input. An ADS1115's has a scale; an INA219's has a shunt.</summary>
/// <param name="ResponseSeconds">How far back a reading reaches.</param>
internal sealed record Sensor(
    Gauge Gauge, int Number, string Part, int Address, int Input, double PerVolt, double ResponseSeconds)
{
    public const string Ads1115 = "ads1115", Ina219 = "ina219";

    public string Name =>
        $"the {Part.ToUpperInvariant()} at 0x{Address:X2}{(Part == Ads1115 ? $", input {Input}" : "")}";
}

/// <summary>An AD5328.</summary>
internal sealed record Dac(int SpiBus, int ChipSelect, double ReferenceVolts);
