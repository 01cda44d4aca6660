using System.Runtime;
using System.Runtime.CompilerServices;
using Ccfl.Hal;
using Ccfl.Hal.Stm32F767;
using Ccfl.Image.Layout;

namespace Ccfl.Image;

/// <summary>The Cortex-M7 itself. The linker supplies the instructions that C# has no word for.</summary>
internal static class Processor
{
    private const int GuardBits = 20, GuardBytes = 1 << GuardBits;

    /// <summary>Interrupts then run no handler, but still end <see cref="Sleep"/>.</summary>
    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "ccfl_mask_interrupts")]
    public static extern void MaskInterrupts();

    /// <summary>Returns once an interrupt is pending.</summary>
    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "ccfl_sleep")]
    public static extern void Sleep();

    public static void SetUp()
    {
        Memory.Write(SystemControl.VTOR, MemoryMap.Flash);

        // Address 0 is RAM on this chip, so a null reference would go unnoticed.
        Forbid(region: 0, start: 0);
        Forbid(region: 1, start: MemoryMap.Ram - GuardBytes);
        Memory.Write(SystemControl.MPU_CTRL, SystemControl.MPU_CTRL_ENABLE | SystemControl.MPU_CTRL_PRIVDEFENA);
        Synchronise();

        Memory.Write(SystemControl.ICIALLU, 0);
        Synchronise();
        Memory.Set(SystemControl.CCR, SystemControl.CCR_IC);
        Synchronise();

        // To flash it again, the ST-LINK must reach a sleeping processor,
        // and hold it for longer than the watchdog waits.
        Memory.Set(SystemControl.DBGMCU_CR, SystemControl.DBGMCU_CR_DBG_SLEEP);
        Memory.Write(SystemControl.DBGMCU_APB1_FZ, SystemControl.DBGMCU_APB1_FZ_DBG_IWDG_STOP);
    }

    private static void Forbid(int region, int start)
    {
        int size = Field.Of(SystemControl.MPU_RASR_SIZE, GuardBits - 1);
        Memory.Write(SystemControl.MPU_RNR, region);
        Memory.Write(SystemControl.MPU_RBAR, start);
        Memory.Write(SystemControl.MPU_RASR, SystemControl.MPU_RASR_ENABLE | SystemControl.MPU_RASR_XN | size);
    }

    /// <summary>Lets every write land before the next instruction is fetched.</summary>
    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "ccfl_synchronise")]
    private static extern void Synchronise();
}
