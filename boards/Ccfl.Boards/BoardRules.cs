using Ccfl.Boards.Input;

namespace Ccfl.Boards;

/// <summary>Refuses values that are each in range but make no inverter together.</summary>
internal static class BoardRules
{
    private const double HighestLowSupplyVolts = 60;

    /// <summary>The highest supply that a step may set, too.</summary>
    public static double HighestSupplyVolts(string part) =>
        Parts.Bridge.Contains(part) ? Keys.Supply.Most : HighestLowSupplyVolts;

    internal static void Check(Board board)
    {
        string part = board.Part;
        if (board[Keys.StageType] != Parts.StageOf(part))
        {
            throw board.Problem(
                Keys.StageType, $"the {part} drives a {Parts.StageOf(part)} stage. Change this or 'replaces'.");
        }

        if (board.IsNative && board[Keys.Mcu] != "stm32f767")
        {
            throw board.Problem(
                Keys.Runtime, "the native image is for the STM32F767, and not the ESP32-S3. Change this or 'mcu'.");
        }

        if (board.HighestSupplyVolts > HighestSupplyVolts(part))
        {
            throw board.Problem(
                board[Keys.Supply] > HighestSupplyVolts(part) ? Keys.Supply : Keys.HighestSupply,
                $"this is far beyond a {part} board. The limit is {Unit.Volt.Format(HighestSupplyVolts(part))}.");
        }

        if (board[Keys.LowestSupply] > board[Keys.HighestSupply])
            throw board.Problem(Keys.LowestSupply, "this is above highest-supply. Swap them.");
        if (part == "UCC3974")
            CheckFrequency(board, Keys.Ct, "rc and rd", board.BurstHz, 50, 2000);

        foreach (Board lamp in board.Lamps)
            RequirePresent(lamp, Keys.BallastCapacitor, Keys.LeakageInductance);
        foreach (Board channel in board.Channels.Where(_ => Parts.Buck.Contains(part)))
        {
            var estimate = new BuckRoyerEstimate(channel.Lamps);
            CheckFrequency(channel, Keys.ResonantCapacitor, "the primary inductance", estimate.LitHz, 5e3, 400e3);
            CheckFrequency(channel, Keys.ResonantCapacitor, "the primary inductance", estimate.DarkHz, 5e3, 400e3);
        }

        foreach (Board lamp in board.Lamps)
        {
            if (Parts.Piezo.Contains(part))
            {
                var estimate = new PiezoEstimate(lamp);
                CheckFrequency(lamp, Keys.PiezoInductance, "the motional capacitance", estimate.SeriesHz, 22e3, 260e3);
                CheckFrequency(lamp, Keys.PiezoOutput, "the motional branch", estimate.DarkHz, 22e3, 260e3);
                _ = estimate.Range;
            }
            else if (Parts.Bridge.Contains(part))
            {
                CheckFrequency(
                    lamp,
                    Keys.ParallelCapacitor,
                    "the leakage inductance",
                    Resonance.Hertz(lamp[Keys.LeakageInductance], lamp[Keys.ParallelCapacitor]),
                    2e3, 1e6);
            }
        }
    }

    private static void RequirePresent(Board lamp, params QuantityKey[] keys)
    {
        foreach (QuantityKey key in keys)
        {
            if (key.UseFor(lamp.Part) is { IsRequired: true } use && lamp[key] == 0)
            {
                throw lamp.Problem(
                    key,
                    $"a {lamp[Keys.StageType]} stage needs this, as its lamps' ballast. "
                    + $"Give its value, such as '{use.Value}'.");
            }
        }
    }

    private static void CheckFrequency(
        Board board, BoardKey key, string partner, double hertz, double least, double most)
    {
        if (hertz < least || hertz > most)
        {
            throw board.Problem(
                key,
                $"with {partner} this makes {Unit.Hertz.Format(hertz, 3)}, "
                + $"outside {Unit.Hertz.Format(least)} to {Unit.Hertz.Format(most)}. Check their prefixes.");
        }
    }
}
