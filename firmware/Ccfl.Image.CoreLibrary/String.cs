using System.Runtime.CompilerServices;
using Internal.Runtime.CompilerHelpers;

namespace System;

public sealed unsafe class String
{
    // The compiler knows these two by their names. The other characters follow the first.
    internal int _stringLength;
    internal char _firstChar;

    public int Length => _stringLength;

    public static string FromAscii(byte* letters, int count)
    {
        string text = Unsafe.As<string>(Allocation.NewArray("".m_pEEType, count));
        fixed (char* first = &text._firstChar)
        {
            for (int index = 0; index < count; index++)
                first[index] = (char)letters[index];
        }

        return text;
    }

    public char[] ToCharArray()
    {
        char[] letters = new char[_stringLength];
        fixed (char* first = &_firstChar)
        {
            for (int index = 0; index < letters.Length; index++)
                letters[index] = first[index];
        }

        return letters;
    }
}
