using Spot = (decimal X, decimal Y);

namespace Ccfl.Schematics.Tests;

/// <summary>Works out from a .kicad_sch file's wires, pins and labels what is connected. It shares no code with the writer.</summary>
internal sealed class KiCadNetlist
{
    private readonly Dictionary<Spot, Spot> _joined = [];
    private readonly List<(Spot At, string Name)> _names = [];
    private readonly List<(Spot At, string Pin)> _pins = [];
    private readonly HashSet<Spot> _crosses;

    public KiCadNetlist(KiCadFile sheet)
    {
        foreach (KiCadFile symbol in sheet.All("symbol"))
            AddPins(symbol, sheet["lib_symbols"].All("symbol").Single(each => each.Words[1] == symbol["lib_id"].Words[1]));
        _names.AddRange(sheet.All("label").Concat(sheet.All("global_label")).Select(label => (SpotOf(label["at"]), label.Words[1])));
        _crosses = [.. sheet.All("no_connect").Select(cross => SpotOf(cross["at"]))];

        // Whatever touches a wire counts as joined, as a reader would take it to be.
        Spot[][] wires = [.. sheet.All("wire").Select(wire => wire["pts"].All("xy").Select(SpotOf).Order().ToArray())];
        Spot[] spots =
            [.. wires.SelectMany(ends => ends).Concat(_pins.Select(pin => pin.At)).Concat(_names.Select(name => name.At)).Distinct()];
        foreach (Spot[] ends in wires)
        {
            Assert.True(ends[0].X == ends[1].X || ends[0].Y == ends[1].Y, "A wire is slanted.");
            foreach (Spot spot in spots.Where(spot =>
                spot.X >= ends[0].X && spot.X <= ends[1].X && spot.Y >= ends[0].Y && spot.Y <= ends[1].Y))
            {
                Join(spot, ends[0]);
            }
        }
    }

    /// <summary>Such as "R1.2 GND", for each pin that has no cross on it. A pin with no name, or with two, shows that.</summary>
    public IEnumerable<string> Connections
    {
        get
        {
            ILookup<Spot, string> names = _names.ToLookup(name => Root(name.At), name => name.Name);
            return _pins.Where(pin => !_crosses.Contains(pin.At))
                .Select(pin => $"{pin.Pin} {string.Join(" and ", names[Root(pin.At)].Distinct())}");
        }
    }

    private static Spot SpotOf(KiCadFile place) => (place.Number(1), place.Number(2));

    private void AddPins(KiCadFile symbol, KiCadFile definition)
    {
        KiCadFile unit =
            definition.All("symbol").Single(each => each.Words[1].EndsWith($"_{symbol["unit"].Words[1]}_1", StringComparison.Ordinal));
        foreach (KiCadFile pin in unit.All("pin").Where(pin => pin.Words[1] != "no_connect"))
        {
            // A library's Y grows upwards, and a sheet's downwards.
            (decimal x, decimal y) = SpotOf(pin["at"]);
            for (int degrees = 0; degrees < symbol["at"].Number(3); degrees += 90)
                (x, y) = (-y, x);
            Spot at = (symbol["at"].Number(1) + x, symbol["at"].Number(2) - y);
            if (!definition.All("power").Any())
                _pins.Add((at, $"{symbol.Property("Reference")}.{pin["number"].Words[1]}"));
            else if (pin.Words[1] == "power_in")
                _names.Add((at, pin["name"].Words[1]));
        }
    }

    private Spot Root(Spot spot) => _joined.TryGetValue(spot, out Spot next) ? Root(next) : spot;

    private void Join(Spot first, Spot second)
    {
        if (Root(first) != Root(second))
            _joined[Root(first)] = Root(second);
    }
}
