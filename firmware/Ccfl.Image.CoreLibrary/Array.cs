using System.Runtime;
using Ccfl.Image.Layout;

namespace System;

public abstract unsafe class Array
{
    // The compiler knows this field by its name. The elements follow it.
    internal int _numComponents;

    public int Length => _numComponents;

    /// <summary>Copies between two arrays of the same type.</summary>
    public static void Copy(Array from, Array to, int length)
    {
        if (from.m_pEEType != to.m_pEEType || (uint)length > (uint)from.Length || (uint)length > (uint)to.Length)
            Host.Stop(StopCause.IndexOutOfRange);

        uint bytes = (uint)(length * from.m_pEEType->ElementBytes);
        fixed (int* source = &from._numComponents, target = &to._numComponents)
            SpanHelpers.Memmove(ref *(byte*)(target + 1), ref *(byte*)(source + 1), bytes);
    }
}

/// <summary>The compiler's stand-in for the methods of every <c>T[]</c>.</summary>
public class Array<T> : Array;
