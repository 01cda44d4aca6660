using Ccfl.Adapters;
using Ccfl.Adapters.Families;
using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Circuits.Timing;
using Ccfl.Firmware;
using Ccfl.Plant;

namespace Ccfl.Emulator.Piezo;

internal sealed class PiezoDesign : Design
{
    /// <summary>The data sheet's least dead time, and overlap.</summary>
    public const double LeastDeadSeconds = 240e-9;

    // The VCO's step in a millisecond for a whole error, in loaded half-bandwidths,
    // over which the current changes by about its own size.
    private const double LoopGain = 0.15;

    private const double HighestSupplyVolts = 13.5;

    private readonly PiezoEstimate _estimate;

    public PiezoDesign(Board channel)
        : base(channel)
    {
        _estimate = new PiezoEstimate(Board);
        if (ZeroCurrentVolts > 30)
        {
            throw Board.Problem(
                Keys.Rcnt,
                "this is so far above rfb that the control voltage would do next to nothing. Check their prefixes.");
        }

        double stepHz = Range.HighestHz * Range.HighestHz / Mcu.ClockHz;
        double halfWidthHz = 1 / (2 * Math.PI * _estimate.LitTimeConstantSeconds);
        if (stepHz > halfWidthHz / 2)
        {
            throw Board.Problem(
                Keys.PiezoInductance,
                $"the {Mcu.Title}'s timer moves the frequency in steps of {Unit.Hertz.Format(stepHz, 3)}, "
                + $"too coarse for a loaded resonance {Unit.Hertz.Format(2 * halfWidthHz, 3)} wide. "
                + "Check the ceramic's values, or try the other mcu.");
        }
    }

    public PiezoTopology Topology => Part switch
    {
        ControllerPart.Ucc3975 => PiezoTopology.Flyback,
        ControllerPart.Ucc3976 => PiezoTopology.HalfBridge,
        _ => PiezoTopology.PushPull,
    };

    public (double LowestHz, double HighestHz) Range => _estimate.Range;

    /// <summary>Of the drive's inductance with the ceramic's input: equation 16.</summary>
    public double InputHz => Resonance.Hertz(DriveHenries, InputFarads);

    public double OpenLampVolts => Board[Keys.OpenLampVoltage] ?? AutomaticVoltageLimit(0.75);

    public override double SettlingSeconds => 200e-6 + (4 * _estimate.LitTimeConstantSeconds);

    protected override double TailSeconds => _estimate.LitTimeConstantSeconds;

    protected override double LampLimitAmps => 1.15 * Math.Sqrt(2) * RatedAmps;

    // Several times the ringing of the drive's inductor with the ceramic's input, which a start doubles.
    protected override double AutomaticCurrentLimitAmps =>
        8 * HighestSupplyVolts * Math.Sqrt(InputFarads / DriveHenries);

    // Equation 12 with no current.
    private double ZeroCurrentVolts => 1.5 * (1 + (Board[Keys.Rcnt] / Board[Keys.Rfb]));

    private bool IsFlyback => Topology == PiezoTopology.Flyback;

    private QuantityKey DriveInductor => IsFlyback ? Keys.PrimaryInductance : Keys.ResonantInductor;

    private double DriveHenries => Board[DriveInductor];

    private double InputFarads => Board[Keys.PiezoInput] * (IsFlyback ? Math.Pow(Board[Keys.TurnsRatio], 2) : 1);

    protected override PowerStage CreateStage(IReadOnlyList<Board> lamps, Scheduler scheduler, AdapterLoads loads)
    {
        Board board = lamps[0];
        return new PiezoStage(
            new PiezoParts
            {
                Topology = Topology,
                DriveHenries = board[DriveInductor],
                DriveOhms = board[IsFlyback ? Keys.PrimaryResistance : Keys.ResonantInductorResistance],
                TurnsRatio = IsFlyback ? board[Keys.TurnsRatio] : 0,
                SecondaryOhms = IsFlyback ? board[Keys.SecondaryResistance] : 0,
                SwitchOhms = board[Keys.SwitchResistance],
                SwitchFarads = board[Keys.SwitchCapacitance],
                AvalancheVolts = 0.8 * board[Keys.SwitchRating],
                InputFarads = board[Keys.PiezoInput],
                MotionalOhms = board[Keys.PiezoResistance],
                MotionalHenries = board[Keys.PiezoInductance],
                MotionalFarads = board[Keys.PiezoCapacitance],
                Ratio = board[Keys.PiezoRatio],
                OutputFarads = board[Keys.PiezoOutput],
                SenseOhms = loads.SenseOhms,
                ShuntOhms = loads.ShuntOhms,
            },
            RatingOf(board),
            scheduler);
    }

    public Schematic CreateSchematic() => PiezoFamily.Design(Brief(
        [this], Mcu.Pinouts.Piezo), OpenLampVolts, Topology switch
        {
            PiezoTopology.Flyback => PiezoDrive.Flyback,
            PiezoTopology.HalfBridge => PiezoDrive.HalfBridge,
            _ => PiezoDrive.PushPull,
        });

    public override Settings CreateSettings()
    {
        double timeConstant = _estimate.LitTimeConstantSeconds;
        Settings settings = base.CreateSettings();
        settings[Setting.LowestHz] = Whole(Range.LowestHz);
        settings[Setting.HighestHz] = Whole(Range.HighestHz);
        settings[Setting.SweepUs] = Whole(Board[Keys.SweepTime] * 1e6);
        settings[Setting.ZeroCurrentMv] = Whole(ZeroCurrentVolts * 1e3);
        settings[Setting.BurstLeadUs] = Whole(Math.Min(timeConstant / 2, 0.2 / Board.BurstHz) * 1e6);
        settings[Setting.IntegratorStepHz] = Whole(Math.Clamp(LoopGain / (2 * Math.PI * timeConstant), 5, 2000));
        return settings;
    }
}
