namespace Ccfl.Firmware;

/// <summary>Believes in a fault only once it has been seen, without a break, for some time.</summary>
internal sealed class Suspicion
{
    /// <summary>Longer than a strike or a step upsets the readings.</summary>
    public const int DrivenPatienceUs = 4000;

    /// <summary>Longer than an unloaded tank rings.</summary>
    public const int IdlePatienceUs = 50_000;

    public Fault Suspect;

    private int _sinceUs;

    public void Dismiss() => Suspect = Fault.None;

    public Fault Confirm(Fault suspect, int nowUs, int patienceUs)
    {
        if (suspect == Suspect)
            return nowUs - _sinceUs >= patienceUs ? suspect : Fault.None;

        Suspect = suspect;
        _sinceUs = nowUs;
        return Fault.None;
    }
}
