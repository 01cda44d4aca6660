using Ccfl.Adapters;
using Ccfl.Adapters.Families;
using Ccfl.Boards;
using Ccfl.Circuits.Timing;
using Ccfl.Firmware;
using Ccfl.Firmware.Bridge;
using Ccfl.Plant;

namespace Ccfl.Emulator.Bridge;

/// <param name="board">The whole board.</param>
/// <param name="index">Which of its inverters, from 0.</param>
internal sealed class BridgeDesign(Board board, int index) : Design(board.Channels[index])
{
    // An inverter locks by being overtaken, so one that follows must be at least this much slower than the leader.
    private const double LeastFollowerOffset = 0.005;

    private const double HighestVdcVolts = 30;

    public BridgePart Chip => field ??= new BridgePart(CreateSettings());

    public bool IsFirst => index == 0;

    public bool IsPwmMaster => IsFirst && Board[Keys.PwmMode] == "master";

    public double RunningHz =>
        IsLeader
            ? Board[Keys.Frequency]
            : Math.Min(Board[Keys.Frequency], Leader[Keys.Frequency] * (1 - LeastFollowerOffset));

    public double OverVolts => Board[Keys.OverVoltage] ?? AutomaticVoltageLimit(0.45);

    /// <summary>Where hardware pauses the gates.</summary>
    public double LimitVolts => BridgeAlarms.LimitRatio * OverVolts;

    /// <summary>The data sheet's least non-overlap time.</summary>
    public double LeastDeadSeconds => IsHighVoltage ? 1.2e-6 : 450e-9;

    /// <summary>CSWP from its low clamp to 180°: 2.05 V at 21 µA.</summary>
    public double PhaseSweepSeconds => Board[Keys.SweepCapacitor] * 2.05 / 21e-6;

    /// <summary>The chip's supply, or null if that is the stage's.</summary>
    public double? OwnSupplyVolts =>
        Board[Keys.Vdc] ?? (IsHighVoltage || Board[Keys.Supply] > HighestVdcVolts ? 13 : null);

    /// <summary>The phase must sweep back to its level first.</summary>
    public override double SettlingSeconds => (0.5 * PhaseSweepSeconds) + 250e-6;

    // A least phase leaves a little light all through a gap.
    protected override double TailSeconds => (0.5 * PhaseSweepSeconds) + (IsHighVoltage ? 150e-6 : 0);

    // Short bursts need a sixth more than a rated sine, to make up for the phase sweep.
    // It is never above the chip's over-current level.
    protected override double LampLimitAmps => Math.Min(
        Math.Max(1.18 * Math.Sqrt(2), 1.1 * new BridgeWaveform(Lamps, RunningHz).CrestFactor()) * RatedAmps,
        2 * RatedMeanAmps * BridgePart.OverCurrentMv / BridgePart.RegulationMv);

    protected override double AutomaticCurrentLimitAmps
    {
        get
        {
            double inrushAmps =
                Board[Keys.Supply] * Math.Sqrt(Board[Keys.BlockingCapacitor] / Board[Keys.PrimaryInductance]) / 4;
            double tankSiemens =
                Lamps.Sum(lamp => Math.Sqrt(lamp[Keys.ParallelCapacitor] / lamp[Keys.LeakageInductance]));
            double tankAmpsAtLimit = Board[Keys.TurnsRatio] * LimitVolts * tankSiemens;

            // With room to spare.
            return 1 + (3 * (inrushAmps + tankAmpsAtLimit));
        }
    }

    private Board Leader => board.Channels.MaxBy(channel => channel[Keys.Frequency])!;

    private bool IsLeader => Leader == board.Channels[index];

    private bool IsHighVoltage => Board[Keys.SupplyConfiguration] == "high-voltage";

    protected override PowerStage CreateStage(IReadOnlyList<Board> lamps, Scheduler scheduler, AdapterLoads loads)
    {
        Board board = lamps[0];
        return new BridgeStage(
            new BridgeParts
            {
                BlockingFarads = board[Keys.BlockingCapacitor],
                PrimaryHenries = board[Keys.PrimaryInductance],
                PrimaryOhms = board[Keys.PrimaryResistance],
                TurnsRatio = board[Keys.TurnsRatio],
                SecondaryOhms = board[Keys.SecondaryResistance],
                SwitchOhms = board[Keys.SwitchResistance],
                SwitchFarads = board[Keys.SwitchCapacitance],
                CommutationHenries = board[Keys.CommutationInductor],
                SenseOhms = loads.SenseOhms,
                ShuntOhms = loads.ShuntOhms,
                LegOhms = loads.LegOhms,
                Outputs = [.. lamps.Select(OutputOf)],
            },
            scheduler);
    }

    private static BridgeOutput OutputOf(Board lamp) =>
        new(RatingOf(lamp), lamp[Keys.LeakageInductance], lamp[Keys.ParallelCapacitor], lamp[Keys.BallastCapacitor]);

    public Schematic CreateSchematic() => BridgeFamily.Design(
        Brief([this], Mcu.Pinouts.Bridge),
        new BridgeBrief(Lamps.Count, RunningHz, PhaseSweepSeconds, Chip.LeastPhaseMillidegrees / 1000.0, OwnSupplyVolts)
        {
            OverVolts = OverVolts,
            DetectsHardSwitching = Part == ControllerPart.Uba2074,
            DrivesPwmd = IsFirst,
            IsPwmMaster = IsPwmMaster,
        });

    public override Settings CreateSettings()
    {
        Settings settings = base.CreateSettings();
        settings[Setting.LowestHz] = Whole(RunningHz);
        settings[Setting.SweepUs] = Whole(Board[Keys.SweepTime] * 1e6);
        settings[Setting.TimingCapacitorNf] = Whole(Board[Keys.FaultCapacitor] * 1e9);
        settings[Setting.HighVoltageSupply] = IsHighVoltage ? 1 : 0;
        settings[Setting.SyncFollower] = IsLeader ? 0 : 1;
        return settings;
    }
}
