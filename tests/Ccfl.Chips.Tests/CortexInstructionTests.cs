using Ccfl.Chips.Cortex.Decoding;

namespace Ccfl.Chips.Tests;

/// <summary>Every instruction that our core knows, against Unicorn. Each form gets ten trials for each of CCFL_SEEDS.</summary>
public class CortexInstructionTests
{
    private static readonly int Trials = (10 * Soak.SeedCount) ?? 100;

    [Fact]
    public void Every_form_of_every_operation_leaves_the_same_registers_flags_and_memory_as_on_Unicorn()
    {
        HashSet<Operation> untried = [.. Enum.GetValues<Operation>().Where(operation => operation != Operation.Unknown)];
        Assert.All(Decoder.Forms.Index(), entry =>
        {
            var random = new Random(entry.Index);
            using var comparison = new CortexComparison(random);
            int compared = 0;
            for (int attempt = 0; compared < Trials; attempt++)
            {
                Assert.True(attempt < 20 * Trials, $"Only {compared} trials of {entry.Item.Name} could be compared.");
                var trial = new CortexTrial(entry.Item, random);
                if (comparison.Compare(trial))
                {
                    compared++;
                    untried.Remove(trial.Instruction.Operation);
                }
            }
        });
        Assert.Empty(untried);
    }
}
