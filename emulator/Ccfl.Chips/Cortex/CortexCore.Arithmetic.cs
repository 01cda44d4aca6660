using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using Ccfl.Chips.Cortex.Decoding;

namespace Ccfl.Chips.Cortex;

// The shifter, the adder with its flags, and the rarer calculations.
internal sealed partial class CortexCore
{
    /// <summary>
    /// These take their carry flag from the shifter, where the arithmetic ones take it from the adder.
    /// </summary>
    private static bool IsLogical(Operation operation) => operation <= Operation.ExclusiveOr;

    private static uint LowBits(int count) => (uint)((1ul << count) - 1);

    private static uint ReverseBits(uint value)
    {
        uint reversed = 0;
        for (int place = 0; place < 32; place++)
            reversed = (reversed << 1) | ((value >> place) & 1);
        return reversed;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private uint Shifted(in Instruction instruction, uint value, bool setsCarry)
    {
        int distance = instruction.Distance + (byte)registers[instruction.A];
        if (distance == 0)
            return value;

        // In 64 bits, the last bit to fall out is still there. Beyond 33 places nothing more changes.
        int limited = Math.Min(distance, 33);
        (uint result, ulong lastOut) = instruction.Shift switch
        {
            Shift.Left => ((uint)((ulong)value << limited), ((ulong)value << limited) >> 32),
            Shift.Right => ((uint)((ulong)value >> limited), (ulong)value >> (limited - 1)),
            Shift.ArithmeticRight => ((uint)((long)(int)value >> limited), (ulong)((long)(int)value >> (limited - 1))),
            Shift.Rotate =>
                (BitOperations.RotateRight(value, distance), BitOperations.RotateRight(value, distance - 1)),
            _ => (BitAt(31, carry) | (value >> 1), value),
        };
        if (setsCarry)
            carry = (lastOut & 1) != 0;
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Logical(uint result, bool setsFlags)
    {
        if (setsFlags)
        {
            negative = (int)result < 0;
            zero = result == 0;
        }

        return result;
    }

    /// <summary>The manual's AddWithCarry. To subtract is to add the complement and a carry.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Sum(uint left, uint right, bool carryIn, bool setsFlags)
    {
        ulong wide = (ulong)left + right + (carryIn ? 1u : 0u);
        uint result = (uint)wide;
        if (setsFlags)
        {
            negative = (int)result < 0;
            zero = result == 0;
            carry = wide > uint.MaxValue;
            overflow = (int)((left ^ result) & (right ^ result)) < 0;
        }

        return result;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Calculate(in Instruction instruction, uint first, uint operand)
    {
        switch (instruction.Operation)
        {
            case >= Operation.MultiplyLongSigned and <= Operation.MultiplyAddLongUnsigned:
                MultiplyLong(instruction, first, operand);
                break;
            case Operation.DivideSigned or Operation.DivideUnsigned when operand == 0 && TrapsDivideByZero:
                FaultInstruction(FaultCauses.DivideByZero);
                break;
            default:
                registers[instruction.D] = ResultOf(instruction, first, operand);
                break;
        }
    }

    private uint ResultOf(in Instruction instruction, uint first, uint operand)
    {
        (int lowest, int width) = (instruction.Distance, instruction.Width);
        return instruction.Operation switch
        {
            Operation.InsertField => (first & ~(LowBits(width) << lowest)) | ((operand & LowBits(width)) << lowest),
            Operation.ExtractSigned => Fields.SignExtend(operand >> lowest, width),
            Operation.ExtractUnsigned => (operand >> lowest) & LowBits(width),
            Operation.ExtendSigned => first + Fields.SignExtend(operand, width),
            Operation.ExtendUnsigned => first + (operand & LowBits(width)),
            Operation.ReverseBytes => BinaryPrimitives.ReverseEndianness(operand),
            Operation.ReverseBytesInHalves =>
                BitOperations.RotateRight(BinaryPrimitives.ReverseEndianness(operand), 16),
            Operation.ReverseSignedHalf => (uint)BinaryPrimitives.ReverseEndianness((short)operand),
            Operation.ReverseBits => ReverseBits(operand),
            Operation.CountLeadingZeros => (uint)BitOperations.LeadingZeroCount(operand),
            Operation.SaturateSigned => Saturate((int)operand, -1L - LowBits(width - 1), LowBits(width - 1)),
            Operation.SaturateUnsigned => Saturate((int)operand, 0, LowBits(width)),
            Operation.MultiplySubtract => registers[instruction.A] - (first * operand),

            // In 64 bits, since .NET throws on the lowest int over -1, where ARM wraps round.
            Operation.DivideSigned => operand == 0 ? 0 : (uint)((long)(int)first / (int)operand),
            Operation.DivideUnsigned => operand == 0 ? 0 : first / operand,
            _ => throw Refusal("is not modelled"),
        };
    }

    private uint Saturate(long value, long lowest, long highest)
    {
        long limited = Math.Clamp(value, lowest, highest);
        saturated |= limited != value;
        return (uint)limited;
    }

    private void MultiplyLong(in Instruction instruction, uint first, uint operand)
    {
        bool isSigned = instruction.Operation is Operation.MultiplyLongSigned or Operation.MultiplyAddLongSigned;
        ulong result = isSigned ? (ulong)((long)(int)first * (int)operand) : (ulong)first * operand;
        if (instruction.Operation is Operation.MultiplyAddLongSigned or Operation.MultiplyAddLongUnsigned)
            result += ((ulong)registers[instruction.A] << 32) | registers[instruction.D];
        registers[instruction.D] = (uint)result;
        registers[instruction.A] = (uint)(result >> 32);
    }
}
