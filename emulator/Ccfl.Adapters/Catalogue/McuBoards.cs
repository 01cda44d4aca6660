namespace Ccfl.Adapters.Catalogue;

/// <summary>The boards that carry the microcontrollers. Only pins that an adapter may use are listed.</summary>
internal static class McuBoards
{
    /// <summary>Pins 1 to 72 are the morpho header CN11, and 73 to 144 are CN12.</summary>
    public static readonly CataloguePart Nucleo = new(
        ComponentKind.Mcu,
        "STMicroelectronics",
        "NUCLEO-F767ZI",
        "Nucleo-F767ZI",
        "STM32F767 board",
        "Module:ST_Morpho_Connector_144_STLink",
        [.. Power(fiveVolts: 6, threeVolts: 16, grounds: [8, 19, 20, 22, 81, 92]), .. Signals(NucleoPins())])
    {
        Figures = new McuFigures(
            new(new(1.45, 1.65, 1.8), new(1.1, 1.3, 1.47)),
            new(30e3, 40e3, 50e3),
            30,
            Spread.Within(1e-6),
            Spread.Around(1, 50e-6),
            4)
        { MostBoardVolts = 5.25 },
        KiCadSymbol = "MCU_Module:NUCLEO144-F767ZI",
        Source = "ST's STM32F767 data sheet and UM1974; the pins agree with KiCad's library, "
            + "and the figures were not checked against a copy",
    };

    /// <summary>
    /// Pins 1 to 22 are the header J1, and 23 to 44 are J3. It has no PSRAM.
    /// Espressif lists it as end of life, and now makes only boards with octal PSRAM.
    /// </summary>
    public static readonly CataloguePart DevKit = new(
        ComponentKind.Mcu,
        "Espressif",
        "ESP32-S3-DevKitC-1-N8",
        "ESP32-S3-DevKitC-1",
        "ESP32-S3 board",
        "ccfl:ESP32-S3-DevKitC-1",
        [.. Power(fiveVolts: 21, threeVolts: 1, grounds: [22, 23, 43, 44]), .. Signals(DevKitPins())])
    {
        Figures = new McuFigures(
            new(new(1.2, 1.65, 2.47), new(0.83, 1.55, 2.1)),
            new(30e3, 45e3, 60e3),
            30,
            Spread.Within(50e-9),
            Spread.Around(1, 10e-6),
            3.6)
        { MostBoardVolts = 5.5 },
        Source = "Espressif's ESP32-S3 data sheet and DevKitC-1 v1.1 user guide; the pins were checked against a copy, "
            + "and the figures were not",
    };

    /// <summary>A pin as it is printed on the board, such as "CN12 pin 23".</summary>
    public static string Place(CataloguePart board, string number)
    {
        (int perHeader, string first, string second) = board == Nucleo ? (72, "CN11", "CN12") : (22, "J1", "J3");
        int pin = int.Parse(number, null);
        return pin <= perHeader ? $"{first} pin {pin}" : $"{second} pin {pin - perHeader}";
    }

    private static (string Name, int Number)[] NucleoPins() =>
    [
        ("PA0", 28), ("PA3", 109), ("PA4", 32), ("PA5", 83), ("PA6", 85), ("PA8", 95), ("PB4", 99), ("PB5", 101),
        ("PB15", 98), ("PC0", 38),
        ("PC2", 35), ("PC3", 37), ("PC6", 76), ("PC7", 91), ("PC8", 74), ("PC9", 73), ("PD12", 115), ("PD13", 113),
        ("PE2", 46), ("PE3", 47),
        ("PE5", 50), ("PE6", 62), ("PE7", 116), ("PE8", 112), ("PE9", 124), ("PE11", 128), ("PE13", 127), ("PE15", 125),
        ("PF0", 53), ("PF1", 51),
        ("PF2", 52), ("PF7", 11), ("PF8", 54), ("PF9", 56), ("PF12", 131), ("PF13", 129), ("PF14", 122), ("PF15", 132),
        ("PG9", 63), ("PG14", 133),
    ];

    private static (string Name, int Number)[] DevKitPins()
    {
        int[] onJ1 = [4, 5, 6, 7, 15, 16, 17, 18, 8, 3, 46, 9, 10, 11, 12, 13, 14];
        int[] onJ3 = [1, 2, 42, 41, 40, 39, 38, 37, 36, 35, 0, 45, 48, 47, 21];
        return
        [
            .. onJ1.Select((gpio, index) => ($"GPIO{gpio}", 4 + index)),
            .. onJ3.Select((gpio, index) => ($"GPIO{gpio}", 26 + index)),
        ];
    }

    private static IEnumerable<PartPin> Power(int fiveVolts, int threeVolts, int[] grounds) =>
    [
        new($"{fiveVolts}", "5V", PinType.PowerIn),
        new($"{threeVolts}", "3V3", PinType.PowerOut),
        .. grounds.Select(pin => new PartPin($"{pin}", "GND", PinType.PowerIn)),
    ];

    private static IEnumerable<PartPin> Signals((string Name, int Number)[] pins) =>
        pins.Select(pin => new PartPin($"{pin.Number}", pin.Name, PinType.Bidirectional));
}
