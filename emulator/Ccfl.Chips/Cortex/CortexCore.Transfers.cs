using System.Numerics;
using System.Runtime.CompilerServices;
using Ccfl.Chips.Cortex.Decoding;

namespace Ccfl.Chips.Cortex;

// Loads and stores. One that faults changes no register, so that it can run again after the handler.
internal sealed partial class CortexCore
{
    // The local monitor of LDREX and STREX. It keeps no address, which the architecture allows.
    private bool hasExclusiveAccess;

    // The words of a multiple load wait here until the last has been read.
    private RegisterFile loaded;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint AddressOf(in Instruction instruction, uint start, uint offset) =>
        instruction.Indexing == Indexing.After ? start : start + offset;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MoveBase(in Instruction instruction, uint address)
    {
        if (instruction.Indexing != Indexing.Offset)
            registers[instruction.N] = address;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Load(in Instruction instruction, uint start, uint offset, int bytes, bool isSigned)
    {
        long value = Read(AddressOf(instruction, start, offset), bytes);
        if (value < 0)
            return;

        MoveBase(instruction, start + offset);
        registers[instruction.D] = isSigned ? Fields.SignExtend((uint)value, 8 * bytes) : (uint)value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Store(in Instruction instruction, uint start, uint offset, int bytes)
    {
        if (TryWrite(AddressOf(instruction, start, offset), bytes, registers[instruction.D]))
            MoveBase(instruction, start + offset);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Transfer(in Instruction instruction, uint start, uint offset)
    {
        switch (instruction.Operation)
        {
            case Operation.LoadSignedByte:
                Load(instruction, start, offset, bytes: 1, isSigned: true);
                break;
            case Operation.LoadHalf or Operation.LoadSignedHalf:
                Load(instruction, start, offset, bytes: 2, isSigned: instruction.Operation == Operation.LoadSignedHalf);
                break;
            case Operation.StoreByte:
                Store(instruction, start, offset, bytes: 1);
                break;
            case Operation.StoreHalf:
                Store(instruction, start, offset, bytes: 2);
                break;
            case Operation.LoadPc:
                LoadPc(instruction, start, offset);
                break;
            case Operation.LoadExclusive:
                LoadExclusive(instruction, start + offset);
                break;
            case Operation.StoreExclusive:
                StoreExclusive(instruction, start + offset);
                break;
            case Operation.LoadPair:
                LoadPair(instruction, start, offset);
                break;
            case Operation.StorePair:
                StorePair(instruction, start, offset);
                break;
            case Operation.LoadMultiple or Operation.LoadMultipleBelow:
                LoadMultiple(instruction, start, isBelow: instruction.Operation == Operation.LoadMultipleBelow);
                break;
            case Operation.StoreMultiple or Operation.StoreMultipleBelow:
                StoreMultiple(instruction, start, isBelow: instruction.Operation == Operation.StoreMultipleBelow);
                break;
            case Operation.TableBranch:
                if (Read(start + offset, instruction.Width / 8) is >= 0 and long halfwords)
                    Branch(registers[Register.Pc] + (2 * (uint)halfwords));
                break;
        }
    }

    private void LoadPc(in Instruction instruction, uint start, uint offset)
    {
        uint address = AddressOf(instruction, start, offset);
        if (RequireAligned(address, 4) && Read(address, 4) is >= 0 and long target)
        {
            MoveBase(instruction, start + offset);
            BranchOrReturn((uint)target);
        }
    }

    private void LoadExclusive(in Instruction instruction, uint address)
    {
        int bytes = instruction.Width / 8;
        if (RequireAligned(address, bytes) && Read(address, bytes) is >= 0 and long value)
        {
            registers[instruction.D] = (uint)value;
            hasExclusiveAccess = true;
        }
    }

    private void StoreExclusive(in Instruction instruction, uint address)
    {
        int bytes = instruction.Width / 8;
        if (!RequireAligned(address, bytes))
            return;
        if (hasExclusiveAccess && !TryWrite(address, bytes, registers[instruction.D]))
            return;

        registers[instruction.A] = hasExclusiveAccess ? 0u : 1u;
        hasExclusiveAccess = false;
    }

    private void LoadPair(in Instruction instruction, uint start, uint offset)
    {
        uint address = AddressOf(instruction, start, offset);
        if (RequireAligned(address, 4)
            && Read(address, 4) is >= 0 and long low
            && Read(address + 4, 4) is >= 0 and long high)
        {
            MoveBase(instruction, start + offset);
            registers[instruction.D] = (uint)low;
            registers[instruction.A] = (uint)high;
        }
    }

    private void StorePair(in Instruction instruction, uint start, uint offset)
    {
        uint address = AddressOf(instruction, start, offset);
        (uint low, uint high) = (registers[instruction.D], registers[instruction.A]);
        if (RequireAligned(address, 4) && TryWrite(address, 4, low) && TryWrite(address + 4, 4, high))
            MoveBase(instruction, start + offset);
    }

    private void LoadMultiple(in Instruction instruction, uint start, bool isBelow)
    {
        uint bytes = 4 * uint.PopCount(instruction.Immediate);
        uint address = isBelow ? start - bytes : start;
        if (!RequireAligned(address, 4))
            return;

        for (uint list = instruction.Immediate; list != 0; list &= list - 1, address += 4)
        {
            long value = Read(address, 4);
            if (value < 0)
                return;
            loaded[BitOperations.TrailingZeroCount(list)] = (uint)value;
        }

        MoveBase(instruction, isBelow ? start - bytes : start + bytes);
        for (uint list = instruction.Immediate & LowBits(Register.Pc); list != 0; list &= list - 1)
        {
            int register = BitOperations.TrailingZeroCount(list);
            registers[register] = loaded[register];
        }

        if (IsSet(instruction.Immediate, Register.Pc))
            BranchOrReturn(loaded[Register.Pc]);
    }

    private void StoreMultiple(in Instruction instruction, uint start, bool isBelow)
    {
        uint bytes = 4 * uint.PopCount(instruction.Immediate);
        uint address = isBelow ? start - bytes : start;
        if (!RequireAligned(address, 4))
            return;

        for (uint list = instruction.Immediate; list != 0; list &= list - 1, address += 4)
        {
            if (!TryWrite(address, 4, registers[BitOperations.TrailingZeroCount(list)]))
                return;
        }

        MoveBase(instruction, isBelow ? start - bytes : start + bytes);
    }
}
