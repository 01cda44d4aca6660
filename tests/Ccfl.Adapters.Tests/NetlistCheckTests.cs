using Ccfl.Adapters.Checking;
using Ccfl.Boards;
using Ccfl.Boards.Input;

namespace Ccfl.Adapters.Tests;

/// <summary>Which boards get a sound adapter, and what the others are told.</summary>
public class NetlistCheckTests
{
    private const int BoardsPerSeed = 12;

    public static TheoryData<string, string> BuiltIn => [.. BoardAdapters.BuiltIn];

    public static TheoryData<int> Seeds => Soak.Seeds(63);

    [Theory]
    [MemberData(nameof(BuiltIn))]
    public void A_built_in_board_has_no_problem(string board, string mcu) => AssertSound(board, $"mcu={mcu}");

    // The chips' own ranges, and either side of each change of regulator.
    [Theory]
    [InlineData("ucc3972", "4.5 25 30")]
    [InlineData("ucc3973", "4.5 25 30")]
    [InlineData("ucc3974", "4.5 25 30")]
    [InlineData("ucc3975", "3 13.5 16 16.5 30 31")]
    [InlineData("ucc3976", "3 13.5 16 16.5 18")]
    [InlineData("ucc3977", "3 13.5 16 16.5 30 31")]
    [InlineData("uba2074", "9 30 31 72 73 149")]
    [InlineData("uba2074a", "9 30 31 72 73 120")]
    [InlineData("uba2074-hv", "100 150 151 300 400 401 550")]
    public void Any_supply_that_its_family_takes_has_no_problem(string board, string supplies) => Assert.All(supplies.Split(' '), volts =>
        AssertSoundOnBothChips(board, $"lowest-supply={volts}V supply={volts}V highest-supply={volts}V"));

    [Theory]
    [InlineData("ucc3973", "lowest-supply=4.5V supply=4.5V highest-supply=25V")]
    [InlineData("ucc3972", "highest-supply=30.5V")]
    [InlineData("ucc3973", "highest-supply=41V")]
    [InlineData("ucc3974", "highest-supply=60V")]
    [InlineData("ucc3977", "supply=3V highest-supply=13.5V")]
    [InlineData("uba2074", "supply=9V highest-supply=30V")]
    [InlineData("uba2074", "supply=24V highest-supply=48V")]
    [InlineData("uba2074", "controller.pwm-mode=slave")]
    [InlineData("uba2074a", "controller.vdc=30V")]
    [InlineData("uba2074-hv", "supply=300V highest-supply=550V")]
    [InlineData("ucc3972", "controller.clamp-voltage=11.7V")]
    [InlineData("ucc3973", "controller.r11=0ohm")]
    [InlineData("ucc3974", "controller.r11=4.7kohm")]
    public void A_variant_has_no_problem(string board, string changes) => AssertSoundOnBothChips(board, changes);

    [Theory]
    [InlineData("uba2074")]
    [InlineData("uba2074a")]
    [InlineData("uba2074-hv")]
    public void One_to_sixteen_lamps_have_no_problem(string board) => Assert.All(
        Enumerable.Range(0, 16), index => AssertSoundOnBothChips(board, $"inverters={1 + (index / 4)} stage.lamps={1 + (index % 4)}"));

    [Theory]
    [InlineData("ucc3973", "")]
    [InlineData("ucc3976", "")]
    [InlineData("uba2074", "stage.lamps=1")]
    [InlineData("uba2074", "stage.lamps=4")]
    public void Odd_sense_resistors_and_lamp_currents_have_no_problem(string board, string changes)
    {
        string[] resistors = ["1ohm", "137ohm", "613ohm", "4.42kohm", "100kohm"], currents = ["1.3mA", "3.7mA", "8.2mA", "19mA"];
        Assert.All(
            resistors.SelectMany(ohms => currents.Select(amps => $"{changes} stage.sense-resistor={ohms} lamp.current={amps}")),
            each => AssertSoundOnBothChips(board, each));
    }

    [Theory]
    [InlineData("ucc3976", "supply=24V", "(TC4428A, in \"Gate drive\") would have 24 V as its supply, and is rated for 18 V.")]
    [InlineData("ucc3975", "supply=2V", "(S9V11F5, in \"Power\") would have 2 V at its input, and needs at least 3 V.")]
    [InlineData("uba2074-hv", "supply=600V", "(UCC27714, in \"Leg A\") would have 601 V under its high side, and is rated for 600 V.")]
    [InlineData("ucc3973", "controller.current-limit=200A", "(1 mohm, in \"Current trip\") would give off 20 W, and is rated for 3 W.")]
    [InlineData("uba2074", "stage.lamps=1 lamp.current=0.1mA", "The lamp current is too small to measure")]
    public void A_board_beyond_its_parts_is_told_why(string board, string changes, string reason) =>
        Assert.Contains(Problems(board, changes), problem => problem.Contains(reason, StringComparison.Ordinal));

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Any_board_that_the_rules_accept_gets_real_parts_and_plain_problems(int seed)
    {
        var random = new Random(seed);
        string board = BuiltInBoards.Names[seed % BuiltInBoards.Names.Count];
        QuantityKey[] plain = [.. Keys.All.OfType<QuantityKey>().Where(key => !key.IsWhole).Where(Board.Load(board).Has)];
        OptionalQuantityKey[] optional = [.. Keys.All.OfType<OptionalQuantityKey>().Where(Board.Load(board).Has)];
        (string Name, Unit Unit, double Least, double Most)[] keys =
        [
            .. plain.Select(key => (key.Name, key.Unit, key.Least, key.Most)),
            .. optional.Select(key => (key.Name, key.Unit, key.Least, key.Most)),
        ];
        Assert.All(Enumerable.Range(0, BoardsPerSeed)
            .Select(_ => string.Join(' ', random.GetItems(keys, 4).Distinct().Select(Draw))), changes =>
        {
            Adapters.Schematic[] schematics;
            try
            {
                schematics = BoardAdapters.Of(board, $"{changes} mcu={Keys.Mcu.Choices[seed % 2]}");
            }
            catch (InputException)
            {
                return;
            }

            IEnumerable<string> parts = schematics.SelectMany(schematic => schematic.Components)
                .Select(component => $"{component.Part.Number} {component.Part.Value}");
            Assert.All(parts.Concat(schematics.SelectMany(NetlistCheck.Problems)), text => Assert.DoesNotMatch("NaN|Infinity|∞", text));
        });

        string Draw((string Name, Unit Unit, double Least, double Most) key)
        {
            double least = Math.Max(key.Least, 1e-6 * key.Most);
            double value =
                random.Next(3) switch { 0 => key.Least, 1 => key.Most, _ => least * Math.Pow(key.Most / least, random.NextDouble()) };
            return $"{key.Name}={key.Unit.Format(value).Replace(" ", "", StringComparison.Ordinal)}";
        }
    }

    private static string[] Problems(string board, string changes) =>
        [.. BoardAdapters.Of(board, changes).SelectMany(NetlistCheck.Problems)];

    private static void AssertSoundOnBothChips(string board, string changes) =>
        Assert.All(Keys.Mcu.Choices, mcu => AssertSound(board, $"{changes} mcu={mcu}"));

    private static void AssertSound(string board, string changes)
    {
        string[] problems = Problems(board, changes);
        Assert.True(problems is [], string.Join('\n', problems.Distinct()));
    }
}
