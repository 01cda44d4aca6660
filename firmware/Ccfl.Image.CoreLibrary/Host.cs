using System.Runtime.CompilerServices;
using Ccfl.Image.Layout;

namespace System.Runtime;

/// <summary>What this library needs of the program that it is linked with.</summary>
internal static class Host
{
    /// <summary>Stands in for throwing. It does not return.</summary>
    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "ccfl_stop")]
    public static extern void Stop(StopCause cause);

    /// <summary>Gives cleared memory, for good.</summary>
    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "ccfl_allocate")]
    public static extern object Allocate(int bytes);
}
