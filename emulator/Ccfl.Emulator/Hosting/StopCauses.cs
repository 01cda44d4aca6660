using Ccfl.Chips.Cortex;
using Ccfl.Image.Layout;

namespace Ccfl.Emulator.Hosting;

/// <summary>Says why a native image stopped itself.</summary>
internal static class StopCauses
{
    /// <summary>Null for a word that is no cause.</summary>
    public static string? Describe(StopCause cause, FaultStatus faults, NativeImage image) => cause switch
    {
        StopCause.ProcessorFault when faults.FirstPc is { } address =>
            $"{DescribeFault(faults)} in {image.MethodAt(address)}",
        StopCause.ProcessorFault => "an exception that nothing asked for",
        StopCause.IndexOutOfRange => "an index out of range",
        StopCause.DivideByZero => "a division by zero",
        StopCause.Overflow => "an overflow",
        StopCause.OutOfMemory => "a full heap",
        StopCause.Unsupported => "a request that it cannot serve",
        StopCause.BadSettings => "settings that are missing, damaged or for another chip",
        StopCause.ExternalClockLost => "the loss of its external clock",
        _ => null,
    };

    // The MPU guards the addresses just above zero, and those just below the stack.
    private static string DescribeFault(FaultStatus faults)
    {
        if (!faults.Cfsr.HasFlag(FaultCauses.DataAccessViolation))
            return "a processor fault";
        return faults.Mmfar < MemoryMap.Flash ? "a null reference" : "a stack overflow";
    }
}
