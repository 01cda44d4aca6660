namespace Ccfl.Firmware.Buck;

/// <summary>The ranges of the MODE pin (UCC3972/3 and UCC3974, pin descriptions).</summary>
internal enum ModePhase
{
    /// <summary>Held low, dimmed to zero, or below the UCC3974's 0.5 V.</summary>
    Disabled,

    /// <summary>Below 1 V: the output is low.</summary>
    Delay,

    /// <summary>1 V to 3 V: the output runs and an open lamp is ignored.</summary>
    Blanking,

    /// <summary>Above 3 V, and below the UCC3974's 4 V.</summary>
    Protected,

    /// <summary>The dimming input counts too.</summary>
    Normal,
}
