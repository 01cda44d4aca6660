using Ccfl.Boards;
using Ccfl.Boards.Input;

namespace Ccfl.Designing;

/// <summary>
/// Works a power stage out from a lamp and a supply range.
/// A value that the user has given is kept, and the rest follow from it.
/// </summary>
/// <param name="brief">The part's built-in board, with the user's lamp, supplies and given values.</param>
/// <param name="given">The keys that the user has given.</param>
internal sealed partial class Designer(Board brief, IReadOnlySet<string> given, double? hertz)
{
    // How far past its voltage limit a stage gets when a lit lamp breaks.
    private const double BreakRatio = 1.7, BridgeBreakRatio = 2.5;

    private static readonly double[] E12 = [1, 1.2, 1.5, 1.8, 2.2, 2.7, 3.3, 3.9, 4.7, 5.6, 6.8, 8.2, 10];

    private readonly Dictionary<BoardKey, BoardLine> _lines = [];

    /// <summary>Over the data sheet's. A small one can let a step of the supply stall the tank.</summary>
    public double InductorFactor { get; init; } = 1;

    private double LampVolts => brief[Keys.LampVoltage];

    private double LampAmps => brief[Keys.LampCurrent];

    public IReadOnlyDictionary<BoardKey, BoardLine> Design()
    {
        if (Parts.Buck.Contains(brief.Part))
            DesignBuck(hertz ?? 50e3);
        else if (Parts.Bridge.Contains(brief.Part))
            DesignBridge(Choose(Keys.Frequency, hertz ?? 44.8e3, "the running frequency"));
        else
            DesignPiezo();
        return _lines;
    }

    private static IEnumerable<double> Standard(double value) =>
        E12.Select(each => each * Math.Pow(10, Math.Floor(Math.Log10(value))));

    private static double Nearest(double value) => Standard(value).MinBy(each => Math.Abs(Math.Log(each / value)));

    private static double Below(double value) => Standard(value).Last(each => each <= value);

    private static double Above(double value) => Standard(value).First(each => each >= value);

    // What is wound can have any value.
    private static double Wound(double value) => double.Parse($"{value:E1}", null);

    private bool IsGiven(BoardKey key) => StandIns.For(key).Append(key).Any(each => given.Contains(each.Name));

    private double Choose(QuantityKey key, double value, string why)
    {
        if (IsGiven(key))
            return key is OptionalQuantityKey optional ? brief[optional] ?? value : brief[key];
        if (!(value >= key.Least && value <= key.Most))
        {
            throw new InputException(
                new Place("design"),
                key.Name,
                $"this lamp and supply would need {key.Unit.Format(value, 2)}, which is no real part. "
                + "Check their prefixes, or try another controller.");
        }

        _lines[key] = new BoardLine(key.Unit.Format(value), why);
        return value;
    }

    private void ChooseTransformerRating(double peakVolts)
    {
        const double StepVolts = 500;
        Choose(
            Keys.TransformerRating,
            StepVolts * Math.Ceiling(peakVolts / StepVolts),
            "the least that the transformer must stand");
    }
}
