using System.Numerics;
using Ccfl.Chips.Cortex.Decoding;

namespace Ccfl.Chips.Cortex;

/// <summary>
/// What the core charges, in cycles. ARM publishes no instruction timings for the Cortex-M7, so none of these is ARM's
/// figure, and none has been measured on a chip.
/// Those marked LLVM follow that compiler's model of the core (ARMScheduleM7.td), with
/// every result taken to be needed at once. The others are assumptions.
/// <para>
/// The sum is meant to be too high: nothing issues in pairs, every taken branch is mispredicted, and no cache or
/// prefetch hides the flash. It is not a proven bound.
/// A branch that is not taken pays no refill, and all RAM is as fast as the DTCM.
/// </para>
/// </summary>
internal static class CycleTable
{
    /// <summary>Arithmetic, logic, moves and IT. LLVM.</summary>
    public const int Simple = 1;

    /// <summary>
    /// An operand that passes the shifter is needed a cycle early. So for bit fields, extends and reverses. LLVM.
    /// </summary>
    public const int Shifted = 2;

    /// <summary>LLVM.</summary>
    public const int Multiply = 2;

    /// <summary>LLVM.</summary>
    public const int Saturate = 3;

    /// <summary>
    /// Assumed for any operands: two bits a cycle, and four cycles more. LLVM's figure for scheduling is 7.
    /// </summary>
    public const int Divide = 20;

    /// <summary>A byte that the next instruction uses as an address, which is the slowest case. LLVM.</summary>
    public const int Load = 3;

    /// <summary>LLVM.</summary>
    public const int Store = 2;

    /// <summary>
    /// Added for each further register of one load or store. Assumed: the real core can move two at a time.
    /// </summary>
    public const int FurtherRegister = 1;

    /// <summary>Taken or not. LLVM.</summary>
    public const int Branch = 2;

    /// <summary>
    /// Added to whatever changes the PC, and to ISB, with one read of flash. LLVM's cost of a misprediction.
    /// </summary>
    public const int Refill = 6;

    /// <summary>MRS, MSR, CPS, barriers, sleeps and traps. LLVM for those that it lists.</summary>
    public const int System = 3;

    /// <summary>
    /// Added to an access that goes to the bus. Assumed: four clocks of a bus at a quarter of the core's speed.
    /// </summary>
    public const int BusAccess = 16;

    /// <summary>
    /// With two reads of flash, for the vector and the handler. Assumed: eight stores, the vector and a refill.
    /// </summary>
    public const int ExceptionEntry = (8 * Store) + Load + Refill;

    /// <summary>Added to the branch that returns. Assumed: a load of eight registers.</summary>
    public const int ExceptionReturn = Load + (7 * FurtherRegister);

    /// <summary>
    /// Code waits for flash at each multiple of this that it runs into. Assumed: flash is read 128 bits at a time.
    /// </summary>
    public const int FlashLineBytes = 16;

    /// <summary>
    /// The part of an instruction's cost that is known before it runs. It pays this even if an IT block skips it.
    /// </summary>
    public static int Of(in Instruction instruction) => instruction.Operation switch
    {
        <= Operation.MoveTop => instruction.Shift == Shift.None ? Simple : Shifted,
        <= Operation.CountLeadingZeros => Shifted,
        <= Operation.SaturateUnsigned => Saturate,
        <= Operation.MultiplyAddLongUnsigned => Multiply,
        <= Operation.DivideUnsigned => Divide,
        <= Operation.LoadExclusive => Load,
        <= Operation.StoreExclusive => Store,
        Operation.LoadPair => Load + FurtherRegister,
        Operation.StorePair => Store + FurtherRegister,
        Operation.LoadMultiple or Operation.LoadMultipleBelow => Load + FurtherRegistersOf(instruction),
        Operation.StoreMultiple or Operation.StoreMultipleBelow => Store + FurtherRegistersOf(instruction),
        Operation.TableBranch => Load + Branch,
        <= Operation.BranchIfNotZero => Branch,
        Operation.IfThen or Operation.Nothing => Simple,
        _ => System,
    };

    /// <summary>Whether a line of flash begins in the instruction at this offset.</summary>
    public static bool BeginsFlashLine(uint offset, int bytes) => (offset + bytes - 1) % FlashLineBytes < bytes;

    private static int FurtherRegistersOf(in Instruction instruction) =>
        (BitOperations.PopCount(instruction.Immediate) - 1) * FurtherRegister;
}
