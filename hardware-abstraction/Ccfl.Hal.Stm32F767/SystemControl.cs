namespace Ccfl.Hal.Stm32F767;

/// <summary>
/// The processor's own registers, by their whole addresses. ST's description leaves them out,
/// so they are as Arm's core_cm7.h and ST's stm32f767xx.h have them.
/// </summary>
internal static class SystemControl
{
    /// <summary>Where the vector table is.</summary>
    public const int VTOR = unchecked((int)0xE000ED08);

    public const int CCR = unchecked((int)0xE000ED14);
    public const int CCR_IC = 1 << 17;

    /// <summary>Any write empties the instruction cache.</summary>
    public const int ICIALLU = unchecked((int)0xE000EF50);

    public const int MPU_CTRL = unchecked((int)0xE000ED94);
    public const int MPU_CTRL_ENABLE = 1 << 0;
    public const int MPU_CTRL_PRIVDEFENA = 1 << 2;

    /// <summary>Chooses the region that the next two describe.</summary>
    public const int MPU_RNR = unchecked((int)0xE000ED98);
    public const int MPU_RBAR = unchecked((int)0xE000ED9C);

    /// <summary>
    /// A region has 2 to the power of SIZE + 1 bytes. With no other bit set, nothing may read or write it.
    /// </summary>
    public const int MPU_RASR = unchecked((int)0xE000EDA0);
    public const int MPU_RASR_ENABLE = 1 << 0;
    public const int MPU_RASR_SIZE = 31 << 1;
    public const int MPU_RASR_XN = 1 << 28;

    public const int DBGMCU_CR = unchecked((int)0xE0042004);
    public const int DBGMCU_CR_DBG_SLEEP = 1 << 0;

    public const int DBGMCU_APB1_FZ = unchecked((int)0xE0042008);
    public const int DBGMCU_APB1_FZ_DBG_IWDG_STOP = 1 << 12;
}
