namespace Ccfl.Firmware.Buck;

/// <summary>The ranges of the MODE pin (UCC3972/3, pin descriptions).</summary>
internal enum ModePhase
{
    /// <summary>Not charging: locked out, pulled low, or dimmed to zero.</summary>
    Held,

    /// <summary>Below 1 V: the output is low.</summary>
    Delay,

    /// <summary>1 V to 3 V: the output runs and an open lamp is ignored.</summary>
    Blanking,

    /// <summary>Above 3 V.</summary>
    Normal,
}
