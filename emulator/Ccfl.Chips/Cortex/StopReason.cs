namespace Ccfl.Chips.Cortex;

/// <summary>Why <see cref="CortexCore.Run"/> returned.</summary>
internal enum StopReason
{
    BudgetUsed,

    /// <summary>The core waits in WFI or WFE.</summary>
    Asleep,

    /// <summary>The host called <see cref="CortexCore.RequestStop"/>.</summary>
    Requested,

    /// <summary>The next instruction is BKPT.</summary>
    Breakpoint,

    /// <summary>A fault came that not even HardFault could take. Only a reset ends this.</summary>
    LockedUp,
}
