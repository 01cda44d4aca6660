using Ccfl.Adapters;
using Ccfl.Adapters.Emulation;
using Ccfl.Boards;
using Ccfl.Chips;
using Ccfl.Circuits.Timing;
using Ccfl.Emulator.Hosting;
using Ccfl.Firmware;
using Ccfl.Plant;

namespace Ccfl.Emulator;

/// <summary>
/// Works one channel of a board out into the plant's parts, the adapter's values and the firmware's settings.
/// </summary>
internal abstract class Design(Board channel)
{
    /// <summary>The channel with its first lamp's values.</summary>
    public Board Board { get; } = channel.Lamps[0];

    public IReadOnlyList<Board> Lamps { get; } = channel.Lamps;

    public McuKind Mcu => McuKind.Named(Board[Keys.Mcu]);

    public ControllerPart Part => Enum.Parse<ControllerPart>(Board.Part, ignoreCase: true);

    public double CurrentLimitAmps => Board[Keys.CurrentLimit] ?? AutomaticCurrentLimitAmps;

    /// <summary>From the start of a burst until the lamp current is steady.</summary>
    public abstract double SettlingSeconds { get; }

    /// <summary>How long a MODE capacitor holds the output off, from the program's start.</summary>
    public virtual double ModeDelaySeconds => 0;

    /// <summary>The light that comes between two bursts, as a time at rated current.</summary>
    protected abstract double TailSeconds { get; }

    /// <summary>
    /// The peak of the lamp current at which the adapter holds the drive back.
    /// It must leave room for the parts' tolerances.
    /// </summary>
    protected abstract double LampLimitAmps { get; }

    /// <summary>Of all the lamps together.</summary>
    protected double RatedAmps => Lamps.Sum(lamp => lamp[Keys.LampCurrent]);

    /// <summary>Above all that a sound board draws.</summary>
    protected abstract double AutomaticCurrentLimitAmps { get; }

    /// <summary>
    /// The rms value over the rectified mean of the lamp current, which is what the adapter measures. This is a sine's.
    /// </summary>
    protected virtual double FormFactor => Math.PI / (2 * Math.Sqrt(2));

    /// <summary>The mean of the positive half cycles, with every lamp at rated current.</summary>
    public double RatedMeanAmps => RatedAmps / FormFactor / 2;

    /// <summary>
    /// The rated rms current of each lamp that has a wire of its own to the adapter. None if they share one.
    /// </summary>
    protected virtual IReadOnlyList<double> WatchedLampAmps => [];

    private ChannelBrief ChannelBrief =>
        new(RatedMeanAmps, Board[Keys.SenseResistor], CurrentLimitAmps, LampLimitAmps, TailSeconds)
        {
            WatchedLampAmps = WatchedLampAmps,
        };

    private int Sample => (int)Board[Keys.AdapterSample];

    /// <summary>Any brightness above zero lights the lamp.</summary>
    public static int ToPermille(double brightness) =>
        brightness > 0 ? Math.Max(1, Whole(brightness * Controller.FullBrightness)) : 0;

    /// <summary>The stage of the actual parts, once an adapter has put its resistors in.</summary>
    public PowerStage CreateStage(Scheduler scheduler, Specimen adapter, int channel)
    {
        // The adapter's resistors take the sense resistor's place, and so its error.
        double senseShare = Board.Actual[Keys.SenseResistor] / Board[Keys.SenseResistor];
        double senseOhms = senseShare * adapter.ValueOf(adapter.Schematic.CurrentFilters[channel].Negative);
        var loads = new AdapterLoads(
            senseOhms,
            adapter.ValueOf(adapter.Schematic.Shunts[channel]),
            [.. adapter.Schematic.LegDividers.Select(divider => divider.Sum(adapter.ValueOf))]);
        return CreateStage([.. Lamps.Select(lamp => lamp.Actual)], scheduler, loads);
    }

    /// <param name="controller">Which of the board's controllers, from 0.</param>
    public AdcSpread AdcSpread(int controller) => Sample == 0 ? default : Chips.AdcSpread.Draw(Sample, controller);

    /// <summary>Draws the parts of one adapter. The STM32's ADC has the logic rail for its reference.</summary>
    public Specimen Solder(Schematic schematic, int controller = 0) =>
        new(schematic, Sample, controller) { LogicRailShare = AdcSpread(controller).Gain };

    public virtual Settings CreateSettings() => new()
    {
        [Setting.Part] = (int)Part,
        [Setting.Chip] = Mcu.Number,
        [Setting.TickUs] = Whole(Board[Keys.Tick] * 1e6),
        [Setting.RatedCurrentUa] = Whole(Lamps.Average(lamp => lamp[Keys.LampCurrent]) * 1e6),
        [Setting.AnalogDimming] = Board[Keys.Dimming] == "analog" ? 1 : 0,
        [Setting.BurstPeriodUs] = Whole(1e6 / Board.BurstHz),
        [Setting.BrightnessPermille] = ToPermille(Board[Keys.Brightness]),
    };

    protected abstract PowerStage CreateStage(IReadOnlyList<Board> lamps, Scheduler scheduler, AdapterLoads loads);

    /// <summary>What the adapter of a controller with these channels must fit.</summary>
    protected static AdapterBrief Brief(IReadOnlyList<Design> channels, Dictionary<PinRole, int> familyPins) => new(
        channels[0].Mcu.Socket(familyPins),
        channels[0].Board.HighestSupplyVolts,
        [.. channels.Select(each => each.ChannelBrief)]);

    protected static int Whole(double value) => checked((int)Math.Round(value));

    protected static LampRating RatingOf(Board lamp) =>
        new(lamp[Keys.LampVoltage], lamp[Keys.LampCurrent], lamp.StrikeVolts) { DummyOhms = lamp[Keys.DummyResistor] };

    /// <summary>
    /// Two fifths over the highest strike voltage, as the data sheets advise, but within the transformer's rating.
    /// </summary>
    protected double AutomaticVoltageLimit(double shareOfRating) =>
        Math.Min(1.4 * Lamps.Max(lamp => lamp.DesignStrikeVolts), shareOfRating * Board[Keys.TransformerRating]);
}
