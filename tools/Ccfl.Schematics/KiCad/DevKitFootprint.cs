using static System.FormattableString;

namespace Ccfl.Schematics.KiCad;

/// <summary>
/// The ESP32-S3-DevKitC-1 seen from above, with its antenna at the top. KiCad 6 has no footprint for it.
/// </summary>
internal static class DevKitFootprint
{
    public const string Name = "ESP32-S3-DevKitC-1";

    private const int PadsPerRow = 22;
    private const double PitchMm = 2.54, RowsApartMm = 22.86, LastPadMm = (PadsPerRow - 1) * PitchMm;

    // Generous room for the antenna beyond the first pads, and for the USB sockets beyond the last.
    private const double AntennaMm = 8.5, SocketsMm = 9.5, SideMm = 1.5;

    public static string Write()
    {
        string[] lines =
        [
            $"(footprint \"{Name}\" (version 20211014) (generator ccfl) (layer \"F.Cu\")",
            "  (descr \"Pads 1 to 22 are the header J1, and 23 to 44 are J3\")",
            "  (attr through_hole)",
            Text("reference", "REF**", RowsApartMm / 2, 10, "F.SilkS"),
            Text("value", Name, RowsApartMm / 2, 14, "F.Fab"),
            Text("user", "J1", 3, 0, "F.SilkS"),
            Text("user", "J3", RowsApartMm - 3, 0, "F.SilkS"),
            Text("user", "USB", RowsApartMm / 2, LastPadMm + 5, "F.SilkS"),
            Outline("F.SilkS", 0, 0.12),
            Outline("F.CrtYd", 0.5, 0.05),
            .. Enumerable.Range(0, 2 * PadsPerRow).Select(Pad),
            ")\n",
        ];
        return string.Join('\n', lines);
    }

    private static string Text(string kind, string text, double xMm, double yMm, string layer) =>
        $"  (fp_text {kind} \"{text}\" (at {Place(xMm, yMm)}) (layer \"{layer}\") "
        + "(effects (font (size 1 1) (thickness 0.15))))";

    private static string Outline(string layer, double marginMm, double widthMm)
    {
        string start = Place(-SideMm - marginMm, -AntennaMm - marginMm);
        string end = Place(RowsApartMm + SideMm + marginMm, LastPadMm + SocketsMm + marginMm);
        return Invariant($"  (fp_rect (start {start}) (end {end}) (layer \"{layer}\") (width {widthMm}) (fill none))");
    }

    private static string Pad(int index)
    {
        (int row, int place) = Math.DivRem(index, PadsPerRow);
        string shape = place == 0 ? "rect" : "circle";
        string at = Place(row * RowsApartMm, place * PitchMm);
        return $"  (pad \"{index + 1}\" thru_hole {shape} (at {at}) (size 1.7 1.7) (drill 1) (layers *.Cu *.Mask))";
    }

    private static string Place(double xMm, double yMm) => Invariant($"{xMm:0.##} {yMm:0.##}");
}
