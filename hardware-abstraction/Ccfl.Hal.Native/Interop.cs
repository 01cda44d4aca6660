using System.Reflection;
using System.Runtime.CompilerServices;

[assembly: AssemblyVersion("1.0.0.0")]
[assembly: AssemblyNativeVersion("3.0.0.0")]

namespace Ccfl.Hal.Native;

/// <summary>
/// The native side of the register bus, whose members say what these do. An image is built for one checksum of this
/// assembly, so any change here means a new image on every board. The checksum covers names and not behaviour:
/// rename a method whose native side changes, so that an older image refuses the program instead of misreading it.
/// </summary>
public static class Interop
{
    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern int Chip();

    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern int DmaBufferAddress();

    /// <summary>Starts the ticks and the serial line.</summary>
    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern void Start(int periodUs);

    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern int WaitForTick();

    /// <summary>With every bit in the mask, it writes without reading.</summary>
    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern void Modify(int address, int mask, int value);

    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern void RunReadPlan(int[] plan, int[] values);

    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern void WritePlan(int[] plan, int[] values);

    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern int Receive(byte[] buffer, int offset, int count);

    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern void Send(byte[] buffer, int count);

    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern int WorstTickUs();
}
