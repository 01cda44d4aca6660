namespace Ccfl.Firmware;

public enum DimmingMethod
{
    /// <summary>Rated current, gated on and off.</summary>
    Burst = 0,

    /// <summary>Less current, down to a tenth of rated.</summary>
    Analog = 1,
}
