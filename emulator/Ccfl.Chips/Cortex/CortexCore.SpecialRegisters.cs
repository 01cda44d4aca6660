using Ccfl.Chips.Cortex.Decoding;

namespace Ccfl.Chips.Cortex;

// The flags, the masks and the two stack pointers, with the instructions that reach them.
internal sealed partial class CortexCore
{
    private const uint ExceptionBits = 0x1FF;
    private const uint FlagBits = 0xF800_0000;
    private const uint ProcessStackBit = 2;

    private bool negative;
    private bool zero;
    private bool carry;
    private bool overflow;
    private bool saturated;
    private bool isThumb;

    // The condition of the next instruction in the high four bits, and what is left of the IT block in the low four.
    private byte itState;

    private bool usesProcessStack;
    private uint otherStackPointer;

    /// <summary>IPSR: the exception whose handler is running, or <see cref="ExceptionNumber.None"/>.</summary>
    public int CurrentException { get; private set; }

    public bool Primask { get; set; }

    public bool Faultmask { get; set; }

    public byte Basepri { get; set; }

    /// <summary>The flags N, Z, C, V and Q, in the top five bits.</summary>
    public uint Apsr
    {
        get => BitAt(31, negative) | BitAt(30, zero) | BitAt(29, carry) | BitAt(28, overflow) | BitAt(27, saturated);
        set
        {
            negative = IsSet(value, 31);
            zero = IsSet(value, 30);
            carry = IsSet(value, 29);
            overflow = IsSet(value, 28);
            saturated = IsSet(value, 27);
        }
    }

    /// <summary>The flags, the IT state, the Thumb bit and the exception number, as an exception stacks them.</summary>
    public uint Xpsr
    {
        get => Apsr | ((itState & 3u) << 25) | BitAt(24, isThumb) | ((itState & 0xFCu) << 8) | (uint)CurrentException;
        private set
        {
            Apsr = value;
            itState = (byte)(((value >> 25) & 3) | ((value >> 8) & 0xFC));
            isThumb = IsSet(value, 24);
            CurrentException = (int)(value & ExceptionBits);
        }
    }

    public uint Control => usesProcessStack ? ProcessStackBit : 0;

    public ref uint MainStackPointer => ref usesProcessStack ? ref otherStackPointer : ref registers[Register.Sp];

    public ref uint ProcessStackPointer => ref usesProcessStack ? ref registers[Register.Sp] : ref otherStackPointer;

    private static uint BitAt(int place, bool value) => (value ? 1u : 0u) << place;

    private static bool IsSet(uint value, int place) => ((value >> place) & 1) != 0;

    private void ResetSpecialRegisters()
    {
        Xpsr = 0;
        Primask = false;
        Faultmask = false;
        Basepri = 0;
        usesProcessStack = false;
        otherStackPointer = 0;
    }

    private void SelectStack(bool process)
    {
        if (process != usesProcessStack)
            (registers[Register.Sp], otherStackPointer) = (otherStackPointer, registers[Register.Sp]);
        usesProcessStack = process;
    }

    private uint ReadSpecial(SpecialRegister register) => register switch
    {
        // MRS reads the IT state and the Thumb bit as zero.
        SpecialRegister.Apsr or SpecialRegister.Eapsr => Xpsr & FlagBits,
        SpecialRegister.Iapsr or SpecialRegister.Xpsr => Xpsr & (FlagBits | ExceptionBits),
        SpecialRegister.Ipsr or SpecialRegister.Iepsr => Xpsr & ExceptionBits,
        SpecialRegister.Msp => MainStackPointer,
        SpecialRegister.Psp => ProcessStackPointer,
        SpecialRegister.Primask => BitAt(0, Primask),
        SpecialRegister.Basepri or SpecialRegister.BasepriMax => Basepri,
        SpecialRegister.Faultmask => BitAt(0, Faultmask),
        SpecialRegister.Control => Control,
        _ => 0,
    };

    private void WriteSpecial(SpecialRegister register, uint value)
    {
        byte priority = (byte)(value & Exceptions.PriorityMask);
        switch (register)
        {
            case SpecialRegister.Apsr or SpecialRegister.Iapsr or SpecialRegister.Eapsr or SpecialRegister.Xpsr:
                Apsr = value;
                break;
            case SpecialRegister.Msp:
                MainStackPointer = value & ~3u;
                break;
            case SpecialRegister.Psp:
                ProcessStackPointer = value & ~3u;
                break;
            case SpecialRegister.Primask:
                Primask = IsSet(value, 0);
                break;
            case SpecialRegister.Basepri:
            case SpecialRegister.BasepriMax when priority != 0 && (priority < Basepri || Basepri == 0):
                Basepri = priority;
                break;
            case SpecialRegister.Faultmask:
                SetFaultmask(IsSet(value, 0));
                break;
            case SpecialRegister.Control when IsSet(value, 0) || IsSet(value, 2):
                throw Refusal("sets CONTROL for unprivileged or floating-point code, which is not modelled");
            case SpecialRegister.Control when CurrentException == ExceptionNumber.None:
                SelectStack(process: (value & ProcessStackBit) != 0);
                break;
        }

        EndStretch();
    }

    /// <summary>CPSID and CPSIE. Bit 1 of <paramref name="masks"/> chooses PRIMASK, and bit 0 FAULTMASK.</summary>
    private void ChangeMasks(uint masks, bool value)
    {
        if (IsSet(masks, 1))
            Primask = value;
        if (IsSet(masks, 0))
            SetFaultmask(value);
        EndStretch();
    }

    private void SetFaultmask(bool value)
    {
        // The handlers of HardFault and NMI can clear it, but not set it.
        if (!value || ExecutionPriority >= 0)
            Faultmask = value;
    }
}
