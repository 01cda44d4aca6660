namespace Ccfl.Firmware.Buck;

/// <summary>When the lamp current can be trusted.</summary>
internal enum Sampling
{
    EveryTick,
    EndOfBurst,

    /// <summary>The bursts end before the current has settled, so the loop is held.</summary>
    Never,
}
