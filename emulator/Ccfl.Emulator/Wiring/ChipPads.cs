using Ccfl.Boards;

namespace Ccfl.Emulator.Wiring;

/// <summary>The pads of the removed chips.</summary>
internal static class ChipPads
{
    /// <summary>
    /// Each pad's label by its name. The UCC3972/3 go by name alone, so check their numbers on the package's drawing.
    /// </summary>
    public static IReadOnlyDictionary<string, string> Of(string part) => part switch
    {
        "UCC3972" or "UCC3973" => "BUCK VBAT COMP FB MODE GND OUT VDD".Split(' ').ToDictionary(name => name),
        "UCC3974" => Numbered("OUT1 VIN BUCK1 COMP1 FB1 RC RD DIM LFDSYNC MODE FB2 COMP2 CBP BUCK2 GND OUT2"),
        _ when Parts.Piezo.Contains(part) =>
            Numbered($"OPEN/SD OSC COMP FB GND {(part == "UCC3977" ? "OUT2 OUT1" : "OUTN OUTP")} VDD"),
        _ => Numbered(
            "IFB CIFB VFB CVFB IREF CT SGND CF CSWP CPWM SYNC nonFAULT PWMa PWMd GHB FSB SHB - EN VDC VDD GLB PGND GLA "
            + "- SHA FSA GHA"),
    };

    private static Dictionary<string, string> Numbered(string names) =>
        names.Split(' ')
            .Index()
            .Where(pad => pad.Item != "-")
            .ToDictionary(pad => pad.Item, pad => $"{pad.Item} ({pad.Index + 1})");
}
