using Ccfl.Firmware;

namespace Ccfl.Emulator;

/// <summary>Each fault and warning in plain words.</summary>
internal static class FaultMeanings
{
    public static string Of(Fault fault) => fault switch
    {
        Fault.OpenLamp => "the lamp takes too much voltage, or is not there",
        Fault.OverCurrent => "too much current in the switch or the lamp",
        Fault.FirmwareStalled => "the firmware stopped ticking",
        Fault.AdcFault => "the ADC misreads its reference",
        Fault.SenseLost => "the lamp conducts, but no current is read",
        Fault.SenseStuck => "current is read while none can flow",
        Fault.TankFault => "the tank does not oscillate as it should",
        Fault.SwitchShorted => "the tank runs with the gate off",
        Fault.LampShorted => "current flows, but takes no power",
        Fault.UnderCurrent => "full drive gives little lamp current",
        Fault.NoLock => "no frequency gives the lamp's current",
        Fault.OverVoltage => "an output is at its voltage limit",
        Fault.Arcing => "spikes in the lamp current",
        Fault.HardSwitching => "a switch turns on with voltage across it",
        Fault.IgnitionFailure => "the sweep has ended without lamp current",
        Fault.StallWireOpen => "the wire from the stall timer's pin to a stall input is missing",
        Fault.External => "nonFAULT is pulled low from outside",
        Fault.SyncLost => "no zero detect, so the buck runs free",
        _ => throw new ArgumentOutOfRangeException(nameof(fault)),
    };
}
