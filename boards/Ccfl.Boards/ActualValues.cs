using Ccfl.Boards.Input;

namespace Ccfl.Boards;

/// <summary>
/// Keys that start with <c>actual.</c> change a real part, and leave the adapter and the firmware's settings
/// as they were made.
/// </summary>
internal static class ActualValues
{
    public const string Group = "actual", Prefix = $"{Group}.";

    public static bool IsOne(Node node) => node.Key.StartsWith(Prefix, StringComparison.Ordinal);

    /// <summary>Whether a real board can differ in this key from the one that its controller was made for.</summary>
    public static bool CanDiffer(BoardKey key)
    {
        bool isOfInverter = key.Name.Split('.')[0] is "stage" or "lamp";
        bool isOutputDivider = key == Keys.OverVoltage || key == Keys.OpenLampVoltage;
        bool isAround = key == Keys.Supply || key == Keys.Temperature;
        return key is QuantityKey { IsWhole: false } && (isOfInverter || isOutputDivider || isAround);
    }

    /// <summary>
    /// A change to one of two values that were worked out from measurements leaves the other as it was.
    /// </summary>
    public static Node[] Companions(IEnumerable<Node> changes, Board designed) =>
    [
        .. from pair in StandIns.Pairs
           where designed[pair.Measured[0]] is not null
           from change in changes.Where(node => pair.Needed.Any(key => key.Name == node.Key)).Take(1)
           from key in pair.Needed
           select new TextNode(change.Place, key.Name, key.Unit.Format(designed[key], 9)),
    ];

    /// <summary>The same value under its plain key.</summary>
    /// <exception cref="InputException">The key is not of a part that stays on the board.</exception>
    public static Node Unwrap(Node node, Board designed)
    {
        Node plain = node with { Key = node.Key[Prefix.Length..] };
        return CanDiffer(designed.Find(plain).Key)
            ? plain
            : throw node.Problem(
                "only a value of the stage, a lamp, the output's divider, "
                + $"the supply or the temperature can differ so. Give this as '{plain.Key}'.");
    }
}
