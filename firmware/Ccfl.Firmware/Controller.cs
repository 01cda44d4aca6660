namespace Ccfl.Firmware;

/// <summary>What every controller family offers. Only the controller writes the status fields.</summary>
public abstract class Controller
{
    public const int FullBrightness = 1000;

    public ControllerState State;

    /// <summary>Why the controller is latched off.</summary>
    public Fault Fault;

    /// <summary>Something wrong that it can run with.</summary>
    public Fault Warning;

    public bool OutputEnabled;

    /// <summary>Whether the time allowed for striking has passed.</summary>
    public bool BlankingEnded;

    /// <summary>The commanded brightness, from 0 to <see cref="FullBrightness"/>.</summary>
    public int BrightnessPermille;

    /// <summary>The supply, as the ADC reads it.</summary>
    public abstract int SupplyMv { get; }

    /// <summary>The lamp's rms current as the ADC reads it; within a burst when dimmed by bursts.</summary>
    public abstract int LampCurrentUa { get; }

    /// <summary>Sets the hardware up, with the gates off.</summary>
    public abstract void Start();

    /// <summary>Does one tick's work. Timers count <paramref name="elapsedUs"/>, as a tick can come late.</summary>
    public abstract void Tick(int elapsedUs);
}
