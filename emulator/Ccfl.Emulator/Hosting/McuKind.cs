using Ccfl.Adapters;
using Ccfl.Adapters.Catalogue;
using Ccfl.Adapters.Emulation;
using Ccfl.Chips;
using Ccfl.Chips.Esp32;
using Ccfl.Chips.Stm32;
using Ccfl.Circuits.Timing;
using Ccfl.Firmware;
using Ccfl.Hal;

namespace Ccfl.Emulator.Hosting;

/// <summary>A microcontroller that the firmware runs on: its model and its pin map.</summary>
/// <param name="Number">As the settings give it.</param>
internal sealed record McuKind(string Name, string Title, int Number, int ClockHz, Func<Scheduler, Chip> CreateChip)
{
    private static readonly McuKind[] All =
    [
        new(
            "stm32f767", "STM32F767",
            ConverterFactory.Stm32F767,
            Stm32F767.ClockHz,
            scheduler => new Stm32F767(scheduler))
        {
            AdcFullScaleVolts = Stm32F767.SupplyVolts,
            AdcCalibratedVolts = Stm32F767.SupplyVolts,
            SerialPins = ["PG14", "PG9"],
            Carrier = McuBoards.Nucleo,
            Pinouts = Pinouts.Stm32F767,
            NamePin = static pin => $"P{(char)('A' + (pin / 16))}{pin % 16}",
        },
        new("esp32s3", "ESP32-S3", ConverterFactory.Esp32S3, Esp32S3.ClockHz, scheduler => new Esp32S3(scheduler))
        {
            AdcFullScaleVolts = Esp32S3.AdcFullScaleVolts,
            AdcCalibratedVolts = Esp32S3.AdcCalibratedVolts,
            SerialPins = ["GPIO38", "GPIO3"],
            Carrier = McuBoards.DevKit,
            Pinouts = Pinouts.Esp32S3,
            NamePin = static pin => $"GPIO{pin}",
        },
    ];

    public required double AdcFullScaleVolts { get; init; }

    public required double AdcCalibratedVolts { get; init; }

    /// <summary>Out and in, as the native interop has them.</summary>
    public required string[] SerialPins { get; init; }

    /// <summary>The board that it is bought on.</summary>
    public required CataloguePart Carrier { get; init; }

    public required Pinouts Pinouts { get; init; }

    public required Func<int, string> NamePin { get; init; }

    /// <summary>The most that its ADC reads through the adapter's divider.</summary>
    public double HighestSupplyVolts => AdcFullScaleVolts * AdapterScale.SupplyDivider;

    /// <summary>The most that its maker says it reads rightly.</summary>
    public double HighestCalibratedSupplyVolts => AdcCalibratedVolts * AdapterScale.SupplyDivider;

    public static McuKind Named(string name) => All.Single(kind => kind.Name == name);

    /// <summary>The clock of one board, within its crystal's limits.</summary>
    public int DrawClockHz(int sample) =>
        (int)Math.Round(ClockHz * ((McuFigures)Carrier.Figures!).ClockShare.At(Specimen.Share(sample, "clock")));

    /// <param name="family">A family's own pins, from <see cref="Pinouts"/>.</param>
    public McuSocket Socket(Dictionary<PinRole, int> family)
    {
        Dictionary<PinRole, string> pins =
            Pinouts.Common.Concat(family).ToDictionary(pin => pin.Key, pin => NamePin(pin.Value));
        (pins[PinRole.SerialOut], pins[PinRole.SerialIn]) = (SerialPins[0], SerialPins[1]);
        return new McuSocket(Carrier, pins);
    }
}
