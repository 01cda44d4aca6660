namespace Ccfl.Chips.Cortex;

/// <summary>Ranges of addresses where any access is a MemManage fault: what the host's MPU comes to.</summary>
internal sealed class Guards(int ramBytes)
{
    private const int BlockShift = 5;
    private const int WidestAccess = 4;

    private readonly List<(long Start, long End)> ranges = new(capacity: 16);

    // One look here clears nearly every access to RAM, however many ranges there are.
    private readonly bool[] suspectBlocks = new bool[(ramBytes >> BlockShift) + 1];

    /// <summary>MPU_CTRL.HFNMIENA. Without it, the handlers of HardFault and NMI pass the guards.</summary>
    public bool ApplyInHardFault { get; set; }

    public void Add(uint start, long bytes)
    {
        ranges.Add((start, start + bytes));

        // An access that starts just below the range can reach into it.
        long first = Math.Max((long)start - CortexCore.RamStart - (WidestAccess - 1), 0);
        long last = Math.Min(start + bytes - CortexCore.RamStart, ramBytes) - 1;
        for (long block = first >> BlockShift; block <= last >> BlockShift; block++)
            suspectBlocks[block] = true;
    }

    public void Clear()
    {
        ranges.Clear();
        Array.Clear(suspectBlocks);
    }

    /// <summary>False only if no access that starts at this offset in RAM is guarded.</summary>
    public bool MayCoverRam(uint offset) => suspectBlocks[offset >> BlockShift];

    public bool Cover(uint address, int bytes)
    {
        foreach ((long start, long end) in ranges)
        {
            if (address < end && address + bytes > start)
                return true;
        }

        return false;
    }
}
