using System;
using System.Runtime;
using System.Runtime.CompilerServices;
using Ccfl.Image.Layout;

namespace Internal.Runtime.CompilerHelpers;

/// <summary>
/// What the compiler makes of <c>new</c>. Nothing is ever freed, as the firmware allocates only while it starts.
/// </summary>
internal static unsafe class Allocation
{
    // Far more than the heap holds, and too few for their size to overflow.
    private const int MostElements = 1 << 20;

    [RuntimeExport("RhpNewFast")]
    internal static object NewObject(MethodTable* type) => New(type, type->BaseBytes);

    [RuntimeExport("RhpNewArrayFast")]
    internal static object NewArray(MethodTable* type, int length)
    {
        if ((uint)length > MostElements)
            Host.Stop(StopCause.OutOfMemory);

        object array = New(type, type->BaseBytes + (length * type->ElementBytes));
        Unsafe.As<Array>(array)._numComponents = length;
        return array;
    }

    [RuntimeExport("RhpNewPtrArrayFast")]
    internal static object NewArrayOfWords(MethodTable* type, int length) => NewArray(type, length);

    // Every block starts at a multiple of eight, which is what these two ask for.
    [RuntimeExport("RhpNewFastAlign8")]
    internal static object NewObjectWithLongs(MethodTable* type) => NewObject(type);

    [RuntimeExport("RhpNewArrayFastAlign8")]
    internal static object NewArrayOfLongs(MethodTable* type, int length) => NewArray(type, length);

    private static object New(MethodTable* type, int bytes)
    {
        object made = Host.Allocate(bytes);
        made.m_pEEType = type;
        return made;
    }
}
