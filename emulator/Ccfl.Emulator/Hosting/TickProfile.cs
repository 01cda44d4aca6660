using Ccfl.Firmware;
using Ccfl.Metering;

namespace Ccfl.Emulator.Hosting;

/// <summary>The runtime's units that a method spends in its own code, its calls' overhead included.</summary>
internal sealed record MethodCost(string Method, double MeanUnits, int WorstTickUnits);

/// <summary>Adds up what each method costs in the ticks of one microcontroller.</summary>
internal sealed class TickProfile
{
    private readonly Dictionary<string, long> _total = [];
    private Dictionary<string, int> _current = [], _worst = [];

    public TickProfile(Simulation simulation)
    {
        Microcontroller mcu = simulation.Mcu;
        SecondsPerUnit = mcu.SecondsPerUnit;
        BudgetUnits = simulation.Board.IsNative ? NativeBudget(mcu) : InterpreterCost.TickBudget;
        mcu.CostListener = (method, units) => _current[method] = _current.GetValueOrDefault(method) + units;
        mcu.TickEnded += units =>
        {
            Ticks++;
            foreach ((string method, int own) in _current)
                _total[method] = _total.GetValueOrDefault(method) + own;
            if (units > WorstUnits)
                (WorstUnits, WorstAtSeconds, _worst, _current) = (units, simulation.NowSeconds, _current, _worst);
            _current.Clear();
        };
    }

    public long Ticks { get; private set; }

    public int WorstUnits { get; private set; }

    public double WorstAtSeconds { get; private set; }

    public double SecondsPerUnit { get; }

    public int BudgetUnits { get; }

    public bool IsWithinBudget => WorstUnits <= BudgetUnits;

    public IReadOnlyList<MethodCost> Methods =>
    [
        .. _total.Select(entry =>
            new MethodCost(entry.Key, (double)entry.Value / Ticks, _worst.GetValueOrDefault(entry.Key)))
            .OrderByDescending(cost => cost.WorstTickUnits).ThenByDescending(cost => cost.MeanUnits),
    ];

    // A quarter of the tick that the chip carries.
    private static int NativeBudget(Microcontroller mcu) =>
        (int)Math.Round(SettingsText.Read(mcu.SettingsText)![Setting.TickUs] * 1e-6 / 4 / mcu.SecondsPerUnit);
}
