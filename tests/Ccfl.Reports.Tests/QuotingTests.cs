namespace Ccfl.Reports.Tests;

/// <summary>A user's text must come out of a shell or a spreadsheet as it went in.</summary>
public class QuotingTests : CommandTest
{
    [Fact]
    public void A_shell_reads_back_every_word_of_a_command()
    {
        string[] words = ["a b", "$HOME", "17\" panel", "Bob's", "`id`", @"a\b", "", "*", "~", "a;b", "é!", "#x", "supply=12V"];
        string command = Words.Command(["printf", @"%s\n", .. words]);
        Assert.Equal(
            string.Concat(words.Select(word => word + "\n")), OutsideProgram.Run(OutsideProgram.Require("sh"), "-c", command).Output);
    }

    [Theory]
    [InlineData(@"C:\boards\mine.yaml", @"C:\boards\mine.yaml")]
    [InlineData("17\" panel", "\"17\"\" panel\"")]
    [InlineData(@"C:\my boards\", "\"C:\\my boards\\\\\"")]
    public void Windows_gets_its_own_quotes(string word, string quoted) => Assert.Equal(quoted, Words.Quote(word, isWindows: true));

    [Fact]
    public void A_sweeps_table_has_no_formula()
    {
        string scenario = WriteScenario("expect: [{state: running}]");
        Ccfl("sweep", scenario, "--vary", "description==1+1,@SUM(A1),-2+3,+4,plain", "--csv", Scratch["runs.csv"]);
        IEnumerable<string> cells = File.ReadLines(Scratch["runs.csv"]).Skip(1).Select(row => row.Split(',')[1].Trim('"'));
        Assert.Equal(["'=1+1", "'@SUM(A1)", "'-2+3", "'+4", "plain"], cells);
    }
}
