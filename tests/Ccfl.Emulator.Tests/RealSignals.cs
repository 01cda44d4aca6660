using Ccfl.Boards;

namespace Ccfl.Emulator.Tests;

/// <summary>One draw of a built-in board's surroundings: how it is dimmed, its supply, its temperature and its adapter.</summary>
internal sealed class RealSignals
{
    /// <summary>By when the coldest lamp has struck, and by when it is steady.</summary>
    public const double StruckSeconds = 0.6, SettledSeconds = 0.8;

    private const double LowestHz = 100, HighestHz = 1000, MostRippleShare = 0.08;

    // About one cycle of the lamp.
    private const double TiniestBurstSeconds = 25e-6;

    // Supplies at which each board has drive to spare with a cold lamp.
    private static readonly Dictionary<string, (double Least, double Most)> Supplies = new()
    {
        ["ucc3972"] = (10, 22),
        ["ucc3973"] = (10, 22),
        ["ucc3973-monitor"] = (10.8, 13.2),
        ["ucc3974"] = (10, 22),
        ["ucc3975"] = (11, 13.5),
        ["ucc3976"] = (11, 13.5),
        ["ucc3977"] = (6.3, 8.4),
        ["uba2074"] = (21.6, 26.4),
        ["uba2074a"] = (54, 66),
        ["uba2074-hv"] = (390, 420),
    };

    private readonly Random _random;
    private readonly string _board;
    private readonly List<string> _changes;
    private readonly string? _pin;
    private readonly double _rippleShare, _rippleHz, _phaseSeconds;

    /// <param name="hasTinyBursts">Draws bursts that are too short to give their light.</param>
    public RealSignals(int seed, bool hasTinyBursts = false)
    {
        _random = new Random(seed);
        _board = BoardOf(seed);
        (double leastVolts, double mostVolts) = Supplies[_board];
        _changes =
        [
            $"mcu={_random.GetItems([.. Keys.Mcu.Choices], 1)[0]}",
            $"adapter.sample={seed}",
            $"supply={Between(leastVolts, mostVolts):F2} V",
            $"temperature={Math.Max(0, Between(-5, 50)):F1} °C",
        ];
        (_rippleShare, _rippleHz) = (Math.Max(0, Between(-0.02, MostRippleShare)), DrawHertz(LowestHz, 3000));

        BurstHz = DrawHertz(LowestHz, HighestHz);
        _phaseSeconds = Between(0, 1 / BurstHz);
        _pin = _random.Next(2) == 0 ? null : DimmingPin;
        double leastDuty = Math.Max(0.01, BurstHz * LeastBurstSeconds);
        leastDuty = IsBridge && _pin is null ? Math.Max(0.12, leastDuty) : leastDuty;
        Duty = Math.Round(hasTinyBursts ? LogBetween(BurstHz * TiniestBurstSeconds, leastDuty) : LogBetween(leastDuty, 0.999), 3);
        _changes.AddRange(DimmingChanges());
    }

    public double BurstHz { get; }

    /// <summary>The light that is asked for.</summary>
    public double Duty { get; }

    private bool IsBridge => _board.StartsWith("uba", StringComparison.Ordinal);

    private bool IsPiezo => _board is "ucc3975" or "ucc3976" or "ucc3977";

    private string DimmingPin => IsBridge ? "pwmd" : IsPiezo ? "open-sd" : _board == "ucc3974" ? "dim" : "lfd";

    // A shorter burst is over before the stage has rung up, or the phase has swept up. The firmware can lengthen only its own.
    private double LeastBurstSeconds => (IsBridge, IsPiezo, _pin) switch
    {
        (true, _, null) => _board == "uba2074-hv" ? 170e-6 : 120e-6,
        (true, _, _) => 300e-6,
        (_, true, null) => 120e-6,
        (_, true, _) => 250e-6,
        (_, _, null) => 50e-6,
        _ => 100e-6,
    };

    public static string BoardOf(int seed) => BuiltInBoards.Names[seed % BuiltInBoards.Names.Count];

    public Simulation Start()
    {
        var simulation = new Simulation(Board.Load(_board, _changes));
        simulation.DisturbanceOn(null).SetRipple(_rippleShare * simulation.SupplyVolts, _rippleHz);
        if (_pin == "dim")
            simulation.Pins["lfdsync"].Volts = InputPin.HighVolts;

        // Only the UCC3974's DIM is high for on.
        if (_pin is not null)
            simulation.At(_phaseSeconds, () => simulation.Pins[_pin].Pulse(BurstHz, _pin == "dim" ? Duty : 1 - Duty));
        return simulation;
    }

    public double Between(double least, double most) => double.Lerp(least, most, _random.NextDouble());

    public override string ToString() =>
        $"{_board} {Duty:P1} at {BurstHz:F2} Hz by {_pin ?? "brightness"}, ripple {_rippleShare:P1} at {_rippleHz:F1} Hz, "
        + $"{string.Join(", ", _changes)}";

    private double LogBetween(double least, double most) => Math.Exp(Between(Math.Log(least), Math.Log(most)));

    // A third of the rates are at or very near a multiple or a divisor of the tick's.
    private double DrawHertz(double least, double most)
    {
        double hertz = LogBetween(least, most);
        if (_random.Next(3) > 0)
            return hertz;

        double locked = hertz < 1000 ? 1000 / Math.Round(1000 / hertz) : 1000 * Math.Round(hertz / 1000);
        return Math.Clamp(locked * (1 + (_random.Next(-1, 2) * LogBetween(1e-5, 3e-3))), least, most);
    }

    private IEnumerable<string> DimmingChanges()
    {
        // Long enough for a lamp at 0 °C to strike.
        if (!IsPiezo)
        {
            yield return IsBridge
                ? "controller.fault-capacitor=68 nF"
                : $"controller.mode-capacitor={(_board == "ucc3974" ? 390 : 1500)} nF";
        }

        if (_pin == "pwmd")
            yield return "controller.pwm-mode=slave";
        if (_pin is not null)
            yield break;

        // The UBA2074 has 324 Hz at 33 nF, and this UCC3974 board 205.7 Hz at 10 nF.
        yield return $"brightness={100 * Duty:F1} %";
        yield return IsBridge ? $"controller.pwm-capacitor={33 * 324 / BurstHz:F5} nF"
            : _board == "ucc3974" ? $"controller.ct={10 * 205.66 / BurstHz:F5} nF"
            : $"controller.burst-frequency={BurstHz:F4} Hz";
    }
}
