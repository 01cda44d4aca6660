using Ccfl.Circuits.Timing;

namespace Ccfl.Emulator.Bridge;

/// <summary>The wires that join the inverters of one board.</summary>
internal sealed class BridgeBus
{
    /// <summary>The master's PWMd pad. High is lamps off.</summary>
    public Wire Pwmd { get; } = new();

    public Wire Sync { get; } = new();

    private int _syncDrivers;

    /// <summary>The SYNC pads are a wired OR.</summary>
    public void DriveSync(bool high) => Sync.Set((_syncDrivers += high ? 1 : -1) > 0);
}
