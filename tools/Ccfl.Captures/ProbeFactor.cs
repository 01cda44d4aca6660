using Ccfl.Boards.Input;

namespace Ccfl.Captures;

/// <summary>
/// A probe's factor as it is marked: <c>1000</c>, <c>1000:1</c>, <c>1:1000</c>, <c>x1000</c> or <c>1000X</c>.
/// A negative one turns the capture over.
/// </summary>
internal static class ProbeFactor
{
    public static double Read(TextNode node)
    {
        string[] sides = node.AsText().Trim('x', 'X', '\u00D7').Split(':', 2);
        double[] numbers = [.. sides.Select(side => (node with { Text = side }).AsQuantity(Unit.None, -1e6, 1e6))];
        if (numbers.Contains(0))
            throw node.Problem("a probe's factor cannot be zero.");
        return numbers.Length == 1 ? numbers[0] : numbers.Max() / numbers.Min();
    }
}
