namespace Ccfl.Chips.Cortex;

/// <summary>
/// Whatever is neither RAM nor a read of flash: the peripherals,
/// the core's own system registers and unmapped addresses.
/// During an access it may read <see cref="CortexCore.Cycles"/>, change the core's exceptions and guards, and call
/// <see cref="CortexCore.Stall"/>, <see cref="CortexCore.RequestStop"/> or <see cref="CortexCore.FailAccess"/>.
/// </summary>
internal abstract class CortexBus
{
    /// <param name="bytes">1, 2 or 4. The core ignores the bits of the result above that size.</param>
    public abstract uint Read(CortexCore core, uint address, int bytes);

    /// <param name="bytes">1, 2 or 4. The bits of the value above that size are zero.</param>
    public abstract void Write(CortexCore core, uint address, int bytes, uint value);
}

/// <summary>The two ways in which a read or a write can be refused.</summary>
internal enum AccessFault
{
    MemManage,
    Bus,
}
