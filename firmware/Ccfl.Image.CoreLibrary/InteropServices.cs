// The compilers want these to exist.
namespace System.Runtime.InteropServices;

public enum UnmanagedType;

public enum LayoutKind
{
    Sequential = 0,
    Explicit = 2,
    Auto = 3,
}

public sealed class StructLayoutAttribute(LayoutKind value) : Attribute
{
    public LayoutKind Value { get; } = value;
}
