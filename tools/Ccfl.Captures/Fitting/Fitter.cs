using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Emulator;
using Ccfl.Firmware;
using MathNet.Numerics.LinearAlgebra;

namespace Ccfl.Captures.Fitting;

/// <summary>
/// Finds the values of some keys at which the emulator gives a captured cycle.
/// The real board may run a little above or below its rated point, so that level is one more unknown.
/// </summary>
internal sealed class Fitter
{
    public const int MostKeys = 6;

    // How far off a first guess and the level may well be.
    // The former only keeps a value that nothing shows from wandering.
    private const double GuessShare = 2, LevelShare = 0.1;

    private const double TwinCorrelation = 0.9, LooseShare = 0.015, UnseenShare = 0.25, PoorMisfit = 4;

    private readonly ProbedBoard _board;
    private readonly (string Name, QuantityKey Key, double Start)[] _keys;
    private readonly bool _hasLevel;

    /// <param name="keys">Each holds a key's name as its text.</param>
    /// <exception cref="InputException">One cannot be fitted.</exception>
    public Fitter(ProbedBoard board, IReadOnlyList<Node> keys)
    {
        _board = board;
        _keys = [.. keys.Select(ReadKey)];
        if (_keys.Length > MostKeys || _keys.DistinctBy(key => key.Name).Count() < _keys.Length)
            throw keys[^1].Problem($"give each key once, and at most {MostKeys}.");
        _hasLevel = !_keys.Any(each => each.Key == Keys.LampVoltage || each.Key == Keys.LampCurrent);
    }

    private int Unknowns => _keys.Length + (_hasLevel ? 1 : 0);

    /// <param name="startProgress">Gets the number of steps, and gives what to call after each.</param>
    /// <exception cref="InputException">The board runs at no value near the given ones.</exception>
    public FitResult Fit(Cycle captured, Func<int, Action> startProgress, CancellationToken cancellation)
    {
        var search = new Search(
            point => MisfitAt(point, captured, cancellation),
            startProgress(_keys.Length + Search.Rounds),
            cancellation);
        (Vector<double> point, Vector<double> misfit, Matrix<double> slopes) = search.Run(Unknowns, _keys.Length)
            ?? throw new InputException(
                new Place("--fit"),
                null,
                "the board does not run at any value near these. "
                + "'ccfl run' shows why; start from a board that lights.");

        // Most harmonics are next to nothing on both sides, and must not pass for agreement.
        double poorness =
            Math.Max(1, misfit.L2Norm() / Math.Sqrt(Math.Max(4, misfit.Count(each => Math.Abs(each) > 1))));
        Matrix<double> covariance = slopes.TransposeThisAndMultiply(slopes).Inverse() * poorness * poorness;
        FittedValue[] values =
        [
            .. _keys.Select((key, index) =>
                new FittedValue(
                    key.Name, key.Key.Unit, key.Start, ValueAt(point, index), Math.Sqrt(covariance[index, index]))),
        ];
        return new FitResult(values, [.. Warnings(values, covariance, poorness)]);
    }

    private static IEnumerable<Doubt> Warnings(FittedValue[] values, Matrix<double> covariance, double poorness)
    {
        HashSet<int> twins = [];
        foreach ((int first, int second) in values.SelectMany((_, first) =>
            Enumerable.Range(0, first).Select(second => (second, first))))
        {
            double correlation =
                covariance[first, second] / Math.Sqrt(covariance[first, first] * covariance[second, second]);
            if (Math.Abs(correlation) < TwinCorrelation
                || Math.Max(values[first].UncertaintyShare, values[second].UncertaintyShare) < LooseShare)
            {
                continue;
            }

            twins.UnionWith([first, second]);
            string message = $"The capture cannot tell {values[first].Key} and {values[second].Key} apart, "
                + "as one makes up for the other. Measure one, and fit the other.";
            yield return new Doubt("cannot-tell-apart", message, false);
        }

        foreach (FittedValue value in values.Where((value, index) =>
            value.UncertaintyShare > UnseenShare && !twins.Contains(index)))
        {
            yield return new Doubt(
                "not-determined", $"The capture says next to nothing about {value.Key}. Try another signal.", false);
        }

        if (poorness > PoorMisfit)
        {
            yield return new Doubt(
                "poor-fit",
                "Even the best values do not match the capture. "
                + "Another value of the board, the signal or the probe's factor is wrong.",
                false);
        }
    }

    private (string, QuantityKey, double) ReadKey(Node typed)
    {
        Node node = typed with { Key = Spelling.Printable(typed.AsText()).ToLowerInvariant() };
        if (_board.Board.Find(node) is not (QuantityKey { IsWhole: false } key, var owner)
            || key.Unit == Unit.Celsius
            || key.Unit == Unit.Percent)
        {
            throw node.Problem("only a part's value, a lamp's or the supply can be fitted.");
        }

        double start = (key is OptionalQuantityKey optional ? owner[optional] : owner[key]) ?? 0;
        return start > 0
            ? (node.Key, key, start)
            : throw node.Problem(
                $"the board has no value to start from. Give a first guess with --set {node.Key}=VALUE.");
    }

    private double ValueAt(Vector<double> point, int index) => _keys[index].Start * Math.Exp(point[index]);

    private Vector<double>? MisfitAt(Vector<double> point, Cycle captured, CancellationToken cancellation)
    {
        try
        {
            (Measured wave, RunResult run) = _board.Run([.. ChangesAt(point, captured)], isTrial: true, cancellation);
            if (run.State != ControllerState.Running || wave.Cycle is null)
                return null;

            IEnumerable<double> drift =
                point.Select((value, index) => value / (index < _keys.Length ? GuessShare : LevelShare));
            return Vector<double>.Build.DenseOfEnumerable(Mismatch.Of(captured, wave.Cycle).Concat(drift));
        }
        catch (InputException)
        {
            return null;
        }
    }

    private IEnumerable<Node> ChangesAt(Vector<double> point, Cycle captured)
    {
        foreach ((int index, (string name, QuantityKey key, _)) in _keys.Index())
            yield return ProbedBoard.Change(name, key.Unit, ValueAt(point, index));

        // A bridge's frequency is set and not a result, so the captured one is taken if it is that setting's.
        Board board = _board.Board;
        if (board.Has(Keys.Frequency)
            && _keys.All(each => each.Key != Keys.Frequency)
            && Math.Abs((captured.Hertz / board[Keys.Frequency]) - 1) < 0.15)
        {
            yield return ProbedBoard.Change(Keys.Frequency.Name, Unit.Hertz, captured.Hertz);
        }

        foreach ((int index, Board lamp) in _hasLevel ? board.Lamps.Index() : [])
        {
            foreach (QuantityKey key in (QuantityKey[])[Keys.LampVoltage, Keys.LampCurrent])
            {
                yield return ProbedBoard.Change(
                    $"lamp-{index + 1}.{key.Name}", key.Unit, lamp[key] * Math.Exp(point[_keys.Length]));
            }
        }
    }
}
