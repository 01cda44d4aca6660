using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Firmware;
using Ccfl.Firmware.Buck;
using Ccfl.Plant;

namespace Ccfl.Emulator.Buck;

/// <summary>Works a buck-Royer board out into the plant's parts, the adapter's values and the firmware's settings.</summary>
internal sealed class BuckDesign
{
    // The share of an error at rated current that one sample removes. Dimmed, the plant's gain is up to four times higher.
    private const double LoopGain = 0.2;

    // Lost in the diode and the resistances on the way to the tank.
    private const double BuckDropVolts = 0.4;

    private readonly BuckRoyerEstimate _estimate;

    public BuckDesign(Board board)
    {
        Board = board;
        _estimate = new BuckRoyerEstimate(board);
        Part = board[Keys.Replaces] == "UCC3972" ? BuckPart.Ucc3972() : BuckPart.Ucc3973();

        double perMv = PinDivider * BuckAdapterScale.BuckPinDivider / 1000;
        double least = 2 * ZeroDetectVolts, most = BuckAdapterScale.HighestLevelMv * perMv;
        if (board[Keys.ClampVoltage] is { } clamp && (clamp < least || clamp > most))
        {
            throw board.Problem(
                Keys.ClampVoltage,
                $"with this R10 and R11 the adapter can clamp between {Unit.Volt.Format(least)} and {Unit.Volt.Format(most)}. Raise controller.r11 for more.");
        }
    }

    public Board Board { get; }

    public BuckPart Part { get; }

    public double PinDivider => _estimate.PinDivider;

    public double ZeroDetectVolts => Part.ZeroDetectMv * 1e-3 * PinDivider;

    public double OpenLampVolts => Part.OpenLampMv * 1e-3 * PinDivider;

    /// <summary>The tank's peak at which the clamp acts, if there is one.</summary>
    public double? ClampVolts => Part.ClampMv != 0 ? Part.ClampMv * 1e-3 * PinDivider : Board[Keys.ClampVoltage];

    /// <summary>Long enough to block the pulse after the one that passed the clamp level.</summary>
    public double ClampHoldSeconds => 0.5 / _estimate.DarkHz;

    /// <summary>From the rms sense voltage to the ADC pin.</summary>
    public double SenseGain => BuckAdapterScale.RatedCurrentMv * 1e-3 / RatedSenseVolts;

    public double RatedSenseVolts => Board[Keys.LampCurrent] * Board[Keys.SenseResistor];

    /// <summary>By default well above any re-strike: four times the mean, the inrush into the tank and the ripple at 25 V.</summary>
    public double CurrentLimitAmps => Board[Keys.CurrentLimit] ?? Math.Max(
        3,
        (4 * Board[Keys.LampVoltage] * Board[Keys.LampCurrent] / _estimate.MeanTankVolts)
        + (25 * Math.Sqrt(4 * Board[Keys.ResonantCapacitor] / Board[Keys.BuckInductor]))
        + (RatedDriveVoltSeconds / Board[Keys.BuckInductor]));

    public LampRating Lamp => new(Board[Keys.LampVoltage], Board[Keys.LampCurrent], Board[Keys.StrikeVoltage]);

    public BuckRoyerParts Parts => new()
    {
        PrimaryHenries = Board[Keys.PrimaryInductance],
        PrimaryOhms = Board[Keys.PrimaryResistance],
        TurnsRatio = Board[Keys.TurnsRatio],
        SecondaryOhms = Board[Keys.SecondaryResistance],
        ResonantFarads = Board[Keys.ResonantCapacitor],
        BallastFarads = Board[Keys.BallastCapacitor],
        StrayFarads = Board[Keys.StrayCapacitance],
        BuckHenries = Board[Keys.BuckInductor],
        BuckInductorOhms = Board[Keys.BuckInductorResistance],
        SwitchOhms = Board[Keys.SwitchResistance],
        SwitchFarads = Board[Keys.SwitchCapacitance],
        TransistorOhms = Board[Keys.TransistorResistance],
        BaseOhms = Board[Keys.BaseResistor],
        SenseOhms = Board[Keys.SenseResistor],
    };

    public BuckSettings Settings => new()
    {
        TickUs = Whole(Board[Keys.Tick] * 1e6),
        ModeCapacitorNf = Whole(Board[Keys.ModeCapacitor] * 1e9),
        RatedCurrentUa = Whole(Board[Keys.LampCurrent] * 1e6),
        FreeRunHz = Whole(Board[Keys.FreeRunFrequency]),
        Dimming = Board[Keys.Dimming] == "analog" ? DimmingMethod.Analog : DimmingMethod.Burst,
        BurstHz = Whole(Board[Keys.BurstFrequency]),
        BrightnessPermille = ToPermille(Board[Keys.Brightness]),
        ExternalClampMv = Whole((Board[Keys.ClampVoltage] ?? 0) / PinDivider * 1e3),
        RatedDriveVns = Whole(RatedDriveVoltSeconds * 1e9),

        // Only the ballast's share of the secondary voltage moves the current.
        IntegratorStepVns = Whole(RatedDriveVoltSeconds * 1e9 * LoopGain * Math.Max(0.2, Math.Pow(_estimate.BallastRmsVolts / _estimate.SecondaryRmsVolts, 2))),
        DarkPeriodNs = Whole(0.5e9 / _estimate.DarkHz),
        LitPeriodNs = Whole(0.5e9 / _estimate.LitHz),
    };

    // Capped at what the highest supply can give, which keeps the firmware's fixed point in range on any board.
    private double RatedDriveVoltSeconds => Math.Min(_estimate.MeanTankVolts + BuckDropVolts, 30) / (2 * _estimate.LitHz);

    /// <summary>Any brightness above zero lights the lamp.</summary>
    public static int ToPermille(double brightness) => brightness > 0 ? Math.Max(1, Whole(brightness * Controller.FullBrightness)) : 0;

    private static int Whole(double value) => checked((int)Math.Round(value));
}
