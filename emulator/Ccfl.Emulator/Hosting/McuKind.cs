using System.Reflection;
using Ccfl.Chips;
using Ccfl.Chips.Stm32;
using Ccfl.Circuits.Timing;
using Ccfl.Hal;
using Ccfl.Hal.Stm32F767;

namespace Ccfl.Emulator.Hosting;

/// <summary>A microcontroller that the firmware runs on: its model, its drivers and its pin map.</summary>
internal sealed record McuKind(string Name, int ClockHz, Func<Scheduler, Chip> CreateChip, Func<RegisterBus, ConverterFactory> CreateDrivers, Type Drivers)
{
    private static readonly McuKind[] All =
    [
        new("stm32f767", Stm32F767.ClockHz, scheduler => new Stm32F767(scheduler), bus => new Stm32Drivers(bus), typeof(Stm32Drivers)),
    ];

    public static McuKind Named(string name) => All.Single(kind => kind.Name == name);

    /// <summary>A family's pins by their roles, from the same constants that the drivers use.</summary>
    /// <param name="family">"Buck", "Piezo" or "Bridge".</param>
    public IReadOnlyDictionary<string, int> Pinout(string family) => new[] { "Common", family }
        .SelectMany(group => Drivers.Assembly.GetType($"{Drivers.Namespace}.{group}Pins", throwOnError: true)!.GetFields(BindingFlags.Public | BindingFlags.Static))
        .ToDictionary(field => field.Name, field => (int)field.GetRawConstantValue()!);
}
