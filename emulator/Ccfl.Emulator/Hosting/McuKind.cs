using System.Reflection;
using Ccfl.Chips;
using Ccfl.Chips.Esp32;
using Ccfl.Chips.Stm32;
using Ccfl.Circuits.Timing;
using Ccfl.Firmware;
using Ccfl.Hal;
using Ccfl.Hal.Esp32S3;
using Ccfl.Hal.Stm32F767;

namespace Ccfl.Emulator.Hosting;

/// <summary>A microcontroller that the firmware runs on: its model and its pin map.</summary>
/// <param name="Number">As the settings give it.</param>
/// <param name="Drivers">A type in its drivers' assembly.</param>
/// <param name="SerialPins">Out and in, as the native interop has them.</param>
internal sealed record McuKind(string Name, string Title, int Number, int ClockHz, double AdcFullScaleVolts, Func<Scheduler, Chip> CreateChip, Type Drivers, string[] SerialPins)
{
    private static readonly McuKind[] All =
    [
        new("stm32f767", "STM32F767", ConverterFactory.Stm32F767, Stm32F767.ClockHz, Stm32F767.SupplyVolts, scheduler => new Stm32F767(scheduler), typeof(Stm32Drivers), ["PG14", "PG9"]),
        new("esp32s3", "ESP32-S3", ConverterFactory.Esp32S3, Esp32S3.ClockHz, Esp32S3.AdcFullScaleVolts, scheduler => new Esp32S3(scheduler), typeof(Esp32Drivers), ["GPIO43", "GPIO44"]),
    ];

    /// <summary>The most that its ADC reads through the adapter's divider.</summary>
    public double HighestSupplyVolts => AdcFullScaleVolts * AdapterScale.SupplyDivider;

    public static McuKind Named(string name) => All.Single(kind => kind.Name == name);

    /// <summary>A family's pins by their roles, from the same constants that the drivers use.</summary>
    /// <param name="family">"Buck", "Piezo" or "Bridge".</param>
    public IReadOnlyDictionary<string, int> Pinout(string family) => new[] { "Common", family }
        .SelectMany(group => Drivers.Assembly.GetType($"{Drivers.Namespace}.{group}Pins", throwOnError: true)!.GetFields(BindingFlags.Public | BindingFlags.Static))
        .ToDictionary(field => field.Name, field => (int)field.GetRawConstantValue()!);
}
