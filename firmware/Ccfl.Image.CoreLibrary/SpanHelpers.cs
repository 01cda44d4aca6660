namespace System;

/// <summary>The compiler calls these by name to copy and to clear blocks of memory.</summary>
internal static unsafe class SpanHelpers
{
    /// <summary>The firmware never copies between blocks that overlap in part.</summary>
    internal static void Memmove(ref byte to, ref byte from, uint bytes)
    {
        fixed (byte* target = &to, source = &from)
        {
            uint done = 0;
            bool isAligned = (((uint)target | (uint)source) & 3) == 0;
            for (; isAligned && done + 4 <= bytes; done += 4)
                *(int*)(target + done) = *(int*)(source + done);
            for (; done < bytes; done++)
                target[done] = source[done];
        }
    }

    internal static void ClearWithoutReferences(ref byte to, uint bytes) => Fill(ref to, 0, bytes);

    internal static void Fill(ref byte to, byte value, uint bytes)
    {
        fixed (byte* target = &to)
        {
            for (uint index = 0; index < bytes; index++)
                target[index] = value;
        }
    }
}
