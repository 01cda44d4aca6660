namespace Ccfl.Scenarios.Conformance;

internal static class Search
{
    private const int Halvings = 12;

    /// <summary>
    /// Where a behaviour sets in, between a value without it and one with it. Null if either end is not so.
    /// </summary>
    public static double? Boundary(double without, double with, Func<double, bool> shows)
    {
        if (shows(without) || !shows(with))
            return null;

        for (int halving = 0; halving < Halvings; halving++)
        {
            double middle = (without + with) / 2;
            if (shows(middle))
                with = middle;
            else
                without = middle;
        }

        return with;
    }
}
