using Ccfl.Image.Layout;

// What the compilers look for by name. They supply the bodies of the intrinsic methods.
namespace System.Runtime.CompilerServices;

public sealed class IntrinsicAttribute : Attribute;

public static class IsVolatile;

public enum MethodImplOptions
{
    NoInlining = 0x0008,
    AggressiveInlining = 0x0100,
    InternalCall = 0x1000,
}

public sealed class MethodImplAttribute(MethodImplOptions value) : Attribute
{
    public MethodImplOptions Value { get; } = value;
}

public static class Unsafe
{
    [Intrinsic]
    public static extern T As<T>(object value)
        where T : class;
}

public static class RuntimeHelpers
{
    public static int OffsetToStringData => 8;

    /// <summary>
    /// The compiler puts a copy in place of each call. One that it left would have nothing to copy from.
    /// </summary>
    [Intrinsic]
    public static void InitializeArray(Array array, RuntimeFieldHandle field) => Host.Stop(StopCause.Unsupported);
}
