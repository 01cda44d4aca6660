using Ccfl.Boards;
using Ccfl.Boards.Input;

namespace Ccfl.Designing.Sweeping;

/// <summary>One run of a sweep.</summary>
/// <param name="Number">From 1, in the whole sweep.</param>
/// <param name="Values">As typed, one for each key.</param>
internal sealed record SweepCase(int Number, IReadOnlyList<string> Values);

/// <summary>
/// Every point of a grid, each with its random draws.
/// They are all drawn first, so neither shards nor cores change them.
/// </summary>
internal sealed class SweepPlan
{
    public const int MostCases = 100_000;

    private const int Digits = 6;

    private readonly int _gridCount;

    /// <param name="grids">Each <c>KEY=A,B,C</c> or <c>KEY=LOW..HIGH:COUNT</c>.</param>
    /// <param name="tolerances">Each <c>KEY=5%</c>, or <c>KEY=LOW..HIGH</c>.</param>
    public SweepPlan(Board board, IReadOnlyList<Node> grids, IReadOnlyList<Node> tolerances, int samples, int seed)
    {
        Node[] all = [.. grids, .. tolerances];
        Keys = [.. all.Select(node => node.Key)];
        if (all.GroupBy(node => node.Key).FirstOrDefault(same => same.Count() > 1) is { } twice)
            throw twice.Last().Problem("this key is varied twice. Keep one of the two.");

        Definitions = [.. all.Select(node => board.Find(Plain(node)).Key)];
        _gridCount = grids.Count;
        string[][] axes = [.. grids.Select((node, index) => ReadAxis((TextNode)node, Definitions[index]))];
        Spread[] spreads = [.. tolerances.Select(node => ReadSpread((TextNode)node, board))];
        double runCount = axes.Aggregate((double)samples, (count, axis) => count * axis.Length);
        if (runCount > MostCases)
        {
            throw new InputException(
                all[0].Place, null,
                $"this makes {runCount:F0} runs, and the limit is {MostCases}. Use fewer values or samples.");
        }

        var random = new Random(seed);
        List<SweepCase> cases = [];
        foreach (string[] point in PointsOf(axes).SelectMany(point => Enumerable.Repeat(point, samples)))
            cases.Add(new SweepCase(cases.Count + 1, [.. point, .. spreads.Select(spread => spread.Draw(random))]));
        Cases = cases;
    }

    public IReadOnlyList<string> Keys { get; }

    public IReadOnlyList<BoardKey> Definitions { get; }

    public IReadOnlyList<SweepCase> Cases { get; }

    /// <summary>The keys of the grid that the adapter and the firmware's settings are made anew for.</summary>
    public IEnumerable<string> Redesigned =>
        Keys.Take(_gridCount).Where((key, index) => !IsActual(key) && Definitions[index] != Boards.Keys.AdapterSample);

    /// <summary>Keys with a tolerance that are no part on the repaired board, but a setting.</summary>
    public IEnumerable<string> DrawnSettings =>
        Keys.Where((_, index) => index >= _gridCount && !ActualValues.CanDiffer(Definitions[index]));

    /// <summary>A part's tolerance changes the actual part, and not what its controller is made for.</summary>
    public IEnumerable<string> ChangedKeys => Keys.Select((key, index) =>
    {
        bool isDrawnPart = index >= _gridCount && ActualValues.CanDiffer(Definitions[index]);
        return isDrawnPart && !IsActual(key) ? ActualValues.Prefix + key : key;
    });

    public IEnumerable<string> Changes(SweepCase each) =>
        ChangedKeys.Zip(each.Values, (key, value) => $"{key}={value}");

    /// <summary>Every Nth case, from the Ith, as <c>I/N</c> says. All of them, if it is null.</summary>
    public IReadOnlyList<SweepCase> CasesOf(TextNode? shard)
    {
        if (shard is null)
            return Cases;
        if (shard.Text.Split('/') is not [var indexText, var countText])
            throw shard.Problem("write it as I/N, such as 2/4.");

        int count = (shard with { Text = countText }).AsWholeNumber(1, MostCases);
        int index = (shard with { Text = indexText }).AsWholeNumber(1, count);
        if (index > Cases.Count)
            throw shard.Problem($"the sweep has only {Cases.Count} runs, so this share has none.");
        return [.. Cases.Where(each => (each.Number - 1) % count == index - 1)];
    }

    /// <summary>In SI units, if the key is a quantity and the value a number.</summary>
    public double? Number(SweepCase each, int key)
    {
        string value = each.Values[key];
        if (Definitions[key] is not QuantityKey quantity || value.All(char.IsLetter))
            return null;
        return quantity.ReadValue(new TextNode(new Place("--vary"), Keys[key], value));
    }

    // The last axis changes fastest.
    private static IEnumerable<string[]> PointsOf(string[][] axes)
    {
        IEnumerable<string[]> points = [[]];
        foreach (string[] axis in axes)
            points = points.SelectMany(_ => axis, (point, value) => (string[])[.. point, value]);
        return points;
    }

    private static bool IsActual(string key) => key.StartsWith(ActualValues.Prefix, StringComparison.Ordinal);

    private static Node Plain(Node node) =>
        IsActual(node.Key) ? node with { Key = node.Key[ActualValues.Prefix.Length..] } : node;

    private static string Typed(Unit unit, double value) =>
        unit.Format(value, Digits)
            .Replace(" ", "", StringComparison.Ordinal)
            .Replace("°", "", StringComparison.Ordinal);

    private static (double Least, double Most) ReadRange(TextNode node, string text, QuantityKey key) =>
        ValueRange.Split(node with { Text = text }) is var (least, most)
            ? (key.ReadValue(least), key.ReadValue(most))
            : throw node.Problem("write a range as LOW..HIGH.");

    private static string[] ReadAxis(TextNode node, BoardKey key)
    {
        bool isRange = node.Text.Contains("..", StringComparison.Ordinal)
            || (!node.Text.Contains(',', StringComparison.Ordinal) && ValueRange.Split(node) is not null);
        if (!isRange || key is not QuantityKey quantity)
        {
            string[] values = node.Text.Split(',', StringSplitOptions.TrimEntries);
            Array.ForEach(values, value => key.Read(node with { Text = value }));
            return values;
        }

        if (node.Text.Split(':') is not [var range, var countText])
            throw node.Problem("a range needs a count, as in supply=10V..22V:7.");
        (double least, double most) = ReadRange(node, range, quantity);
        int count = (node with { Text = countText }).AsWholeNumber(2, MostCases);
        return [.. Enumerable.Range(0, count)
            .Select(index => Typed(quantity.Unit, double.Lerp(least, most, index / (count - 1.0))))];
    }

    private static Spread ReadSpread(TextNode node, Board board)
    {
        if (board.Find(Plain(node)) is not (QuantityKey { IsWhole: false } key, var owner))
            throw node.Problem("this key has no tolerance. Give its values with --vary.");
        if (ValueRange.Split(node) is not null)
        {
            (double least, double most) = ReadRange(node, node.Text, key);
            return new Spread(key.Unit, least, most);
        }

        double share = node.AsQuantity(Unit.Percent, 0, 0.99);
        double? given = key is OptionalQuantityKey optional ? owner[optional] : owner[key];
        if (given is not { } nominal || (key.MayBeAbsent && nominal == 0))
            throw node.Problem("this key has no value on this board. Give a range, as LOW..HIGH.");
        return new Spread(key.Unit, nominal * (1 - share), nominal * (1 + share));
    }

    private sealed record Spread(Unit Unit, double Least, double Most)
    {
        public string Draw(Random random) => Typed(Unit, double.Lerp(Least, Most, random.NextDouble()));
    }
}
