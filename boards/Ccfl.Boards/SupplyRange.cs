using Ccfl.Boards.Input;

namespace Ccfl.Boards;

/// <summary>A supply as a label prints it, such as <c>9-20V</c>.</summary>
internal static class SupplyRange
{
    /// <summary>
    /// The supply, the lowest and the highest. The first is the whole number of volts nearest to the middle.
    /// </summary>
    /// <param name="supply">A range, or one voltage.</param>
    public static Node[] Nodes(TextNode supply, double leastVolts)
    {
        (TextNode first, TextNode second) = ValueRange.Split(supply) ?? (supply, supply);
        double[] ends =
            [.. new[] { first, second }.Select(end => end.AsQuantity(Unit.Volt, leastVolts, Keys.Supply.Most)).Order()];
        double middle = Math.Clamp(Math.Round(ends.Average()), ends[0], ends[1]);
        return [NodeOf(Keys.Supply, middle), NodeOf(Keys.LowestSupply, ends[0]), NodeOf(Keys.HighestSupply, ends[1])];

        TextNode NodeOf(BoardKey key, double volts) => new(supply.Place, key.Name, Unit.Volt.Format(volts, 6));
    }
}
