namespace Ccfl.Schematics.Drawing;

internal enum Anchor
{
    Start,
    Middle,
    End,
}

/// <summary>One level line of text.</summary>
/// <param name="At">Half way up its capitals.</param>
/// <param name="Size">The height of its capitals.</param>
internal sealed record Caption(
    string Text, Point At, Anchor Anchor = Anchor.Start, double Size = 1, bool IsBold = false)
{
    public const double LinePitch = 1.8;

    public Box Bounds
    {
        get
        {
            double width = Size * WidthOf(Text);
            double left = At.X - Anchor switch { Anchor.Start => 0, Anchor.Middle => width / 2, _ => width };
            return new Box(left, At.Y - (0.7 * Size), left + width, At.Y + (0.7 * Size));
        }
    }

    /// <summary>An estimate for KiCad's font, which is wider than a browser's.</summary>
    public static double WidthOf(string text) => text.Sum(letter => letter switch
    {
        'm' or 'M' or 'W' or '+' or '-' or '%' => 1.3,
        'i' or 'l' or 'j' or 'I' or 't' or 'f' or 'r' or '.' or ',' or ':' or '\'' => 0.6,
        ' ' => 0.8,
        _ => char.IsLower(letter) ? 0.92 : 1.02,
    });

    /// <summary>Text that starts at a point and runs away to the left or the right.</summary>
    public static Caption Towards(Side side, string text, Point at) =>
        new(text, at, side == Side.Left ? Anchor.End : Anchor.Start);

    /// <summary>Breaks text at its spaces, but not between a number and its unit.</summary>
    public static List<string> Wrap(string text, double width)
    {
        const double RoomForUnit = 5;
        List<string> lines = [];
        foreach (string word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            bool mayBeUnit = lines.Count > 0 && char.IsDigit(lines[^1][^1]) && word.Length <= 3;
            if (lines.Count > 0 && WidthOf($"{lines[^1]} {word}") <= (mayBeUnit ? width : width - RoomForUnit))
                lines[^1] += $" {word}";
            else
                lines.Add(word);
        }

        return lines;
    }

    public Caption Moved(Point by) => this with { At = At + by };
}
