namespace Ccfl.Adapters;

/// <summary>
/// The nets that more than one block, or the emulator, must know by name.
/// A net on a pin of the microcontroller is mostly named after its role.
/// </summary>
internal static class Nets
{
    public const string Ground = "GND", Logic = "+3V3", FiveVolts = "+5V", TwelveVolts = "+12V", GateRail = "VGATE";

    public const double LogicVolts = 3.3;

    /// <summary>High between bursts.</summary>
    public const string Gap = "Gap";

    /// <summary>The power stage's supply, and a UBA2074's own where that is another.</summary>
    public const string Supply = "SUPPLY", OwnSupply = "VDC";

    /// <summary>Points of the power stage. With several channels or lamps, each has its number after it.</summary>
    public const string LampReturn = "LAMP", Shunt = "SHUNT", Buck = "BUCK", OutputTap = "TAP", LegA = "SHA",
        LegB = "SHB";

    /// <summary>What the equipment drives.</summary>
    public const string Mode = "MODE", Dim = "DIM_IN", Lfd = "LFD", LfdSync = "LFDSYNC_IN", Control = "VCNT",
        OpenSd = "OPEN_SD";
    public const string Enable = "EN", Pwma = "PWMa", Pwmd = "PWMd", Sync = "SYNC", NonFault = "nonFAULT";

    /// <param name="index">From 0.</param>
    public static string Numbered(string name, int index, int count) => count > 1 ? $"{name}{index + 1}" : name;
}
