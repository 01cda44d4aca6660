namespace Ccfl.Firmware;

/// <summary>Causes that the firmware can name. The numbers are stable.</summary>
public enum Fault
{
    None = 0,

    /// <summary>The voltage stayed above the open-lamp level after blanking, or passed it on every retry.</summary>
    OpenLamp = 1,

    /// <summary>Too much current in the switch or in the lamp.</summary>
    OverCurrent = 2,

    /// <summary>Ticks stopped for long enough that hardware cut the gate off.</summary>
    FirmwareStalled = 3,

    /// <summary>The ADC misreads a known voltage.</summary>
    AdcFault = 4,

    /// <summary>The tank is loaded, but no lamp current is read.</summary>
    SenseLost = 5,

    /// <summary>Lamp current is read while the tank is still.</summary>
    SenseStuck = 6,

    /// <summary>The tank does not oscillate when driven, or does so far too fast.</summary>
    TankFault = 7,

    /// <summary>The tank runs while the gate is off.</summary>
    SwitchShorted = 8,

    /// <summary>The lamp is lit but zero detect is silent, so the buck runs free. Only ever a warning.</summary>
    SyncLost = 9,

    /// <summary>
    /// Current flows but takes no power. A warning while the ballast holds the current at its target.
    /// </summary>
    LampShorted = 10,

    /// <summary>Far more than the rated drive gives less than half the rated current.</summary>
    UnderCurrent = 11,

    /// <summary>The VCO reached the bottom of its range without reaching the current.</summary>
    NoLock = 12,

    /// <summary>The transformer's output stayed at its limit.</summary>
    OverVoltage = 13,

    /// <summary>Spikes in the lamp current.</summary>
    Arcing = 14,

    /// <summary>A high-side switch turns on with voltage across it.</summary>
    HardSwitching = 15,

    /// <summary>The sweep ended and no lamp current came.</summary>
    IgnitionFailure = 16,

    /// <summary>nonFAULT was pulled low from outside.</summary>
    External = 17,

    /// <summary>
    /// A stall input cut the gates off though the stall timer had not run out, so the wire between the two is missing.
    /// </summary>
    StallWireOpen = 18,
}
