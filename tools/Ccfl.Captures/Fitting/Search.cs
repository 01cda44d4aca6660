using MathNet.Numerics.LinearAlgebra;

namespace Ccfl.Captures.Fitting;

/// <summary>
/// Least squares for a model that is slow, a little noisy, and has no answer at some points: a coarse scan, and then
/// Gauss and Newton's steps on wide differences. Each unknown is the logarithm of a value over its first guess.
/// </summary>
/// <param name="misfitAt">Null where the board does not run.</param>
internal sealed class Search(
    Func<Vector<double>, Vector<double>?> misfitAt, Action advance, CancellationToken cancellation)
{
    /// <summary>How often it calls back, apart from once for each scanned unknown.</summary>
    public const int Rounds = 9;

    private const double DifferenceStep = 0.015, LongestStep = 0.35, DoneStep = 0.0007;

    private static readonly double[] ScanSteps = [-0.9, -0.65, -0.45, -0.3, -0.15, 0.15, 0.3, 0.45, 0.65, 0.9];

    /// <summary>The best point, its misfit, and the misfit's slopes there. Null if the board runs nowhere.</summary>
    /// <param name="scanned">How many of the first unknowns may be far from their guess.</param>
    public (Vector<double> Point, Vector<double> Misfit, Matrix<double> Slopes)? Run(int unknowns, int scanned)
    {
        Trial best = Try([Vector<double>.Build.Dense(unknowns)])[0];
        foreach (int unknown in Enumerable.Range(0, scanned))
        {
            best = Try(ScanSteps.Select(step => Moved(best.Point, unknown, step)))
                .Prepend(best)
                .MinBy(trial => trial.Cost)!;
            advance();
        }

        if (best.Misfit is null)
            return null;

        Matrix<double>? slopes = null;
        bool isDone = false;
        for (int round = 0; round < Rounds; round++, advance())
        {
            if (isDone)
                continue;

            slopes = SlopesAt(best);
            Vector<double> step = -slopes.PseudoInverse() * best.Misfit!;
            step *= Math.Min(1, LongestStep / Math.Max(DoneStep, step.InfinityNorm()));
            Trial next =
                Try(((double[])[1, 0.4]).Select(share => best.Point + (share * step))).MinBy(trial => trial.Cost)!;
            isDone = next.Cost >= best.Cost || step.InfinityNorm() < DoneStep;
            best = next.Cost < best.Cost ? next : best;
        }

        return (best.Point, best.Misfit!, slopes!);
    }

    private static Vector<double> Moved(Vector<double> point, int unknown, double step) =>
        point.MapIndexed((index, value) => index == unknown ? value + step : value);

    // Where one side does not run, the point itself stands in for it.
    private Matrix<double> SlopesAt(Trial centre)
    {
        int[] unknowns = [.. Enumerable.Range(0, centre.Point.Count)];
        Trial[] sides = Try(
            unknowns.SelectMany(unknown =>
                new[] { Moved(centre.Point, unknown, DifferenceStep), Moved(centre.Point, unknown, -DifferenceStep) }));
        return Matrix<double>.Build.DenseOfColumnVectors(unknowns.Select(unknown =>
        {
            (Trial above, Trial below) = (OrCentre(sides[2 * unknown]), OrCentre(sides[(2 * unknown) + 1]));
            return (above.Misfit! - below.Misfit!)
                / Math.Max(DifferenceStep, above.Point[unknown] - below.Point[unknown]);
        }));

        Trial OrCentre(Trial side) => side.Misfit is null ? centre : side;
    }

    private Trial[] Try(IEnumerable<Vector<double>> points) =>
        [.. points.ToArray()
            .AsParallel()
            .AsOrdered()
            .WithCancellation(cancellation)
            .Select(point => new Trial(point, misfitAt(point)))];

    private sealed record Trial(Vector<double> Point, Vector<double>? Misfit)
    {
        public double Cost => Misfit?.DotProduct(Misfit) ?? double.PositiveInfinity;
    }
}
