namespace Ccfl.Chips.Cortex.Decoding;

/// <summary>Register numbers. Two beyond the architecture's let one operation serve many instructions.</summary>
internal static class Register
{
    public const byte Sp = 13;
    public const byte Lr = 14;
    public const byte Pc = 15;

    /// <summary>Always reads as zero: MVN is an ORN with this.</summary>
    public const byte Zero = 16;

    /// <summary>Is never read: CMP is a SUBS to this.</summary>
    public const byte Discard = 17;

    public const int Count = 18;

    /// <summary>
    /// Stands for SP or PC where the manual calls that unpredictable. The decoder refuses the instruction.
    /// </summary>
    public const byte Forbidden = byte.MaxValue;
}

/// <summary>The SYSm field of MRS and MSR.</summary>
internal enum SpecialRegister
{
    Apsr = 0,
    Iapsr = 1,
    Eapsr = 2,
    Xpsr = 3,
    Ipsr = 5,
    Epsr = 6,
    Iepsr = 7,
    Msp = 8,
    Psp = 9,
    Primask = 16,
    Basepri = 17,
    BasepriMax = 18,
    Faultmask = 19,
    Control = 20,
}
