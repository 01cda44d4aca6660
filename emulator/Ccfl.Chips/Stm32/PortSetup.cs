namespace Ccfl.Chips.Stm32;

/// <summary>
/// How the pins of one port stand before the firmware touches them: MODER, PUPDR, ODR, AFRL and AFRH.
/// </summary>
internal readonly record struct PortSetup(
    uint Modes, uint Pulls, uint Outputs = 0, uint LowFunctions = 0, uint HighFunctions = 0)
{
    /// <summary>Every pin floats, except those of the debug port.</summary>
    public static PortSetup AtReset(char port) => port switch
    {
        'A' => new(0xA8000000, 0x64000000),
        'B' => new(0x00000280, 0x00000100),
        _ => default,
    };

    /// <summary>
    /// As nanoFramework's ST_NUCLEO144_F767ZI target sets them, first of all.
    /// Every spare pin is pulled up, with its output bit high.
    /// </summary>
    public static PortSetup InImage(char port) => port switch
    {
        'A' => new(0x2AAE8028, 0x40005551, 0xFFFF, 0xB0000BB0, 0x000AAA0A),
        'B' => new(0x18004001, 0x45551554, 0xBF7E, 0x00000000, 0x00B00000),
        'C' => new(0x00000A08, 0x01555051, 0xFFFF, 0x00BB00B0),
        'D' => new(0x000A0000, 0x55505555, 0xFFFF, 0x00000000, 0x00000077),
        _ => new(0x00000000, 0x55555555, 0xFFFF),
    };
}
