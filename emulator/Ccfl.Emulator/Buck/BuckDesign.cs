using Ccfl.Adapters;
using Ccfl.Adapters.Families;
using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Circuits.Timing;
using Ccfl.Firmware;
using Ccfl.Firmware.Buck;
using Ccfl.Plant;

namespace Ccfl.Emulator.Buck;

internal sealed class BuckDesign : Design
{
    // The share of an error at rated current that a millisecond removes.
    // Dimmed, the plant's gain is up to four times higher.
    private const double LoopGain = 0.2;

    // Lost in the diode and the resistances on the way to the tank.
    private const double BuckDropVolts = 0.4;

    // A lost lamp counts once the others carry this share of their current. Dimmed below it, a sound one may look dark.
    private const double LostLampShare = 0.6;

    private readonly BuckRoyerEstimate _estimate;

    public BuckDesign(Board channel)
        : base(channel)
    {
        _estimate = new BuckRoyerEstimate(Lamps);
        Chip = new BuckPart(Part);
        if (Board[Keys.Supply] > Mcu.HighestSupplyVolts)
        {
            throw Board.Problem(
                Keys.Supply,
                $"the {Mcu.Title}'s ADC reads a supply of up to {Unit.Volt.Format(Mcu.HighestSupplyVolts)}, "
                + "and the on-time is worked out from that. Lower it.");
        }

        double least = 2 * ZeroDetectVolts, most = AdapterScale.HighestLevelMv * 1e-3 * TankVoltsPerPinVolt;
        if (Board[Keys.ClampVoltage] is { } clamp && (clamp < least || clamp > most))
        {
            throw Board.Problem(
                Keys.ClampVoltage,
                $"with this R10 and R11 the adapter can clamp between {Unit.Volt.Format(least)} and "
                + $"{Unit.Volt.Format(most)}. Raise controller.r11 for more.");
        }
    }

    public BuckPart Chip { get; }

    /// <summary>Above this the loop has no room left to regulate.</summary>
    public double HighestUsableDuty => (Chip.MaximumDutyPercent - 2) / 100.0;

    /// <summary>From a comparator's input back to the tank.</summary>
    public double TankVoltsPerPinVolt => _estimate.PinDivider * AdapterScale.BuckPinDivider;

    public double ZeroDetectVolts => Chip.ZeroDetectMv * 1e-3 * _estimate.PinDivider;

    public double OpenLampVolts => Chip.OpenLampMv * 1e-3 * _estimate.PinDivider;

    /// <summary>The tank's peak at which the clamp acts, if there is one.</summary>
    public double? ClampVolts =>
        Chip.ClampMv != 0 ? Chip.ClampMv * 1e-3 * _estimate.PinDivider : Board[Keys.ClampVoltage];

    /// <summary>
    /// Long enough for the buck inductor to hand its energy to the tank, and for the lamp to take that out again.
    /// </summary>
    public double ClampHoldSeconds => 0.7 * RingingSeconds;

    /// <summary>
    /// One period of the ringing of the buck inductor with the tank (equation 13), which starts each burst.
    /// </summary>
    public double RingingSeconds =>
        1 / Resonance.Hertz(
            Board[Keys.BuckInductor], 4 / (Math.Pow(2 * Math.PI * _estimate.LitHz, 2) * Board[Keys.PrimaryInductance]));

    /// <summary>
    /// On-time times supply at rated current.
    /// Capped at what any supply can give, which keeps the firmware's fixed point in range.
    /// </summary>
    public double RatedDriveVoltSeconds =>
        Math.Min(_estimate.MeanTankVolts + BuckDropVolts, 30) / (2 * _estimate.LitHz);

    /// <summary>The open-lamp level while one of several lamps is dark.</summary>
    public double LostLampVolts => Math.Min(0.9 * OpenLampVolts, _estimate.PeakTankVolts(LostLampShare));

    private TankBrief Tank => new(TankVoltsPerPinVolt, ZeroDetectVolts, OpenLampVolts, ClampVolts, ClampHoldSeconds)
    {
        LostLampVolts = LostLampVolts,
    };

    public override double ModeDelaySeconds =>
        Board[Keys.ModeCapacitor] * (BuckPart.OutputEnableMv / 1e3) / (Chip.ModeCurrentNa / 1e9);

    public override double SettlingSeconds => 250e-6 + (2 * RingingSeconds);

    // A burst is lengthened by this, for the tank to ring up. The longer it is, the lower a short burst's current,
    // and lamps on one transformer share a low current less evenly.
    private double BurstLeadSeconds => (Lamps.Count > 1 ? 0.4 : 0.5) * RingingSeconds;

    protected override double TailSeconds => RingingSeconds / 2;

    // The first cycles of a burst are up to a fifth over. The long hold keeps the rms value well below this.
    protected override double LampLimitAmps => 1.25 * new LampWaveform(Lamps).CrestFactor() * RatedAmps;

    protected override IReadOnlyList<double> WatchedLampAmps =>
        Lamps.Count > 1 ? [.. Lamps.Select(lamp => lamp[Keys.LampCurrent])] : [];

    protected override double FormFactor => new LampWaveform(Lamps).FormFactor();

    // Four times the mean, the inrush into the tank at 25 V, and the ripple.
    protected override double AutomaticCurrentLimitAmps => Math.Max(
        3,
        (4 * _estimate.LampWatts / _estimate.MeanTankVolts)
        + (25 * Math.Sqrt(4 * Board[Keys.ResonantCapacitor] / Board[Keys.BuckInductor]))
        + (RatedDriveVoltSeconds / Board[Keys.BuckInductor]));

    protected override PowerStage CreateStage(IReadOnlyList<Board> lamps, Scheduler scheduler, AdapterLoads loads)
    {
        Board board = lamps[0];
        double primaryRmsVolts = _estimate.SecondaryRmsVolts / Board[Keys.TurnsRatio];
        return new BuckRoyerStage(
            new BuckRoyerParts
            {
                PrimaryHenries = board[Keys.PrimaryInductance],
                PrimaryOhms = board[Keys.PrimaryResistance],
                TurnsRatio = board[Keys.TurnsRatio],
                SecondaryOhms = board[Keys.SecondaryResistance],
                ResonantFarads = board[Keys.ResonantCapacitor],
                ResonantOhms =
                    board[Keys.DissipationFactor] / (2 * Math.PI * _estimate.LitHz * Board[Keys.ResonantCapacitor]),
                LeakageHenries = board[Keys.LeakageInductance],
                CoreOhms = board[Keys.CoreLoss] > 0 ? primaryRmsVolts * primaryRmsVolts / board[Keys.CoreLoss] : null,
                BiasOhms = board[Keys.BiasCurrent] > 0
                    ? Math.Max(1, Board[Keys.Supply]) / board[Keys.BiasCurrent]
                    : null,
                Outputs = [.. lamps.Select(lamp =>
                    new RoyerOutput(RatingOf(lamp), lamp[Keys.BallastCapacitor], lamp[Keys.StrayCapacitance]))],
                BuckHenries = board[Keys.BuckInductor],
                BuckInductorOhms = board[Keys.BuckInductorResistance],
                SwitchOhms = board[Keys.SwitchResistance],
                SwitchFarads = board[Keys.SwitchCapacitance],
                TransistorOhms = board[Keys.TransistorResistance],
                SaturationVolts = board[Keys.SaturationVoltage],
                BaseOhms = board[Keys.BaseResistor],
                SenseOhms = loads.SenseOhms,
                ShuntOhms = loads.ShuntOhms,
            },
            scheduler);
    }

    /// <summary>The adapter of a controller with these channels.</summary>
    public static Schematic CreateSchematic(IReadOnlyList<BuckDesign> channels) => BuckFamily.Design(
        Brief(channels, channels[0].Mcu.Pinouts.Buck),
        [.. channels.Select(each => each.Tank)]);

    /// <summary>The settings of a controller with these channels.</summary>
    public static Settings CreateSettings(IReadOnlyList<BuckDesign> channels)
    {
        BuckDesign first = channels[0];
        Board board = first.Board;
        Settings settings = first.CreateSettings();
        settings[Setting.TimingCapacitorNf] = Whole(board[Keys.ModeCapacitor] * 1e9);
        settings[Setting.LowestHz] = Whole(board[Keys.FreeRunFrequency]);
        settings[Setting.ExternalClampMv] = Whole((board[Keys.ClampVoltage] ?? 0) / first._estimate.PinDivider * 1e3);
        double leadSeconds = channels.Max(channel => channel.BurstLeadSeconds);
        settings[Setting.BurstLeadUs] = Whole(Math.Min(leadSeconds, 0.2 / board.BurstHz) * 1e6);
        if (first.Chip.HasDimmingOscillator)
            settings[Setting.LeastDimPermille] = Whole(board.DimDischargeSeconds * board.BurstHz * 1000);
        foreach ((int index, BuckDesign channel) in channels.Index())
            channel.AddChannel(settings, index);
        return settings;
    }

    private void AddChannel(Settings settings, int index)
    {
        int own = index * Settings.ChannelStride;
        settings[Setting.RatedCurrentUa + index] = Whole(RatedAmps / Lamps.Count * 1e6);
        settings[Setting.RatedDriveVns + own] = Whole(RatedDriveVoltSeconds * 1e9);

        double ballastShare = Math.Max(0.2, _estimate.BallastShare);
        settings[Setting.IntegratorStepVns + own] = Whole(RatedDriveVoltSeconds * 1e9 * LoopGain * ballastShare);
        settings[Setting.DarkPeriodNs + own] = Whole(0.5e9 / _estimate.DarkHz);
        settings[Setting.LitPeriodNs + own] = Whole(0.5e9 / _estimate.LitHz);
    }
}
