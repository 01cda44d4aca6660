using Ccfl.Image.Layout;

namespace Ccfl.Image.Linker;

/// <summary>
/// A routine in Thumb-2, with the symbol that compiled code calls it by and the name that a profile gives it.
/// </summary>
internal sealed record Routine(string Symbol, string Name, params ushort[] Halfwords);

/// <summary>
/// All of the image that C# cannot say. Arguments come in r0 to r3, and results go back in r0 and r1.
/// </summary>
internal static class MachineCode
{
    /// <summary>The last routine. It ends in a word for the address of the handler that is written in C#.</summary>
    public const string ExceptionEntry = "ccfl_exception_entry";

    private const ushort Return = 0x4770; // bx lr

    public static readonly Routine[] Routines =
    [
        new("ccfl_mask_interrupts", "Processor.MaskInterrupts",
            0xB672, // cpsid i
            Return),
        new("ccfl_synchronise", "Processor.Synchronise",
            0xF3BF, 0x8F4F, // dsb
            0xF3BF, 0x8F6F, // isb
            Return),
        new("ccfl_sleep", "Processor.Sleep",
            0xF3BF, 0x8F4F, // dsb
            0xBF30, // wfi
            Return),
        new("ccfl_divide", "Math.Divide",
            0xFB90, 0xF0F1, // sdiv r0, r0, r1
            Return),
        new("ccfl_divide_unsigned", "Math.DivideUnsigned",
            0xFBB0, 0xF0F1, // udiv r0, r0, r1
            Return),
        new("RhpLMul", "Math.MultiplyLongs",
            0xFB01, 0xF102, // mul r1, r1, r2
            0xFB00, 0x1103, // mla r1, r0, r3, r1
            0xFBA0, 0x0302, // umull r0, r3, r0, r2
            0x4419, // add r1, r3
            Return),

        // With no collector to tell, storing a reference is only a store. Its callers expect every other register kept.
        new("RhpAssignRef", "Heap.StoreReference",
            0x6001, // str r1, [r0]
            Return),

        // The stack may be what failed, so the handler gets a new one.
        new(ExceptionEntry, "Halt.Enter",
            0x4801, // ldr r0, the first word below
            0x4685, // mov sp, r0
            0x4801, // ldr r0, the second
            0x4700, // bx r0
            MemoryMap.StackTop & 0xFFFF, MemoryMap.StackTop >> 16),
    ];

    /// <summary>
    /// What the compiler refers to in code that never runs here: unwinding, and entry from an operating system.
    /// </summary>
    public static readonly string[] NeverCalled =
        ["__aeabi_unwind_cpp_pr0", "RhpReversePInvoke", "RhpReversePInvokeReturn"];
}
