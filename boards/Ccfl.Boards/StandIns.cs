using Ccfl.Boards.Input;

namespace Ccfl.Boards;

/// <summary>Keys that a meter can read, and that stand in place of those that the models need.</summary>
internal static class StandIns
{
    /// <summary>Either all the measured keys of a pair are given, or all the needed ones.</summary>
    public static IReadOnlyList<(OptionalQuantityKey[] Measured, QuantityKey[] Needed)> Pairs { get; } =
    [
        ([Keys.SecondaryInductance], [Keys.TurnsRatio]),
        ([Keys.PiezoResonance, Keys.PiezoAntiResonance], [Keys.PiezoInductance, Keys.PiezoCapacitance]),
    ];

    /// <summary>The keys that stand in place of this one.</summary>
    public static IReadOnlyList<BoardKey> For(BoardKey needed) =>
        [.. Pairs.Where(pair => pair.Needed.Contains(needed)).SelectMany(pair => pair.Measured)];

    /// <summary>The keys that say the same as this one in the other way.</summary>
    public static IEnumerable<BoardKey> RivalsOf(BoardKey key) =>
        For(key).Concat(Pairs.Where(pair => pair.Measured.Contains(key)).SelectMany(pair => pair.Needed));

    /// <summary>The needed keys of a board or a channel, as far as it gives measured ones.</summary>
    /// <exception cref="InputException">No real part reads so.</exception>
    public static IEnumerable<(QuantityKey Key, double Value, BoardKey From)> Derive(Board board)
    {
        if (board[Keys.SecondaryInductance] is { } henries)
            yield return (Keys.TurnsRatio, TurnsRatio(board, henries), Keys.SecondaryInductance);
        if ((board[Keys.PiezoResonance] ?? board[Keys.PiezoAntiResonance]) is null)
            yield break;

        (double resonantHz, double antiResonantHz) = Resonances(board);
        double farads = board[Keys.PiezoInput] * (Math.Pow(antiResonantHz / resonantHz, 2) - 1);
        yield return (Keys.PiezoCapacitance, farads, Keys.PiezoAntiResonance);
        yield return (Keys.PiezoInductance, Resonance.Henries(resonantHz, farads), Keys.PiezoResonance);
    }

    // A meter on the secondary reads the leakage as well.
    private static double TurnsRatio(Board board, double secondaryHenries)
    {
        double coupledHenries =
            secondaryHenries - (board.Has(Keys.LeakageInductance) ? board[Keys.LeakageInductance] : 0);
        return coupledHenries > 0
            ? Math.Sqrt(coupledHenries / board[Keys.PrimaryInductance])
            : throw board.Problem(
                Keys.SecondaryInductance,
                "this is not above the leakage inductance, which is a part of it. Measure it with the primary open.");
    }

    private static (double ResonantHz, double AntiResonantHz) Resonances(Board board) => (
        board[Keys.PiezoResonance], board[Keys.PiezoAntiResonance]) switch
    {
        (null, _) => throw board.Problem(
            Keys.PiezoAntiResonance, $"this describes the ceramic only with {Keys.PiezoResonance.Name}. Add that."),
        (_, null) => throw board.Problem(
            Keys.PiezoResonance, $"this describes the ceramic only with {Keys.PiezoAntiResonance.Name}. Add that."),
        ({ } resonantHz, { } antiResonantHz) when antiResonantHz > resonantHz => (resonantHz, antiResonantHz),
        _ => throw board.Problem(
            Keys.PiezoAntiResonance,
            "this must be above the resonant frequency. It is where the impedance is highest."),
    };
}
