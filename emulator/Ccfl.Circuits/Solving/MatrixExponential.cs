using MathNet.Numerics.LinearAlgebra;

namespace Ccfl.Circuits.Solving;

internal static class MatrixExponential
{
    private const int TaylorTerms = 7;
    private const double LargestScaledNorm = 1.0 / 32;

    /// <summary>
    /// Scaling and squaring. It squares e^A - I, not e^A, so that the slow modes of a stiff circuit are not rounded
    /// away against the 1.
    /// </summary>
    public static Matrix<double> Of(Matrix<double> a)
    {
        int squarings = Math.Max(0, Math.ILogB(Math.Max(a.InfinityNorm() / LargestScaledNorm, 0.5)) + 1);
        Matrix<double> scaled = a * Math.ScaleB(1, -squarings);
        Matrix<double> excess = scaled / TaylorTerms;
        for (int term = TaylorTerms - 1; term >= 1; term--)
            excess = (scaled + (scaled * excess)) / term;

        for (int i = 0; i < squarings; i++)
            excess = (2 * excess) + (excess * excess);

        return excess + Matrix<double>.Build.DenseIdentity(a.RowCount);
    }
}
