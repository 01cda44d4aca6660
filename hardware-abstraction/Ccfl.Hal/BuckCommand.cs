namespace Ccfl.Hal;

/// <summary>Places in <see cref="BuckConverter.Commands"/>.</summary>
public static class BuckCommand
{
    /// <summary>Timer counts for which the gate is on in each cycle.</summary>
    public const int OnTime = 0;

    /// <summary>Microseconds of each burst period in which pulses pass. The whole period means no gaps.</summary>
    public const int BurstUs = 1;

    public const int Count = 2;
}
