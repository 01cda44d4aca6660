using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Ccfl.Chips.Cortex;

// The memory map: where a read or a write goes, and when it faults.
internal sealed partial class CortexCore
{
    // A whole word fits at any offset in RAM below this.
    private readonly uint ramFastBytes = (uint)Math.Max(ram.Length - 3, 0);

    private AccessFault? accessFault;

    /// <summary>
    /// The architecture's Device and Strongly-ordered regions, which allow neither code nor unaligned accesses.
    /// </summary>
    private static bool IsDevice(uint address) => address is (>= 0x4000_0000 and < 0x6000_0000) or >= 0xA000_0000;

    private static uint FlashOffsetOf(uint address) => address - (address >= FlashStart ? FlashStart : FlashAliasStart);

    private static bool Fits(byte[] memory, uint offset, int bytes) => (long)offset + bytes <= memory.Length;

    private static uint LowBytes(uint value, int bytes) => value & (uint.MaxValue >> (32 - (8 * bytes)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Get(byte[] memory, uint offset, int bytes) => bytes switch
    {
        1 => memory[offset],
        2 => BinaryPrimitives.ReadUInt16LittleEndian(memory.AsSpan((int)offset, 2)),
        _ => BinaryPrimitives.ReadUInt32LittleEndian(memory.AsSpan((int)offset, 4)),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Put(byte[] memory, uint offset, int bytes, uint value)
    {
        if (bytes == 1)
            memory[offset] = (byte)value;
        else if (bytes == 2)
            BinaryPrimitives.WriteUInt16LittleEndian(memory.AsSpan((int)offset, 2), (ushort)value);
        else
            BinaryPrimitives.WriteUInt32LittleEndian(memory.AsSpan((int)offset, 4), value);
    }

    /// <summary>An instruction's read. It gives a negative number if the instruction has faulted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Read(uint address, int bytes)
    {
        uint offset = address - RamStart;
        return offset < ramFastBytes && !Guards.MayCoverRam(offset)
            ? Get(ram, offset, bytes)
            : ReadWithChecks(address, bytes);
    }

    /// <summary>An instruction's write. It gives false if the instruction has faulted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryWrite(uint address, int bytes, uint value)
    {
        uint offset = address - RamStart;
        if (offset >= ramFastBytes || Guards.MayCoverRam(offset))
            return TryWriteWithChecks(address, bytes, value);

        Put(ram, offset, bytes, value);
        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private long ReadWithChecks(uint address, int bytes)
    {
        if (IsDevice(address) && !RequireAligned(address, bytes))
            return -1;
        return Succeeded(ReadMemory(address, bytes, out uint value), address) ? value : -1;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryWriteWithChecks(uint address, int bytes, uint value)
    {
        if (IsDevice(address) && !RequireAligned(address, bytes))
            return false;
        return Succeeded(WriteMemory(address, bytes, value), address);
    }

    private bool RequireAligned(uint address, int bytes)
    {
        bool isAligned = (address & (bytes - 1)) == 0;
        if (!isAligned)
            FaultInstruction(FaultCauses.Unaligned);
        return isAligned;
    }

    private bool Succeeded(AccessFault? fault, uint address)
    {
        if (fault == AccessFault.MemManage)
        {
            Faults.Mmfar = address;
            FaultInstruction(FaultCauses.DataAccessViolation | FaultCauses.MmfarValid);
        }
        else if (fault == AccessFault.Bus)
        {
            // The real core buffers writes, and so reports most of their errors some instructions later.
            Faults.Bfar = address;
            FaultInstruction(FaultCauses.PreciseBusError | FaultCauses.BfarValid);
        }

        return fault is null;
    }

    private bool IsGuarded(uint address, int bytes) =>
        Guards.Cover(address, bytes) && (Guards.ApplyInHardFault || ExecutionPriority >= 0);

    private AccessFault? ReadMemory(uint address, int bytes, out uint value)
    {
        value = 0;
        return IsGuarded(address, bytes) ? AccessFault.MemManage : ReadUnguarded(address, bytes, out value);
    }

    private AccessFault? ReadUnguarded(uint address, int bytes, out uint value)
    {
        if (Fits(flash, FlashOffsetOf(address), bytes))
        {
            Cycles += FlashWaitStates;
            value = Get(flash, FlashOffsetOf(address), bytes);
            return null;
        }

        if (Fits(ram, address - RamStart, bytes))
        {
            value = Get(ram, address - RamStart, bytes);
            return null;
        }

        BeginBusAccess();
        value = LowBytes(bus.Read(this, address, bytes), bytes);
        return accessFault;
    }

    private AccessFault? WriteMemory(uint address, int bytes, uint value)
    {
        if (IsGuarded(address, bytes))
            return AccessFault.MemManage;

        if (Fits(ram, address - RamStart, bytes))
        {
            Put(ram, address - RamStart, bytes, value);
            return null;
        }

        BeginBusAccess();
        bus.Write(this, address, bytes, LowBytes(value, bytes));
        return accessFault;
    }

    private void BeginBusAccess()
    {
        Cycles += CycleTable.BusAccess;
        accessFault = null;

        // The host may pend an exception or move a guard.
        EndStretch();
    }
}
