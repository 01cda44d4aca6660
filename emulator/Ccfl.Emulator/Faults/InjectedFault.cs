namespace Ccfl.Emulator.Faults;

/// <summary>
/// The ways in which a board can be broken on purpose, with what <see cref="InjectedFault.Amount"/> means for each.
/// </summary>
public enum FaultKind
{
    LampOpen,
    LampShorted,

    /// <summary>The share by which its running and strike voltages have risen.</summary>
    LampAged,

    /// <summary>Its temperature in °C.</summary>
    LampCold,

    /// <summary>
    /// The length of each break in seconds.
    /// Breaks come at random, <see cref="InjectedFault.EverySeconds"/> apart on average.
    /// </summary>
    LampIntermittent,

    /// <summary>The length of each flash-over in seconds, <see cref="InjectedFault.EverySeconds"/> apart.</summary>
    Arcing,
    PartOpen,
    PartShorted,

    /// <summary>The share by which its value has changed.</summary>
    PartDrifted,
    SwitchShorted,
    SenseLost,

    /// <summary>What the lamp-current line shows, as a share of rated.</summary>
    SenseStuck,

    /// <summary>What every conversion gives, as a share of full scale.</summary>
    AdcStuck,

    /// <summary>The rms noise, as a share of full scale.</summary>
    AdcNoisy,
    ZeroDetectLost,

    /// <summary>The voltage to which the supply sags.</summary>
    BrownOut,
    FirmwareStalled,

    /// <summary>The seconds added to every tick.</summary>
    FirmwareLate,

    /// <summary>The STM32's wire from its stall timer to its break inputs is missing.</summary>
    StallWireOpen,

    /// <summary>The share of the secondary's turns that are shorted.</summary>
    ShortedTurns,
}

/// <summary>One fault. A fault of the same kind on the same lamp, channel or part replaces it.</summary>
public sealed record InjectedFault(FaultKind Kind, double Amount = 0)
{
    /// <summary>Which lamp, from 1. Null means every one.</summary>
    public int? Lamp { get; init; }

    /// <summary>Which channel, from 1. Null means every one.</summary>
    public int? Channel { get; init; }

    /// <summary>One of <see cref="FaultInjector.PartNames"/>.</summary>
    public string? Part { get; init; }

    public double EverySeconds { get; init; }

    internal bool Replaces(InjectedFault other) =>
        (Kind, Lamp, Channel, Part) == (other.Kind, other.Lamp, other.Channel, other.Part);

    /// <summary>Whether it agrees with all that is given.</summary>
    internal bool Matches(FaultKind? kind, int? lamp, string? part, int? channel)
    {
        bool isKind = kind is null || kind == Kind;
        bool isPart = part is null || part == Part;
        return isKind && isPart && Overlap(lamp, Lamp) && Overlap(channel, Channel);
    }

    /// <summary>Whether two choices of a lamp or channel have one in common. Null stands for all.</summary>
    internal static bool Overlap(int? one, int? other) => one is null || other is null || one == other;
}
