namespace Ccfl.Chips.Cortex;

internal sealed partial class CortexCore
{
    private byte itStateAtStart;
    private bool hasExclusiveAccess;

    private void ExecuteStretch()
    {
        itStateAtStart = itState;
        throw Refusal($"is not modelled ({stretchEnd}, {hasExclusiveAccess})");
    }

    private NotModelledException Refusal(string why) => new($"Cortex-M7: the instruction at 0x{InstructionAddress:X8} {why}.");
}
