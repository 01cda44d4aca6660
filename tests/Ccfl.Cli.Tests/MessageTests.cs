namespace Ccfl.Cli.Tests;

/// <summary>What a command says must point at the real cause.</summary>
public class MessageTests : CommandTest
{
    [Theory]
    [InlineData("check")]
    [InlineData("lab")]
    [InlineData("wiring")]
    [InlineData("export")]
    public void A_scenario_in_place_of_a_board_is_called_that(string command)
    {
        Finished finished = Ccfl(command, WriteScenario("expect: [{state: running}]"));
        AssertHas(finished.Error, "this is a scenario");
        Assert.Equal(2, finished.ExitCode);
    }

    [Theory]
    [InlineData("ucc3973 --duration 7ms", "still starting")]
    [InlineData("uba2074 --duration 730ms --set controller.boot-time=typical", "still starting")]
    [InlineData("ucc3974 --duration 47ms", "MODE capacitor")]
    public void A_run_that_ends_before_the_start_does_not_blame_the_lock_out(string arguments, string cause)
    {
        string output = Ccfl(["run", .. arguments.Split(' ')]).Output;
        AssertHas(output, cause);
        Assert.DoesNotContain("lock-out", output, StringComparison.Ordinal);
    }

    [Fact]
    public void A_supply_that_is_too_low_does() =>
        AssertHas(Ccfl("run", "uba2074", "--duration", "90ms", "--set", "supply=7.3V").Output, "lock-out");

    [Fact]
    public void A_boards_description_is_shown()
    {
        string[] run = ["run", "ucc3976", "--duration", "5ms", "--set", "description=Out of a Dell 1707"];
        AssertHas(Ccfl([.. run, "--html", Scratch["run.html"]]).Output, "Out of a Dell 1707");
        AssertHas(File.ReadAllText(Scratch["run.html"]), "Out of a Dell 1707");
        Assert.Equal("Out of a Dell 1707", (string)Json(run)["description"]!);
    }

    [Fact]
    public void A_file_in_another_code_page_runs_with_one_warning()
    {
        File.WriteAllBytes(Scratch["old.yaml"], [.. "# "u8, 0xCC, 0xEE, .. "\nboard: ucc3976\nduration: 5 ms\nexpect: [{state: off}]\n"u8]);
        Finished finished = Ccfl("test", Scratch["old.yaml"]);
        Assert.Single(finished.Error.Split('\n'), line => line.StartsWith($"warning: {Scratch["old.yaml"]}:1:", StringComparison.Ordinal));
        Assert.Equal(0, finished.ExitCode);
    }
}
