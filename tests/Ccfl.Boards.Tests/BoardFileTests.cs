using System.Text;
using Ccfl.Boards.Input;
using CsCheck;

namespace Ccfl.Boards.Tests;

public sealed class BoardFileTests : IDisposable
{
    private const string Example = """
        format: 1
        replaces: ucc3973
        mcu: STM32F767
        supply: 12 V
        stage:
          type: buck-royer
          primary-inductance: 44 µH
          turns-ratio: 67
          resonant-capacitor: 100 nF
          ballast-capacitor: 22 pF
          stray-capacitance: 2 pF
          buck-inductor: 150 uH
        lamp:
          voltage: 375 V
          current: 5 mA
          strike-voltage: 1000 V
        controller:
          mode-capacitor: 10 uF
        """;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(65001, false, "\n")]
    [InlineData(65001, true, "\r\n")]
    [InlineData(1200, true, "\r\n")]
    [InlineData(1201, true, "\n")]
    [InlineData(1200, false, "\n")]
    [InlineData(1252, false, "\r\n")]
    [InlineData(65001, false, "\r")]
    public void A_file_reads_the_same_in_any_encoding(int codePage, bool marked, string lineEnd)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        File.WriteAllBytes(
            _scratch["mine.yaml"], [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Example.ReplaceLineEndings(lineEnd))]);
        var board = Board.Load(_scratch["mine.yaml"]);
        Assert.Equal(
            ("mine", "UCC3973", 44e-6, 10e-6, 750),
            (board.Name, board[Keys.Replaces], board[Keys.PrimaryInductance], board[Keys.ModeCapacitor], board[Keys.SenseResistor]));
    }

    [Theory]
    [InlineData("turns-ratio", "turn-ratio", 8, "stage.turn-ratio", "Did you mean 'stage.turns-ratio'?")]
    [InlineData("100 nF", "100", 9, "stage.resonant-capacitor", "Did you mean '100 nF'?")]
    [InlineData("22 pF", "0 pF", 10, "stage.ballast-capacitor", "outside 1 pF to 1 nF")]
    [InlineData("150 uH", "-150 uH", 12, "stage.buck-inductor", "outside")]
    [InlineData("5 mA", "5 MA", 15, "lamp.current", "Did you mean '5 mA'?")]
    [InlineData("12 V", "", 4, "supply", "missing")]
    [InlineData("12 V", "[12 V]", 4, "supply", "single value")]
    [InlineData("ucc3973", "UC3973", 2, "replaces", "Did you mean 'UCC3973'?")]
    [InlineData("format: 1", "format: 2\nnew-key: 1", 1, "format", "Update ccfl")]
    [InlineData("  current: 5 mA\n", "", 13, "lamp.current", "'current: 5 mA'")]
    [InlineData("  current: 5 mA", "  current: 5 mA\n  current: 6 mA", 16, "lamp.current", "already on line 15")]
    [InlineData("supply: 12 V", "supply: 12 V\nlamp.current: 6 mA", 16, "lamp.current", "already given")]
    [InlineData("  mode-capacitor", "mode-capacitor", 18, "mode-capacitor", "Did you mean 'controller.mode-capacitor'?")]
    [InlineData(
        "  mode-capacitor: 10 uF", "  mode-capacitor: 10 uF\n  clamp-voltage: 12 V", 19, "controller.clamp-voltage", "not the UCC3973")]
    [InlineData("buck-royer", "full-bridge", 6, "stage.type", "drives a buck-royer")]
    [InlineData("supply: 12 V", "supply: 12 V\nlamp-2: {current: 4 mA}", 5, "lamp-2.current", "no lamp 2")]
    [InlineData("supply: 12 V", "supply: 12 V\nchannel-1: {supply: 4 V}", 5, "channel-1.supply", "cannot differ")]
    [InlineData("format: 1", "description: Dell 1707: lamp breaks", 1, "description", "description: 'Dell 1707: lamp breaks'")]
    [InlineData("format: 1", "description: Bob's list: # of lamps", 1, "description", "description: 'Bob''s list:'")]
    [InlineData("format: 1", "description: \"Big\" panel", 1, "description", "starts with \"")]
    [InlineData("format: 1", "description: @home", 1, "description", "starts with @")]
    [InlineData("format: 1", "```yaml\nformat: 1", 1, null, "Markdown code fence")]
    [InlineData("format: 1", "Try this.\n\n~~~\nformat: 1", 3, null, "Markdown code fence")]
    [InlineData("10 uF", "10 uF\n```\n", 19, null, "Markdown code fence")]
    [InlineData("  current", "     current", 15, null, "indentation")]
    [InlineData("supply: 12 V", "supply: 12 V\nlamp-1:\n    a:\n\tb: 1", 7, null, "depends on a tab's width")]
    public void A_mistake_gets_its_line_its_key_and_a_fix(string right, string wrong, int line, string? key, string fix)
    {
        string path = _scratch.Write("bad.yaml", Example.Replace(right, wrong, StringComparison.Ordinal));
        InputProblem problem = Assert.Single(Assert.Throws<InputException>(() => Board.Load(path)).Problems);
        Assert.Equal((new Place(path, line), key), (problem.Place, problem.Key));
        Assert.Contains(fix, problem.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("a: [[[[[[[[[[[[1]]]]]]]]]]]]", "nests deeper")]
    [InlineData(
        "a: &a [1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1]\nb: &b [*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a]\nc: "
        + "&c [*b,*b,*b,*b,*b,*b,*b,*b,*b,*b,*b,*b,*b,*b,*b,*b]\nd: [*c,*c,*c,*c,*c,*c,*c,*c,*c,*c,*c,*c,*c,*c,*c,*c]",
        "aliases included")]
    [InlineData("a: 1\n---\nb: 2", "second document")]
    [InlineData("just some words", "key: value")]
    [InlineData("PK\u0003\u0004\0\0", "not a text file")]
    public void A_file_that_is_no_board_is_refused(string text, string cause) =>
        Assert.Contains(
            cause, Assert.Throws<InputException>(() => Board.Load(_scratch.Write("bad.yaml", text))).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("\n  ", "\n\t")]
    [InlineData("\n  ", "\n\t\t")]
    [InlineData("\n  turns", "\n\tturns")]
    public void Tabs_indent_as_spaces_do(string spaces, string tabs)
    {
        var board = Board.Load(_scratch.Write("tabs.yaml", Example.Replace(spaces, tabs, StringComparison.Ordinal)));
        Assert.Equal((67, 375), (board[Keys.TurnsRatio], board[Keys.LampVoltage]));
    }

    [Theory]
    [InlineData("steps:\n\t- at: 1\n\t  fault: x")]
    [InlineData("steps:\n\t- at: 1\n\t\tfault: x")]
    [InlineData("steps:\n-\tat: 1\n\tfault: x")]
    public void A_lists_item_may_be_lined_up_with_tabs(string text)
    {
        var steps = (ListNode)YamlFile.Parse(text, "tabs.yaml")["steps"]!;
        Assert.Equal(["at", "fault"], Assert.Single(steps.Items).AsMap().Entries.Keys);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_stray_byte_leaves_the_accents_of_a_UTF8_file_whole_and_is_named(bool isMarked)
    {
        byte[] mark = isMarked ? Encoding.UTF8.GetPreamble() : [];
        (Board board, List<InputProblem> warnings) =
            LoadWith([.. mark, .. "description: Écran café\n# Bob"u8, 0x92, .. "s\n"u8], Encoding.UTF8);
        Assert.Equal(("Écran café", 44e-6), (board[Keys.Description], board[Keys.PrimaryInductance]));
        Assert.Equal(2, Assert.Single(warnings).Place.Line);
        Assert.Contains("0x92", warnings[0].Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1251, "Монитор", true)]
    [InlineData(1250, "Łódź", true)]
    [InlineData(1252, "Écran", true)]
    [InlineData(1251, "0 °C ± 5, 44 µH", false)]
    public void A_code_page_gets_a_warning_unless_its_letters_are_sure(int codePage, string description, bool warns)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage)!;
        (Board board, List<InputProblem> warnings) = LoadWith(encoding.GetBytes($"description: {description}\n"), encoding);
        Assert.Equal(warns, warnings.Any(warning => warning.Message.Contains("save the file as UTF-8", StringComparison.Ordinal)));
        Assert.Equal(!warns || codePage == 1252, board[Keys.Description] == description);
    }

    [Fact]
    public void A_huge_file_is_refused() => Assert.Contains(
        "1 MiB",
        Assert.Throws<InputException>(() => Board.Load(_scratch.Write("big.yaml", new string('#', 2 << 20)))).Message,
        StringComparison.Ordinal);

    [Fact]
    public void A_change_overrides_the_file_and_leaves_the_rest()
    {
        var board = Board.Load("UCC3973", "Supply=22V", "stage.ballast-capacitor = 27p");
        Assert.Equal((22, 27e-12, 67), (board[Keys.Supply], board[Keys.BallastCapacitor], board[Keys.TurnsRatio]));
    }

    [Fact]
    public void A_plain_key_applies_to_every_channel_and_lamp_that_has_no_value_of_its_own()
    {
        var board = Board.Load("uba2074-hv", "inverters=2", "channel-2.lamp.voltage=650", "lamp-4.voltage=600", "lamp.current=5m");
        Assert.Equal(
            [(700, 5e-3), (700, 5e-3), (650, 5e-3), (600, 5e-3)],
            board.Lamps.Select(lamp => (lamp[Keys.LampVoltage], lamp[Keys.LampCurrent])));
    }

    [Theory]
    [InlineData("controller.rosc=24k", "Add controller.cosc")]
    [InlineData("controller.min-frequency=80k controller.max-frequency=70k", "above the bottom")]
    [InlineData("controller.rosc=24k controller.cosc=470p controller.range=24k", "no usable range")]
    [InlineData("controller.rosc=24k controller.cosc=470p controller.range=240k controller.max-frequency=90k", "one of the two")]
    [InlineData("stage.piezo.inductance=10u", "Check their prefixes")]
    public void A_piezo_range_that_makes_no_sense_is_refused(string changes, string cause) =>
        Assert.Contains(
            cause, Assert.Throws<InputException>(() => Board.Load("ucc3976", changes.Split(' '))).Message, StringComparison.Ordinal);

    [Fact]
    public void A_damaged_file_loads_or_gets_a_message() =>
        Gen.Select(
            Gen.Int[0, Example.Length - 1], Gen.Int[0, 6], Gen.String[Gen.Char[" \n\t:-[]{}&*!|>'\"%@`#,?e0"], 0, 3]).Array[1, 3].Sample(
            edits =>
            {
                string text = edits.Aggregate(Example, (damaged, edit) =>
                    string.Concat(damaged.Take(edit.Item1).Concat(edit.Item3).Concat(damaged.Skip(edit.Item1 + edit.Item2))));
                Exception? thrown = Record.Exception(() => BoardLoader.Load(YamlFile.Parse(text, "damaged.yaml")));
                Assert.True(thrown is null or InputException, $"{thrown}");
            },
            seed: "0000000000b3",
            iter: 5000);

    private (Board Board, List<InputProblem> Warnings) LoadWith(byte[] firstLines, Encoding encoding)
    {
        List<InputProblem> warnings = [];
        InputWarnings.SendTo(warnings.Add);
        File.WriteAllBytes(_scratch["mine.yaml"], [.. firstLines, .. encoding.GetBytes(Example)]);
        return (Board.Load(_scratch["mine.yaml"]), warnings);
    }
}
