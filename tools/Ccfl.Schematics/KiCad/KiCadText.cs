using Ccfl.Schematics.Drawing;

namespace Ccfl.Schematics.KiCad;

/// <summary>The pieces that KiCad's files share.</summary>
internal static class KiCadText
{
    /// <summary>The name of the project's own symbol library, and of its footprint library.</summary>
    public const string Library = "ccfl";

    public const string DefaultStroke = "(stroke (width 0) (type default) (color 0 0 0 0))";

    private const double MillimetresPerStep = 1.27;

    // Adding zero turns -0 into 0.
    public static string Millimetres(double steps) =>
        FormattableString.Invariant($"{Math.Round(steps * MillimetresPerStep, 4) + 0.0:0.####}");

    public static string Millimetres(Point point) => $"{Millimetres(point.X)} {Millimetres(point.Y)}";

    public static string Quote(string text) =>
        $"\"{text.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)}\"";

    /// <param name="justify">Such as "left bottom". Empty for centred text.</param>
    public static string Effects(double size = 1, string justify = "", bool isBold = false, bool isHidden = false)
    {
        string font = $"(font (size {Millimetres(new Point(size, size))}){(isBold ? " bold" : "")})";
        string justification = justify == "" ? "" : $" (justify {justify})";
        return $"(effects {font}{justification}{(isHidden ? " hide" : "")})";
    }

    /// <summary>The letters that a reference starts with. A # keeps a power symbol off the board.</summary>
    public static string PrefixOf(SymbolMark symbol)
    {
        if (symbol.Component is { } component)
            return string.Concat(component.Ref.TakeWhile(char.IsLetter));
        return symbol.Symbol == PowerSymbols.Source ? "#FLG" : "#PWR";
    }
}
