namespace Ccfl.Firmware;

/// <summary>A value for each <see cref="Setting"/>.</summary>
public sealed class Settings
{
    public const int Count = (int)Setting.SecondLitPeriodNs + 1;

    /// <summary>From a channel's setting to the next channel's, for the four that come in a group.</summary>
    public const int ChannelStride = Setting.SecondRatedDriveVns - Setting.RatedDriveVns;

    private readonly int[] _values = new int[Count];

    public ControllerPart Part => (ControllerPart)this[Setting.Part];

    public int this[Setting setting]
    {
        get => _values[(int)setting];
        set => _values[(int)setting] = value;
    }
}
