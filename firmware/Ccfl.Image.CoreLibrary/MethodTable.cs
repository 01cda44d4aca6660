namespace Internal.Runtime;

/// <summary>The start of what the compiler writes for each type. An object's first word points to it.</summary>
public struct MethodTable
{
    /// <summary>Of one element, in an array or a string.</summary>
    public ushort ElementBytes;

    public ushort Flags;

    /// <summary>Of an object with no elements.</summary>
    public int BaseBytes;
}
