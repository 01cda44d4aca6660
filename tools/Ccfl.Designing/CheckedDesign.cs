using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Designing.Checking;

namespace Ccfl.Designing;

/// <summary>A design as a board file, with how it fared in the emulator.</summary>
/// <param name="Worked">The values that were worked out, each with its reason.</param>
internal sealed record CheckedDesign(
    IReadOnlyDictionary<BoardKey, BoardLine> Worked, string Text, Board Board, IReadOnlyList<Rule> Rules)
{
    private const string Heading =
        "Worked out by 'ccfl design'. Resistances are defaults until you put in those of your parts.";

    private static readonly double[] InductorFactors = [1, 1.5, 2.2];

    public bool Passed => Rules.All(rule => rule.Passed);

    /// <summary>Whether the user may fix this key: it must be a value of the whole board.</summary>
    public static bool Takes(string keyName) =>
        Keys.All.Except([Keys.Replaces, Keys.Description]).Any(key => key.Name == keyName);

    /// <summary>A buck that fails at a step of the supply is tried again with a larger inductor.</summary>
    /// <param name="start">The part's built-in board, with what the user has written.</param>
    /// <param name="name">Of the file.</param>
    public static CheckedDesign Make(
        Board start,
        IReadOnlyList<Node> written,
        double? hertz,
        string name,
        Func<int, Action> startProgress,
        CancellationToken cancellation)
    {
        CheckedDesign first = Try(InductorFactors[0]);
        bool mayGrow = first.Worked.ContainsKey(Keys.BuckInductor) && FailsAtStep(first);
        if (!mayGrow)
            return first;
        return InductorFactors[1..].Select(Try).FirstOrDefault(design => !FailsAtStep(design)) ?? first;

        static bool FailsAtStep(CheckedDesign design) =>
            design.Rules.Any(rule => !rule.Passed && rule.Occasion == Occasion.SupplyStep);

        CheckedDesign Try(double inductorFactor)
        {
            var designer = new Designer(start, written.Select(node => node.Key).ToHashSet(), hertz)
            {
                InductorFactor = inductorFactor,
            };
            IReadOnlyDictionary<BoardKey, BoardLine> worked = designer.Design();
            var lines = worked.ToDictionary();
            foreach ((BoardKey key, BoardLine line) in BoardText.Lines(written))
                lines[key] = line;

            string text = BoardText.Write(start.Part, Heading, lines);
            Board board = BoardLoader.Load(YamlFile.Parse(text, name));
            double? checkedHertz = Parts.Buck.Contains(start.Part) ? hertz : null;
            return new CheckedDesign(
                worked, text, board, DesignRules.Check(board, startProgress, cancellation, checkedHertz));
        }
    }
}
