using Ccfl.Schematics.Drawing;
using static Ccfl.Schematics.KiCad.KiCadText;

namespace Ccfl.Schematics.KiCad;

/// <param name="Path">From the project's folder.</param>
internal sealed record ProjectFile(string Path, string Text);

/// <summary>The files of a KiCad 6 project that needs nothing but KiCad's own footprints.</summary>
internal static class KiCadProject
{
    private const string Name = "adapter";

    /// <summary>Each adapter is a board of its own, so several get a folder each.</summary>
    public static IEnumerable<ProjectFile> FilesOf(IReadOnlyList<Sheet> sheets)
    {
        return sheets.Count == 1 ? FilesOf(sheets[0]) : sheets.SelectMany(InOwnFolder);

        static IEnumerable<ProjectFile> InOwnFolder(Sheet sheet, int index) =>
            FilesOf(sheet).Select(file => file with { Path = Path.Combine($"inverter-{index + 1}", file.Path) });
    }

    private static IEnumerable<ProjectFile> FilesOf(Sheet sheet)
    {
        Sketch drawing = sheet.Draw(marksSources: true);
        yield return new($"{Name}.kicad_sch", KiCadSchematic.Write(drawing, sheet.Title));
        yield return new(
            $"{Name}.kicad_pro",
            $"{{\n  \"meta\": {{\n    \"filename\": \"{Name}.kicad_pro\",\n    \"version\": 1\n  }}\n}}\n");
        yield return new($"{Library}.kicad_sym", KiCadSymbols.WriteLibrary(drawing));
        yield return new("sym-lib-table", Table("sym_lib_table", $"{Library}.kicad_sym"));
        if (sheet.Schematic.Components.Any(component =>
            component.Part.Footprint == $"{Library}:{DevKitFootprint.Name}"))
        {
            yield return new("fp-lib-table", Table("fp_lib_table", $"{Library}.pretty"));
            yield return new(
                Path.Combine($"{Library}.pretty", $"{DevKitFootprint.Name}.kicad_mod"), DevKitFootprint.Write());
        }
    }

    private static string Table(string kind, string file) =>
        $"({kind}\n  (lib (name \"{Library}\")(type \"KiCad\")(uri \"${{KIPRJMOD}}/{file}\")(options \"\")(descr "
        + "\"\"))\n)\n";
}
