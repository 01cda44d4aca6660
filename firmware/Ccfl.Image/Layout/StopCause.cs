namespace Ccfl.Image.Layout;

/// <summary>Why the image turned the gates off and stopped. A debugger finds the number in the status block.</summary>
internal enum StopCause
{
    None = 0,

    /// <summary>
    /// A null reference, a stack overflow, a bad instruction, or an interrupt that nothing asked for.
    /// </summary>
    ProcessorFault = 1,
    IndexOutOfRange = 2,
    DivideByZero = 3,
    Overflow = 4,
    OutOfMemory = 5,

    /// <summary>The firmware asked for something that the image cannot do.</summary>
    Unsupported = 6,

    /// <summary>They are missing, damaged or for another chip.</summary>
    BadSettings = 7,
    ExternalClockLost = 8,
}
