namespace Ccfl.Image.Layout;

/// <summary>
/// The words of the status block, which shows a debugger or the emulator how things stood after the last tick.
/// </summary>
internal enum StatusWord
{
    State,
    Fault,
    Warning,
    OutputEnabled,
    BlankingEnded,
    Retries,
    SupplyMv,
    LampCurrentUa,
    SecondLampCurrentUa,
    MissedTicks,

    /// <summary>Where the controller keeps its commanded brightness. Zero until there is a controller.</summary>
    BrightnessAddress,

    /// <summary>Zero while the image runs.</summary>
    StopCause,
}
