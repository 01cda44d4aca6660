using Ccfl.Circuits.Timing;

namespace Ccfl.Chips;

/// <summary>A chip's own weak resistor on a pin.</summary>
internal enum Pull
{
    None,
    Up,
    Down,
}

/// <summary>
/// One pin of a <see cref="Chip"/>. While nothing drives it, its resistors set its level, and without any it floats.
/// </summary>
internal sealed class Pin
{
    // The least that the STM32F767's data sheet allows. The ESP32-S3's is typically 45 kΩ.
    private const double PullUpOhms = 30e3;

    // Between these shares of the rail, a logic input may read either way.
    private const double HighestLowShare = 0.25, LowestHighShare = 0.75;

    private const double StraySeconds = 0.37e-3;

    private readonly Scheduler _scheduler;
    private readonly Alarm _stray;
    private readonly int _straySeed;
    private int _chipDrivers;

    public Pin(string name, Scheduler scheduler)
    {
        Name = name;
        _scheduler = scheduler;
        _stray = new Alarm(scheduler, Stray);
        _straySeed = name.Aggregate(0, (seed, letter) => (31 * seed) + letter);
    }

    /// <summary>Raised when a DAC moves the pin.</summary>
    public event Action<double>? VoltsDriven;

    /// <summary>Raised when what holds the pin may have changed, though not for each edge of a driver.</summary>
    public event Action? HoldChanged;

    public string Name { get; }

    /// <summary>The logic level.</summary>
    public Wire Wire { get; } = new();

    /// <summary>The voltage that the outside puts on an analog input.</summary>
    public Func<double>? AnalogSource { get; set; }

    public bool IsPowered { get; set => Change(ref field, value); }

    public Pull Pull { get; set => Change(ref field, value); }

    /// <summary>The level that the chip drives by accident as its supply rises.</summary>
    public bool? Glitch { get; set => Change(ref field, value); }

    /// <summary>Whether something outside sets <see cref="Wire"/>.</summary>
    public bool IsDrivenFromOutside { get; set => Change(ref field, value); }

    /// <summary>A resistor to ground, outside the chip.</summary>
    public double? PullDownOhms { get; set => Change(ref field, value); }

    public bool IsDrivenByChip => _chipDrivers > 0;

    public bool IsFloating { get; private set; }

    /// <summary>What the chip's input register shows.</summary>
    public bool ReadsHigh => IsFloating ? StrayLevel : Wire.IsHigh;

    // Whatever the pin picks up. It is a scramble of the time, so that a run repeats.
    private bool StrayLevel
    {
        get
        {
            long slot = _straySeed + (_scheduler.Now / _scheduler.ToClocks(StraySeconds));
            return unchecked(slot * slot * 0x2545F4914F6CDD1D) < 0;
        }
    }

    /// <summary>Gives the wire to a driver outside the chip, which starts low.</summary>
    public Wire DriveFromOutside()
    {
        if (!IsDrivenFromOutside)
        {
            IsDrivenFromOutside = true;
            Wire.Set(false);
        }

        return Wire;
    }

    internal void DriveVolts(double volts) => VoltsDriven?.Invoke(volts);

    internal void AddChipDriver(bool level)
    {
        _chipDrivers++;
        Wire.Set(level);
        Settle();
    }

    internal void RemoveChipDriver()
    {
        _chipDrivers--;
        Settle();
    }

    internal void Settle()
    {
        bool isDriven = IsDrivenByChip || IsDrivenFromOutside;
        bool? resting = RestingLevel();
        IsFloating = !isDriven && resting is null;
        if (!isDriven && resting is { } level)
            Wire.Set(level);

        if (!IsFloating)
            _stray.Cancel();
        else if (Wire.HasListeners && !_stray.IsSet)
            _stray.SetAfter(_scheduler.ToClocks(StraySeconds));
        HoldChanged?.Invoke();
    }

    private void Change<T>(ref T state, T value)
    {
        if (EqualityComparer<T>.Default.Equals(state, value))
            return;
        state = value;
        Settle();
    }

    // Null if the resistors give no clear level.
    private bool? RestingLevel()
    {
        if (!IsPowered)
            return false;
        if (Glitch is { } level)
            return level;
        if (Pull != Pull.Up)
            return Pull == Pull.Down || PullDownOhms is not null ? false : null;

        double share = PullDownOhms is { } ohms ? ohms / (ohms + PullUpOhms) : 1;
        if (share is > HighestLowShare and < LowestHighShare)
            return null;
        return share >= LowestHighShare;
    }

    private void Stray()
    {
        _stray.SetAfter(_scheduler.ToClocks(StraySeconds));
        Wire.Set(StrayLevel);
    }
}
