using System.Runtime;
using System.Runtime.CompilerServices;
using Ccfl.Image.Layout;

namespace System;

/// <summary>The compiler assumes a processor that cannot divide, and calls these by name.</summary>
public static class Math
{
    internal static int DivInt32(int dividend, int divisor)
    {
        RequireDivisor(divisor != 0);
        return Divide(dividend, divisor);
    }

    internal static uint DivUInt32(uint dividend, uint divisor)
    {
        RequireDivisor(divisor != 0);
        return DivideUnsigned(dividend, divisor);
    }

    internal static long DivInt64(long dividend, long divisor)
    {
        long quotient = (long)DivUInt64(Magnitude(dividend), Magnitude(divisor));
        return (dividend ^ divisor) < 0 ? -quotient : quotient;
    }

    /// <summary>
    /// Long division, a bit at a time. The quotient takes the dividend's place as that is shifted out.
    /// </summary>
    internal static ulong DivUInt64(ulong dividend, ulong divisor)
    {
        if ((dividend | divisor) >> 32 == 0)
            return DivUInt32((uint)dividend, (uint)divisor);

        RequireDivisor(divisor != 0);
        ulong rest = 0;
        for (int bit = 0; bit < 64; bit++)
        {
            rest = (rest << 1) | (dividend >> 63);
            dividend <<= 1;
            if (rest >= divisor)
            {
                rest -= divisor;
                dividend |= 1;
            }
        }

        return dividend;
    }

    internal static int ModInt32(int dividend, int divisor) => dividend - (DivInt32(dividend, divisor) * divisor);

    internal static uint ModUInt32(uint dividend, uint divisor) => dividend - (DivUInt32(dividend, divisor) * divisor);

    internal static long ModInt64(long dividend, long divisor) => dividend - (DivInt64(dividend, divisor) * divisor);

    internal static ulong ModUInt64(ulong dividend, ulong divisor) =>
        dividend - (DivUInt64(dividend, divisor) * divisor);

    private static ulong Magnitude(long value) => (ulong)(value < 0 ? -value : value);

    private static void RequireDivisor(bool isNotZero)
    {
        if (!isNotZero)
            Host.Stop(StopCause.DivideByZero);
    }

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "ccfl_divide")]
    private static extern int Divide(int dividend, int divisor);

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "ccfl_divide_unsigned")]
    private static extern uint DivideUnsigned(uint dividend, uint divisor);
}
