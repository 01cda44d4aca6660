using Ccfl.Boards.Input;

namespace Ccfl.Captures.Fitting;

/// <param name="Key">As the user wrote it.</param>
/// <param name="UncertaintyShare">
/// One standard deviation, as a share of the value.
/// It covers noise and the model's usual error, but not the board's other values.
/// </param>
internal sealed record FittedValue(string Key, Unit Unit, double Start, double Value, double UncertaintyShare)
{
    public Node Change => new TextNode(new Place("--fit"), Key, Unit.Format(Value));
}

/// <param name="Warnings">Where the capture does not settle a value, or the model does not match it.</param>
internal sealed record FitResult(IReadOnlyList<FittedValue> Values, IReadOnlyList<Doubt> Warnings);
