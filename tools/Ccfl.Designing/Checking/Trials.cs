using System.Collections.Concurrent;
using Ccfl.Boards;

namespace Ccfl.Designing.Checking;

/// <summary>
/// Everything that a board is put through, at the ends of its supply's range and of its temperature's.
/// </summary>
internal sealed class Trials
{
    public Trials(Board board)
    {
        double[] supplies = [.. new[] { board.LowestSupplyVolts, board.HighestSupplyVolts }.Distinct()];
        double[] temperatures = [.. new[] { board[Keys.Temperature], board.LowestCelsius }.Distinct()];
        Corner[] corners =
            [.. supplies.SelectMany(volts => temperatures.Select(celsius => new Corner(volts, celsius)))];
        int lampsEach = board.Channels[0].Lamps.Count;
        int?[] singly = [.. Enumerable.Range(0, lampsEach > 1 ? lampsEach : 0).Cast<int?>()];

        // The lamps that stay lit take the most voltage when they are coldest.
        (Corner Corner, int? Place)[] losses =
        [
            .. corners.Select(corner => (corner, (int?)null)),
            .. corners.Where(corner => corner.Celsius == board.LowestCelsius)
                .SelectMany(corner => singly.Select(place => (corner, place))),
        ];

        Lit = [.. corners.Select(corner => new LitTrial(board, corner))];
        Dark = [.. losses.Select(loss => new DarkTrial(board, loss.Corner, loss.Place))];
        All = [.. losses.Select(loss => new BreakTrial(board, loss.Corner, loss.Place)), .. Lit, .. Dark];
    }

    /// <summary>From the lowest supply to the highest.</summary>
    public IReadOnlyList<LitTrial> Lit { get; }

    public IReadOnlyList<DarkTrial> Dark { get; }

    /// <summary>The longest come first, so that the cores end together.</summary>
    public IReadOnlyList<Trial> All { get; }

    /// <summary>At the lowest supply and temperature, where the most drive is needed.</summary>
    public LitTrial Low => Lit.Last(trial => trial.Corner.Volts == Lit[0].Corner.Volts);

    /// <summary>At the highest supply and the board's own temperature, where the least is.</summary>
    public LitTrial High => Lit.First(trial => trial.Corner.Volts == Lit[^1].Corner.Volts);

    public DarkTrial DarkLow => Dark.First(trial => trial.LacksAll && trial.Corner == Low.Corner);

    /// <param name="advance">Is called as each ends.</param>
    public void Run(Action advance, CancellationToken cancellation) => Parallel.ForEach(
        Partitioner.Create(All, EnumerablePartitionerOptions.NoBuffering),
        new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount, CancellationToken = cancellation },
        trial =>
        {
            trial.Run(cancellation);
            advance();
        });
}
