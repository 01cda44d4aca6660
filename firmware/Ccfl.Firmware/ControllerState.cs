namespace Ccfl.Firmware;

public enum ControllerState
{
    /// <summary>Locked out by a low supply, held off by a pin, or dimmed to zero.</summary>
    Off = 0,

    /// <summary>Waiting to enable the output, or trying to strike.</summary>
    Starting = 1,

    Running = 2,

    /// <summary>Latched off until power is cycled.</summary>
    Fault = 3,
}
