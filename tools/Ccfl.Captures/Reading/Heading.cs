using System.Text.RegularExpressions;
using Ccfl.Boards.Input;

namespace Ccfl.Captures.Reading;

/// <summary>What stands above a column.</summary>
/// <param name="Unit">Null if it names none.</param>
/// <param name="Factor">From the column's numbers to the unit itself.</param>
internal sealed partial record Heading(string Name, Unit? Unit, double Factor)
{
    private const string Units = @"(?<prefix>[pnuµμmk]|nano|micro|milli)?(?:(?<time>s|secs?|seconds?)|(?<volt>v|volts?)|(?<amp>a|amps?|amperes?))";

    public bool IsTime => Unit == Unit.Second || TimeWord().IsMatch(Name);

    /// <summary>Whether a cell holds a unit and no name, as in the second of two rows of headings.</summary>
    public static bool IsUnit(string cell) =>
        Alone().IsMatch(cell) || cell.ToLowerInvariant() is "sequence" or "value" or "-" or "";

    /// <param name="unitCell">From a row of units, if there is one.</param>
    public static Heading Read(string nameCell, string unitCell)
    {
        nameCell = nameCell.Replace('\uFF08', '(').Replace('\uFF09', ')');
        Match within = Within().Match(nameCell), alone = Alone().Match(unitCell);
        Match unit = alone.Success ? alone : within;
        string name = (within.Success ? nameCell[..within.Index] : nameCell).Trim();
        double factor = unit.Groups["prefix"].Value.ToLowerInvariant() switch
        {
            "p" => 1e-12,
            "n" or "nano" => 1e-9,
            "u" or "µ" or "μ" or "micro" => 1e-6,
            "m" or "milli" => 1e-3,
            "k" => 1e3,
            _ => 1,
        };
        if (!unit.Success)
            return new Heading(name, null, factor);
        if (unit.Groups["time"].Success)
            return new Heading(name, Unit.Second, factor);
        return new Heading(name, unit.Groups["volt"].Success ? Unit.Volt : Unit.Ampere, factor);
    }

    [GeneratedRegex($@"^[(\[]?{Units}[)\]]?\z", RegexOptions.IgnoreCase)]
    private static partial Regex Alone();

    // Time (ms), CH1 [V], C1 in V, t/us, time_s, CH1V. A SPICE name such as V(a) has no unit in its brackets.
    [GeneratedRegex(
        $@"(?:(?<!^[vi])[(\[] *{Units} *[)\]]|(?:\bin |[/_] ?|(?<=^ch[0-9])){Units})\z", RegexOptions.IgnoreCase)]
    private static partial Regex Within();

    [GeneratedRegex(@"^(time.*|t|x|x-axis|zeit|temps|tiempo)\z", RegexOptions.IgnoreCase)]
    private static partial Regex TimeWord();
}
