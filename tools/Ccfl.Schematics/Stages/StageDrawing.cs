using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Emulator;

namespace Ccfl.Schematics.Stages;

/// <summary>The schematic of one channel's power stage, with each part labelled by its key and its value.</summary>
internal sealed class StageDrawing
{
    // From one lamp's row to the next.
    private const int RowUnits = 7;

    private readonly StageSheet _sheet = new();
    private readonly Board _board;
    private readonly IReadOnlyList<Board> _lamps;
    private readonly int _channel;

    private StageDrawing(Board board, int channel) =>
        (_board, _lamps, _channel) = (board.Channels[channel], board.Channels[channel].Lamps, channel);

    /// <param name="channel">From 0.</param>
    public static string Of(Board board, int channel)
    {
        var drawing = new StageDrawing(board.Actual, channel);
        if (Parts.Buck.Contains(board.Part))
            drawing.DrawRoyer();
        else if (Parts.Bridge.Contains(board.Part))
            drawing.DrawBridge();
        else
            drawing.DrawPiezo();
        return drawing._sheet.ToString();
    }

    private static string ShortName(BoardKey key) => key.Name.Replace("stage.", "", StringComparison.Ordinal);

    private static string ValueOf(Board board, QuantityKey key) =>
        key.MayBeAbsent && board[key] == 0 ? QuantityKey.Absent : key.Unit.Format(board[key]);

    private string[] Label(QuantityKey key, Board? lamp = null) => [ShortName(key), ValueOf(lamp ?? _board, key)];

    private void Part(Symbol symbol, At from, At to, QuantityKey key, string suffix = "", bool labelsLeft = false) =>
        _sheet.Part(symbol, from, to, ShortName(key) + suffix, Label(key), labelsLeft);

    // A part that each lamp has for itself.
    private void LampPart(Symbol symbol, At from, At to, QuantityKey key, int lamp)
    {
        string? name = _lamps[lamp][key] == 0 ? null : ShortName(key) + (_lamps.Count > 1 ? $"-{lamp + 1}" : "");
        _sheet.Part(symbol, from, to, name, Label(key, _lamps[lamp]));
    }

    private void Node(At point, string wave) => _sheet.Node(point, Names.Numbered($"wave.{wave}", _channel));

    private void Mosfet(At drain, At source, string suffix) =>
        _sheet.Part(Symbol.Mosfet, drain, source, "switch" + suffix, []);

    private void Supply(At point) => _sheet.Rail(point, Label(Keys.Supply));

    // The core, and the secondary from the top down to ground.
    private void Secondary(double x, double top, double bottom, string[] label)
    {
        double middle = (top + bottom) / 2;
        _sheet.Wire((x - 1.1, middle - 1.5), (x - 1.1, middle + 1.5));
        _sheet.Wire((x - 0.9, middle - 1.5), (x - 0.9, middle + 1.5));
        _sheet.Part(Symbol.Coil, (x, bottom), (x, top), null, label);
        _sheet.Ground((x, bottom));
    }

    // Each lamp from its hot end, and the sense resistor that they share.
    private void Lamps(double x, double top)
    {
        double bottom = top + (RowUnits * (_lamps.Count - 1));
        foreach ((int index, Board lamp) in _lamps.Index())
        {
            (double y, int number) = (top + (RowUnits * index), (_channel * _lamps.Count) + index);
            string[] label = [.. new[] { Keys.LampVoltage, Keys.LampCurrent, Keys.StrikeVoltage }.Select(key =>
                $"{key.Name} {ValueOf(lamp, key)}")];
            _sheet.Part(
                lamp[Keys.DummyResistor] is null ? Symbol.Lamp : Symbol.Resistor,
                (x, y), (x + 10, y),
                $"lamp-{number + 1}",
                label);
            _sheet.Node((x + 2, y), Names.Numbered("wave.lamp-voltage", number));
            _sheet.Node((x + 8, y), Names.Numbered("wave.lamp-current", number));
            _sheet.Dots(index > 0 ? [(x + 10, y)] : []);
        }

        _sheet.Wire((x + 10, top), (x + 10, bottom + 3));
        Part(Symbol.Resistor, (x + 10, bottom + 3), (x + 10, bottom + 7), Keys.SenseResistor, labelsLeft: true);
        _sheet.Ground((x + 10, bottom + 7));
    }

    private void Branches(At top)
    {
        At[] rows = [.. _lamps.Select((_, index) => top with { Y = top.Y + (RowUnits * index) })];
        _sheet.Wire(rows);
        _sheet.Dots(rows[..^1]);
    }

    private void ToGround(At top, QuantityKey key, int lamp)
    {
        LampPart(Symbol.Capacitor, top, (top.X, top.Y + 3), key, lamp);
        _sheet.Ground((top.X, top.Y + 3));
        _sheet.Dots(top);
    }

    private void DrawRoyer()
    {
        Supply((12, 0));
        _sheet.Wire((12, 0), (12, 6), (14, 6));
        _sheet.Wire((14, 2), (2, 2), (2, 10));
        _sheet.Wire((14, 10), (10, 10));
        _sheet.Part(Symbol.Coil, (14, 2), (14, 6), null, []);
        _sheet.Part(Symbol.Coil, (14, 6), (14, 10), "primary-inductance", []);
        _sheet.Text((14.6, 11.6), "middle", Label(Keys.PrimaryInductance));
        Part(Symbol.Capacitor, (10, 2), (10, 10), Keys.ResonantCapacitor, labelsLeft: true);
        _sheet.Part(Symbol.Transistor, (2, 10), (2, 15), "transistor-1", []);
        _sheet.Part(Symbol.Transistor, (10, 10), (10, 15), "transistor-2", []);
        _sheet.Wire((2, 15), (10, 15));
        Part(Symbol.Resistor, (10, 15), (20, 15), Keys.BaseResistor);
        Part(Symbol.Coil, (6, 15), (6, 19), Keys.BuckInductor);
        _sheet.Part(Symbol.Diode, (6, 19), (20, 19), "diode", []);
        _sheet.Wire((20, 19), (20, 14.5));
        _sheet.Rail((20, 14.5), "supply");
        Mosfet((6, 19), (6, 22), "");
        _sheet.Ground((6, 22));
        _sheet.Dots((10, 2), (10, 10), (14, 6), (10, 15), (20, 15));
        Node((6, 15), "tank-voltage");
        Node((6, 19), "switch-voltage");

        Secondary(16.5, 2, 10, Label(Keys.TurnsRatio));
        Part(Symbol.Coil, (16.5, 2), (24, 2), Keys.LeakageInductance);
        Branches((24, 2));
        for (int lamp = 0; lamp < _lamps.Count; lamp++)
        {
            double y = 2 + (RowUnits * lamp);
            LampPart(Symbol.Capacitor, (24, y), (31, y), Keys.BallastCapacitor, lamp);
            ToGround((31, y), Keys.StrayCapacitance, lamp);
        }

        Node((24, 2), "transformer-voltage");
        Lamps(31, 2);
    }

    private void DrawBridge()
    {
        foreach ((string leg, double x, double y) in new[] { ("a", 2.0, 4.0), ("b", 6, 9) })
        {
            Mosfet((x, 0), (x, 3), $"-{leg}-high");
            _sheet.Wire((x, 3), (x, 10));
            Mosfet((x, 10), (x, 13), $"-{leg}-low");
            _sheet.Ground((x, 13));
            _sheet.Wire((x, y), (leg == "a" ? 7 : 15, y));
            Node((x, y), $"leg-{leg}-voltage");
        }

        _sheet.Wire((2, 0), (6, 0));
        Supply((4, 0));
        if (_board[Keys.CommutationInductor] is { } henries)
        {
            _sheet.Part(
                Symbol.Coil, (-7, 7), (2, 7),
                "commutation-inductor-a",
                [ShortName(Keys.CommutationInductor), $"{Unit.Henry.Format(henries)}, on each leg"]);
            _sheet.Text((-7, 8), "start", "half the supply");
            _sheet.Dots((2, 7));
        }

        Part(Symbol.Capacitor, (7, 4), (15, 4), Keys.BlockingCapacitor);
        Part(Symbol.Coil, (15, 4), (15, 9), Keys.PrimaryInductance, labelsLeft: true);
        Secondary(17.5, 4, 9, Label(Keys.TurnsRatio));
        _sheet.Wire((17.5, 4), (23, 4));
        Branches((23, 4));
        for (int lamp = 0; lamp < _lamps.Count; lamp++)
        {
            double y = 4 + (RowUnits * lamp);
            LampPart(Symbol.Coil, (23, y), (30, y), Keys.LeakageInductance, lamp);
            ToGround((30, y), Keys.ParallelCapacitor, lamp);
            if (_lamps[lamp][Keys.BallastCapacitor] > 0)
                LampPart(Symbol.Capacitor, (30, y), (37, y), Keys.BallastCapacitor, lamp);
            else
                _sheet.Wire((30, y), (37, y));
        }

        Lamps(37, 4);
    }

    private void DrawPiezo()
    {
        if (_board.Part == "UCC3975")
            DrawFlyback();
        else if (_board.Part == "UCC3976")
            DrawHalfBridge();
        else
            DrawPushPull();

        Part(Symbol.Capacitor, (13, 4), (13, 10), Keys.PiezoInput);
        Part(Symbol.Resistor, (13, 4), (19, 4), Keys.PiezoResistance);
        Part(Symbol.Coil, (19, 4), (24, 4), Keys.PiezoInductance);
        Part(Symbol.Capacitor, (24, 4), (31, 4), Keys.PiezoCapacitance);
        _sheet.Part(Symbol.Coil, (31, 4), (31, 10), null, Label(Keys.PiezoRatio), labelsLeft: true);
        _sheet.Wire((13, 10), (31, 10));
        Secondary(33.5, 4, 10, []);
        _sheet.Wire((33.5, 4), (46, 4));
        Part(Symbol.Capacitor, (36, 4), (36, 10), Keys.PiezoOutput);
        _sheet.Ground((36, 10));
        _sheet.Dots((36, 4), (13, 10));
        _sheet.Frame((12, 1.4), (45.2, 12.4), "The ceramic");
        Node((13, 4), "primary-voltage");
        Lamps(46, 4);
    }

    private void DrawFlyback()
    {
        Supply((2, 3));
        _sheet.Wire((2, 3), (2, 4));
        Part(Symbol.Coil, (2, 4), (2, 10), Keys.PrimaryInductance, labelsLeft: true);
        Mosfet((2, 10), (2, 14), "");
        _sheet.Ground((2, 14));
        Secondary(4.5, 4, 10, Label(Keys.TurnsRatio));
        _sheet.Wire((4.5, 4), (13, 4));
        _sheet.Ground((13, 10));
        Node((2, 10), "switch-voltage");
    }

    private void DrawHalfBridge()
    {
        Supply((2, 0));
        Mosfet((2, 0), (2, 4), "-high");
        Mosfet((2, 4), (2, 10), "-low");
        _sheet.Ground((2, 10));
        Part(Symbol.Coil, (2, 4), (13, 4), Keys.ResonantInductor);
        _sheet.Ground((13, 10));
        Node((2, 4), "switch-voltage");
    }

    private void DrawPushPull()
    {
        _sheet.Wire((2, -1), (10, -1));
        Supply((6, -1));
        foreach ((string suffix, double x, double y) in new[] { ("-1", 2.0, 4.0), ("-2", 10, 10) })
        {
            Part(Symbol.Coil, (x, -1), (x, 3), Keys.ResonantInductor, suffix, labelsLeft: true);
            _sheet.Wire((x, 3), (x, 11));
            Mosfet((x, 11), (x, 14), suffix);
            _sheet.Ground((x, 14));
            _sheet.Wire((x, y), (13, y));
            Node((x, y), "switch-voltage" + suffix);
        }
    }
}
