using System.Text;
using Ccfl.Boards.Input;
using Ccfl.Outputs;
using ScottPlot;
using SkiaSharp;

namespace Ccfl.Reports;

/// <summary>Panels of plots in one PNG or SVG file.</summary>
internal sealed class PictureFile(OutputFile file)
{
    private const int Width = 1200, Height = 640;

    private static readonly string[] SansFonts =
        ["Segoe UI", "Helvetica", "Liberation Sans", "DejaVu Sans", "Noto Sans", "Arial"];

    private readonly bool _isSvg = IsSvg(file);

    public static Plot CreatePanel(string label)
    {
        var plot = new Plot();
        plot.YLabel(label, 13);
        plot.Layout.Fixed(new PixelPadding(72, 22, 48, 38));
        plot.Grid.MajorLineColor = Color.FromHex("#EEEEEE");
        return plot;
    }

    /// <param name="panels">Row by row.</param>
    /// <param name="columnShares">Each column's share of the width.</param>
    public void Save(Plot[] panels, float[] columnShares)
    {
        if (_isSvg)
        {
            using var svg = new MemoryStream();
            using (SKCanvas canvas = SKSvgCanvas.Create(new SKRect(0, 0, Width, Height), svg))
                Render(canvas, panels, columnShares);
            file.Writer.Write(Encoding.UTF8.GetString(svg.ToArray()));
            return;
        }

        using var surface = SKSurface.Create(new SKImageInfo(Width, Height));
        Render(surface.Canvas, panels, columnShares);
        using SKImage image = surface.Snapshot();
        using SKData png = image.Encode();
        file.Stream.Write(png.AsSpan());
    }

    private static bool IsSvg(OutputFile file)
    {
        var place = new Place(file.Destination.Option);
        string? extension = file.Destination.Extensions.FirstOrDefault(each => each is ".png" or ".svg");
        if (extension is null && !file.Destination.IsStream)
            throw new InputException(place, null, "the file's name must end in .png or .svg.");
        if (extension != ".svg" && file.IsOnScreen)
        {
            throw new InputException(
                place, null, "a terminal cannot show a PNG. Redirect standard output, or name a file.");
        }

        return extension == ".svg";
    }

    private static void Render(SKCanvas canvas, Plot[] panels, float[] columnShares)
    {
        string font = SansFonts.FirstOrDefault(SKFontManager.Default.FontFamilies.Contains) ?? Fonts.Default;
        float rowHeight = Height / MathF.Ceiling((float)panels.Length / columnShares.Length);
        canvas.Clear(SKColors.White);
        foreach ((int index, Plot panel) in panels.Index())
        {
            (int row, int column) = Math.DivRem(index, columnShares.Length);
            float left = Width * columnShares.Take(column).Sum();
            panel.Font.Set(font);
            foreach (ScottPlot.Plottables.Text label in panel.GetPlottables<ScottPlot.Plottables.Text>())
                label.LabelFontName = font;
            panel.RenderManager.ClearCanvasBeforeEachRender = false;
            panel.Render(
                canvas,
                new PixelRect(left, left + (Width * columnShares[column]), (row + 1) * rowHeight, row * rowHeight));
            panel.Dispose();
        }
    }
}
