using Ccfl.Adapters;
using Ccfl.Adapters.Catalogue;
using static Ccfl.Schematics.Drawing.Stroke;

namespace Ccfl.Schematics.Drawing;

/// <summary>Ground and the rails that are named by their voltage.</summary>
internal static class PowerSymbols
{
    /// <summary>Tells KiCad's check that a net has a source, where that is a wire or a passive part.</summary>
    public static readonly LibrarySymbol Source = Create(
        "PWR_FLAG",
        PinType.PowerOut,
        Side.Bottom,
        Line(0, 0, 0, -1),
        Closed(Fill.None, 0, -1, -0.9, -1.5, 0, -2, 0.9, -1.5));

    public static bool Has(string net) => net == Nets.Ground || net.StartsWith('+');

    /// <summary>The way that its symbol points when it stands upright.</summary>
    public static Side SideOf(string net) => net == Nets.Ground ? Side.Bottom : Side.Top;

    /// <summary>With its pin at the origin.</summary>
    public static SymbolMark Draw(string net, Side towards)
    {
        LibrarySymbol symbol = net == Nets.Ground
            ? Create(
                net,
                PinType.PowerIn,
                Side.Top,
                Line(0, 0, 0, 1),
                Line(-0.9, 1, 0.9, 1),
                Line(-0.55, 1.45, 0.55, 1.45),
                Line(-0.2, 1.9, 0.2, 1.9))
            : Create(net, PinType.PowerIn, Side.Bottom, Line(0, 0, 0, -1.9), Line(-0.6, -0.9, 0, -1.9, 0.6, -0.9));
        Caption name = towards.IsSideways()
            ? Caption.Towards(towards, net, 2.4 * towards.Step())
            : new Caption(net, 2.9 * towards.Step(), Anchor.Middle);
        bool needsName = net != Nets.Ground || towards != Side.Bottom;
        return new SymbolMark(symbol, 0, default, (towards - SideOf(net) + 4) % 4) { Value = needsName ? name : null };
    }

    private static LibrarySymbol Create(string name, PinType type, Side pinSide, params Stroke[] strokes) =>
        new(name, [new Shape(strokes, [new(new PartPin("1", name, type), default, pinSide, 0)])])
        {
            ShowsPinNumbers = false,
        };
}
