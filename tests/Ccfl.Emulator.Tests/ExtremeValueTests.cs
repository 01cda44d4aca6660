using Ccfl.Boards;
using Ccfl.Boards.Input;

namespace Ccfl.Emulator.Tests;

/// <summary>Boards with values from anywhere in their keys' ranges, the ends above all.</summary>
public class ExtremeValueTests
{
    private const int BoardsPerSeed = 4;

    public static TheoryData<int> Seeds => Soak.Seeds(63);

    // The buck's current outgrows this tank's, so the transistors linger at each change-over.
    // It cannot ring faster than its 13.7 kHz with a dark lamp.
    [Fact]
    public void A_change_over_that_lingers_is_not_taken_for_cycles() =>
        Assert.InRange(
            Bench.Quick("ucc3972", "stage.primary-inductance=1.239mH", "lamp.voltage=594.3V").To(0.06).Channels[0].FrequencyHz, 0, 14e3);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_board_is_refused_with_a_message_or_runs_to_finite_figures(int seed)
    {
        var random = new Random(seed);
        string name = BuiltInBoards.Names[seed % BuiltInBoards.Names.Count];
        QuantityKey[] keys = [.. Keys.All.OfType<QuantityKey>().Where(key => !key.IsWhole).Where(Board.Load(name).Has)];
        Assert.All(Enumerable.Range(0, BoardsPerSeed)
            .Select(_ => string.Join(' ', random.GetItems(keys, 3).Distinct().Select(Draw))), changes =>
        {
            RunResult run;
            try
            {
                run = Bench.Quick(name, changes.Split(' ')).To(0.06);
            }
            catch (InputException refusal)
            {
                Assert.All(refusal.Problems, problem => Assert.DoesNotContain("NaN", problem.Message, StringComparison.Ordinal));
                return;
            }

            double[] figures =
            [
                run.InputAmps,
                .. run.Channels.SelectMany(channel =>
                    (double[])[channel.FrequencyHz, channel.TransformerMaxVolts, channel.FirmwareLampAmps]),
                .. run.Channels.SelectMany(channel => channel.Lamps)
                    .SelectMany(lamp => (double[])[lamp.CurrentRmsAmps, lamp.VoltageMaxVolts, lamp.Light]),
            ];
            Assert.All(figures, figure => Assert.InRange(figure, -1e7, 1e7));
        });

        string Draw(QuantityKey key)
        {
            double least = Math.Max(key.Least, 1e-6 * key.Most);
            double value =
                random.Next(3) switch { 0 => key.Least, 1 => key.Most, _ => least * Math.Pow(key.Most / least, random.NextDouble()) };
            return $"{key.Name}={key.Unit.Format(value).Replace(" ", "", StringComparison.Ordinal)}";
        }
    }
}
