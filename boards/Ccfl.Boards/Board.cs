using Ccfl.Boards.Input;

namespace Ccfl.Boards;

/// <summary>
/// An inverter and its controller's settings, checked, with a value for every key that applies to its part.
/// </summary>
public sealed class Board
{
    private readonly Dictionary<BoardKey, (object? Value, Node Node)> _values;

    internal Board(string source, Dictionary<BoardKey, (object? Value, Node Node)> values)
    {
        Source = source;
        _values = values;
        Actual = this;
    }

    /// <summary>A built-in name, or a file's name without its extension.</summary>
    public string Name => Path.GetFileNameWithoutExtension(Source);

    /// <summary>A built-in name, or a file's path.</summary>
    public string Source { get; }

    public string Part => this[Keys.Replaces];

    /// <summary>The board as each power stage sees it, with that channel's own values.</summary>
    public IReadOnlyList<Board> Channels { get; internal set; } = [];

    /// <summary>The board as each lamp sees it: all of them for the whole board, and its own for a channel.</summary>
    public IReadOnlyList<Board> Lamps { get; internal set; } = [];

    /// <summary>
    /// With the real parts' values, where those differ from what the adapter and the settings are made for.
    /// </summary>
    internal Board Actual { get; private set; }

    /// <summary>A lamp's, as a peak at 20 °C.</summary>
    internal double StrikeVolts => this[Keys.StrikeVoltage] / ColdStrike.Factor(this[Keys.StrikeTemperature]);

    /// <summary>The coldest to check at, which is never above the temperature itself.</summary>
    internal double LowestCelsius =>
        Math.Min(this[Keys.Temperature], this[Keys.LowestTemperature] ?? this[Keys.Temperature]);

    /// <summary>
    /// A lamp's strike voltage to design for.
    /// The usual margin over the one at 20 °C covers 0 °C, so it is more only for a colder board.
    /// </summary>
    internal double DesignStrikeVolts =>
        StrikeVolts * Math.Max(1, ColdStrike.Factor(this[Keys.LowestTemperature] ?? 0) / ColdStrike.Factor(0));

    /// <summary>The rate of bursts, from whichever keys set it on this part.</summary>
    public double BurstHz
    {
        get
        {
            const double MasterHz = 324, MasterFarads = 33e-9;
            if (Part == "UCC3974")
                return 1 / ((1.126 * this[Keys.Rc] * this[Keys.Ct]) + DimDischargeSeconds);
            return Has(Keys.PwmCapacitor)
                ? MasterHz * MasterFarads / this[Keys.PwmCapacitor]
                : this[Keys.BurstFrequency];
        }
    }

    /// <summary>The part of a UCC3974's dimming period in which its lamps are always on.</summary>
    internal double DimDischargeSeconds => 1.792 * this[Keys.Rd] * this[Keys.Ct];

    /// <summary>From power-on until the program starts.</summary>
    internal double BootSeconds => this[Keys.BootTime] ?? TypicalBootSeconds;

    /// <summary>The native image waits only for the chip to leave reset.</summary>
    internal double TypicalBootSeconds => IsNative ? 1.5e-3 : NanoFrameworkBootSeconds;

    internal bool IsNative => this[Keys.Runtime] == "native";

    // An estimate. The Nucleo's image waits for its 32 kHz crystal.
    private double NanoFrameworkBootSeconds => this[Keys.Mcu] == "esp32s3" ? 1 : 2.2;

    /// <summary>By when a sound board has been steady for 100 ms with every protection armed.</summary>
    internal double SettledSeconds => Math.Round(BootSeconds + StartSeconds + 0.4, 2);

    /// <summary>
    /// Whether it is likely to be fed from rectified mains. Up to 60 V a supply counts as safe to touch.
    /// </summary>
    internal bool MayBeOnMains =>
        HighestSupplyVolts > 60 || (Has(Keys.SupplyConfiguration) && this[Keys.SupplyConfiguration] == "high-voltage");

    // MODE gets to 3 V on 20 µA, or 5 µA on the UCC3974.
    private double StartSeconds
    {
        get
        {
            const double BlankingEndVolts = 3;
            double modeAmps = Part == "UCC3974" ? 5e-6 : 20e-6;
            return Has(Keys.ModeCapacitor)
                ? BlankingEndVolts * this[Keys.ModeCapacitor] / modeAmps
                : 1.5 * this[Keys.SweepTime];
        }
    }

    /// <summary>The range to check over, which always holds the supply itself.</summary>
    public double LowestSupplyVolts => Math.Min(this[Keys.Supply], this[Keys.LowestSupply] ?? this[Keys.Supply]);

    public double HighestSupplyVolts => Math.Max(this[Keys.Supply], this[Keys.HighestSupply] ?? this[Keys.Supply]);

    /// <exception cref="ArgumentException">The key does not apply to this board's part.</exception>
    public double this[QuantityKey key] => (double)Require(key);

    /// <summary>Null also if the key does not apply.</summary>
    public double? this[OptionalQuantityKey key] => (double?)_values.GetValueOrDefault(key).Value;

    public string this[TextKey key] => (string)Require(key);

    /// <summary>Loads a built-in board or a file, with changes written as <c>KEY=VALUE</c>.</summary>
    /// <exception cref="InputException">The file or a change is bad.</exception>
    public static Board Load(string nameOrPath, params IEnumerable<string> changes) =>
        BoardLoader.Load(BoardLoader.Find(nameOrPath), BoardLoader.ParseChanges(changes));

    /// <summary>The key that a change names, and the board, channel or lamp whose value it would change.</summary>
    internal (BoardKey Key, Board Owner) Find(Node change)
    {
        var path = KeyPath.Parse(change, Part, _ => { });
        Board? owner = path.Scope == KeyScope.Board
            ? this
            : (path.Scope == KeyScope.Lamp ? Lamps : Channels).ElementAtOrDefault(path.Number - 1);
        return owner?.Has(path.Key) == true
            ? (path.Key, owner)
            : throw change.Problem($"this {Part} board has no such key, channel or lamp.");
    }

    public bool Has(BoardKey key) => _values.ContainsKey(key);

    /// <summary>A complaint about a key, placed where its value was written.</summary>
    internal InputException Problem(BoardKey key, string message) => _values[key].Node.Problem(message);

    /// <summary>Pairs the board, its channels and its lamps with those of the actual one.</summary>
    internal void Meet(Board actual)
    {
        Actual = actual;
        foreach ((Board own, Board other) in Channels.Concat(Lamps).Zip(actual.Channels.Concat(actual.Lamps)))
            own.Actual = other;
    }

    /// <summary>With the values that follow from what was measured in their place.</summary>
    /// <exception cref="InputException">One is out of its range.</exception>
    internal Board WithDerived() => With(StandIns.Derive(this).Select(derived =>
    {
        (QuantityKey key, double value, BoardKey from) = derived;
        if (value < key.Least || value > key.Most)
        {
            throw Problem(
                from,
                $"this makes {key.Name} {key.Unit.Format(value, 3)}, outside {key.Unit.Format(key.Least)} to "
                + $"{key.Unit.Format(key.Most)}. Check the prefixes.");
        }

        return KeyValuePair.Create<BoardKey, (object?, Node)>(key, (value, _values[from].Node));
    }));

    internal Board With(QuantityKey key, double value) =>
        With([KeyValuePair.Create<BoardKey, (object?, Node)>(key, (value, _values[key].Node))]);

    internal Board With(IEnumerable<KeyValuePair<BoardKey, (object?, Node)>> own)
    {
        Dictionary<BoardKey, (object?, Node)> values = new(_values);
        foreach ((BoardKey key, (object?, Node) value) in own)
            values[key] = value;
        return new Board(Source, values);
    }

    private object Require(BoardKey key) =>
        _values.GetValueOrDefault(key).Value
        ?? throw new ArgumentException($"This {Part} board has no value for {key.Name}.", nameof(key));
}
