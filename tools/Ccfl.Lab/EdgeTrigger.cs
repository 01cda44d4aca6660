namespace Ccfl.Lab;

/// <summary>Finds where a trace rises through a level.</summary>
internal static class EdgeTrigger
{
    // Less than this is a dead trace.
    private const double LeastSwing = 1e-4;

    /// <summary>The column, if there is one among the candidates.</summary>
    public static int? Find(Acquisition memory, int trace, Range candidates, ScopeSettings settings)
    {
        (double[] least, double[] most) = (memory.Least[trace], memory.Most[trace]);
        (double lowest, double highest) = (least.Min(), most.Max());
        if (settings.Level is null && highest - lowest < LeastSwing)
            return null;

        // The gap between bursts rings about the middle, so an envelope is caught higher up.
        double level = settings.Level ?? double.Lerp(lowest, highest, memory.IsEnvelope ? 0.75 : 0.5);
        int? best = null;
        int quietColumns = 0, longestQuiet = -1;
        for (int column = 1; column < candidates.End.Value; column++)
        {
            quietColumns = most[column - 1] <= level ? quietColumns + 1 : 0;
            bool rises = most[column] > level
                && Math.Min(least[column - 1], least[column]) <= level
                && (quietColumns > 0 || memory.IsEnvelope);
            if (!rises || column < candidates.Start.Value)
                continue;
            if (settings.IsContinuous)
                return column;

            // The edge after the longest quiet is a burst's start, which holds the picture still.
            if (quietColumns > longestQuiet)
                (best, longestQuiet) = (column, quietColumns);
        }

        return best;
    }
}
