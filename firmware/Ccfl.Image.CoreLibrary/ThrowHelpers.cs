using System.Runtime;
using Ccfl.Image.Layout;

namespace Internal.Runtime.CompilerHelpers;

/// <summary>The compiler calls these by name where a check fails.</summary>
internal static class ThrowHelpers
{
    internal static void ThrowIndexOutOfRangeException() => Host.Stop(StopCause.IndexOutOfRange);

    internal static void ThrowDivideByZeroException() => Host.Stop(StopCause.DivideByZero);

    internal static void ThrowOverflowException() => Host.Stop(StopCause.Overflow);

    internal static void ThrowNullReferenceException() => Host.Stop(StopCause.ProcessorFault);
}
