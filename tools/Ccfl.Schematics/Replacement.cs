using Ccfl.Adapters;
using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Emulator;
using Ccfl.Emulator.Wiring;
using Ccfl.Schematics.Drawing;

namespace Ccfl.Schematics;

/// <summary>One controller chip of a board, and the adapter that takes its place.</summary>
/// <param name="Pads">Each pad's label by its name.</param>
internal sealed record Replacement(string Title, Schematic Schematic, IReadOnlyDictionary<string, string> Pads)
{
    public const string Warning = "An inverter makes lethal voltages, and this adapter has never been built. "
        + "Follow the manual's bring-up procedure.";

    /// <summary>The pads that go nowhere, as the firmware does what their parts did.</summary>
    public IEnumerable<string> OpenPads =>
        Pads.Where(pad => Schematic.Terminals.All(terminal => terminal.Pad != pad.Key)).Select(pad => pad.Value);

    /// <exception cref="InputException">No parts in the catalogue fit the board.</exception>
    public static IReadOnlyList<Replacement> Of(Board board)
    {
        Channel[] firsts = [.. Inverter.Build(board).Channels.DistinctBy(channel => channel.Adapter)];
        string[] problems = [.. firsts.SelectMany(channel => channel.Adapter.Problems).Distinct()];
        if (problems.Length > 0)
        {
            throw board.Problem(
                Keys.Replaces, $"no adapter can be built for this board. {string.Join(" ", problems.Take(3))}");
        }

        return [.. firsts.Select((channel, index) =>
        {
            string whose = firsts.Length > 1 ? $"inverter {index + 1}'s" : "the", part = channel.Design.Board.Part;
            string title =
                $"{Spelling.Printable(board.Name)}: an {channel.Design.Mcu.Title} in place of {whose} {part}";
            return new Replacement(title, channel.Adapter.Schematic, ChipPads.Of(part));
        })];
    }

    public Sheet ToSheet(IEnumerable<string> hazards) =>
        new(Schematic, Title, [.. hazards.Select(hazard => $"DANGER: {hazard}"), Warning], Describe);

    /// <summary>A pad's label, or the words for another place.</summary>
    public string PlaceOf(Terminal terminal) =>
        terminal.Pad is { } pad ? Pads.GetValueOrDefault(pad, pad) : terminal.Place;

    /// <summary>Where a connector's wire goes, in words.</summary>
    public string Describe(ConnectorWay way)
    {
        if (way.Terminals.Count == 0)
            return "ground, close to this connector's other wires";

        IEnumerable<string> places =
            way.Terminals.Select(terminal => terminal.Pad is null ? terminal.Place : $"pad {PlaceOf(terminal)}");
        return string.Join(", and ", places.Distinct());
    }
}
