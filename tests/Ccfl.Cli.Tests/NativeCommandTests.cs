using System.Security.Cryptography;
using System.Text.Json.Nodes;
using Ccfl.Boards;

namespace Ccfl.Cli.Tests;

/// <summary>The commands that run the native image: the tool's own, or one from a file.</summary>
public class NativeCommandTests : CommandTest
{
    // As docs/native-image.md gives them.
    private const int VersionAt = 0x204, ProgramBytesAt = 0x20C, SettingsBytes = 2048;

    [Theory]
    [InlineData("runtime=nanoframework", 1e-3)]
    [InlineData("runtime=Native", 250e-6)]
    [InlineData("runtime=native controller.tick=2ms", 2e-3)]
    public void The_tick_defaults_by_the_runtime(string changes, double seconds) =>
        Assert.Equal(seconds, Board.Load("ucc3973", changes.Split(' '))[Keys.Tick], 1e-12);

    [Theory]
    [InlineData("a.bin")]
    [InlineData("a.hex")]
    public void A_given_image_runs_with_its_own_settings(string name)
    {
        string image = Write(name, "--set", "controller.dimming=analog", "--set", "brightness=60%");
        Finished finished = Ccfl("run", "ucc3976", "--image", image, "--duration", "300ms", "--json");
        JsonNode run = JsonNode.Parse(finished.Output)!;

        Assert.Equal(("native", "running"), ((string)run["runtime"]!, (string)run["state"]!));
        Near.Percent(0.6 * 5e-3, (double)run["channels"]![0]!["lamps"]![0]!["current_rms_a"]!, 3);
        AssertHas(finished.Error, "not this board's");
    }

    [Theory]
    [InlineData("empty", "too short")]
    [InlineData("cut in its code", "truncated")]
    [InlineData("cut by a byte", "truncated")]
    [InlineData("random", "not an image of ccfl's")]
    [InlineData("erased", "not an image of ccfl's")]
    [InlineData("newer", "of format 2")]
    [InlineData("of negative length", "header is damaged")]
    [InlineData("with a bit flipped", "does not match its checksum")]
    [InlineData("with damaged settings", "settings are missing, damaged")]
    public void A_bad_image_is_refused(string damage, string reason)
    {
        byte[] image = File.ReadAllBytes(Write("a.bin"));
        byte[] random = new byte[image.Length];
        new Random(1).NextBytes(random);
        File.WriteAllBytes(Scratch["a.bin"], damage switch
        {
            "empty" => [],
            "cut in its code" => image[..10_000],
            "cut by a byte" => image[..^1],
            "random" => random,
            "erased" => [.. image.Select(_ => (byte)0xFF)],
            "newer" => With(image, VersionAt, 2),
            "of negative length" => With(image, ProgramBytesAt + 3, 0x80),
            "with a bit flipped" => With(image, 5000, (byte)(image[5000] ^ 1)),
            _ => With(image, image.Length - SettingsBytes + 20, (byte)'x'),
        });
        AssertRefused(reason, "ucc3976", "--image", Scratch["a.bin"]);
    }

    [Fact]
    public void A_bad_hex_file_is_refused()
    {
        string[] lines = File.ReadAllLines(Write("a.hex"));
        AssertRefusedAs("no closing line", lines[..100]);
        AssertRefusedAs("line 101 is damaged or truncated", [.. lines[..100], lines[100][..21]]);
        AssertRefusedAs("line 3 is damaged", [.. lines[..2], ":100011" + lines[2][7..], .. lines[3..]]);
        AssertRefusedAs("line 1 does not carry on an image that starts at 0x08000000", lines[1..]);

        void AssertRefusedAs(string reason, string[] damaged) =>
            AssertRefused(reason, "ucc3976", "--image", Scratch.Write("b.hex", string.Join('\n', damaged)));
    }

    [Fact]
    public void An_image_is_refused_where_it_cannot_run()
    {
        string image = Write("a.bin");
        AssertRefused("is for a UCC3976, and the board has a UBA2074", "uba2074", "--image", image);
        AssertRefused("is for the STM32F767", "ucc3976", "--image", image, "--set", "mcu=esp32s3");
        AssertRefused("Leave one of the two out", "ucc3976", "--image", image, "--set", "runtime=nanoframework");
        AssertRefused("is an input", "ucc3976", "--image", image, "--csv", image);
        AssertRefused("no such file", "ucc3976", "--image", Scratch["b.bin"]);
    }

    // Each is put at the reset vector's target, with the checksum made good again.
    [Theory]
    [InlineData("FEE7", 0, "still starting")] // b .
    [InlineData("30BF FDE7", 0, "still starting")] // wfi, for ever
    [InlineData("30EE 000A", 3, "the instruction 0xEE300A00")] // vadd.f32
    [InlineData("4FF0 C040 0068", 3, "address 0x60000000 is not modelled")] // ldr from there
    public void Other_code_in_a_whole_image_ends_with_a_clear_message(string code, int exitCode, string message)
    {
        byte[] image = File.ReadAllBytes(Write("a.bin"));
        int entry = BitConverter.ToInt32(image, 4) - 0x0800_0001, programBytes = BitConverter.ToInt32(image, ProgramBytesAt);
        Convert.FromHexString(code.Replace(" ", "", StringComparison.Ordinal)).CopyTo(image, entry);
        SHA256.HashData(image.AsSpan(0, programBytes), image.AsSpan(programBytes));
        File.WriteAllBytes(Scratch["a.bin"], image);

        Finished finished = Ccfl("run", "ucc3976", "--image", Scratch["a.bin"], "--duration", "50ms");
        AssertHas(finished.Output + finished.Error, message);
        Assert.Equal(exitCode, finished.ExitCode);
    }

    [Fact]
    public void A_scenario_for_the_interpreter_only_is_judged_there_and_skipped_on_the_image_with_its_reason()
    {
        string scenario = WriteScenario("interpreter-only: It counts on a slow tick.\nexpect: [{state: fault}]");
        Assert.Equal(1, Ccfl("test", scenario).ExitCode);

        Finished skipped = Ccfl("test", scenario, "--set", "runtime=native", "--junit", Scratch["a.xml"]);
        Assert.Equal(0, skipped.ExitCode);
        AssertHas(skipped.Output, "SKIPPED Quick", "It counts on a slow tick.", "0 passed, 0 failed, 1 skipped");
        AssertHas(File.ReadAllText(Scratch["a.xml"]), "<skipped", "It counts on a slow tick.");
        AssertHas(Ccfl("sweep", scenario, "--set", "runtime=native", "--vary", "supply=10V,12V").Error, "It counts on a slow tick.");
        AssertHas(Ccfl("test", WriteScenario("interpreter-only: false\nexpect: [{state: fault}]")).Error, "say in a sentence why");
    }

    [Fact]
    public void A_profile_is_in_cycles_and_agrees_with_a_run()
    {
        string[] board = ["ucc3976", "--duration", "50ms", "--set", NativeRuntime.Change];
        JsonNode run = Json(["run", .. board]);
        int worst = (int)run["worst_tick_cycles"]!;
        Assert.Equal(worst, (int)Json(["profile", .. board])["worst_tick_cycles"]!);
        Near.Percent(worst / 216e6, (double)run["worst_tick_s"]!, 0.01);
        AssertHas(Ccfl(["profile", .. board]).Output, "processor cycles", "Plans.Read", "within the budget of 13500 cycles");
    }

    private static byte[] With(byte[] image, int offset, byte value)
    {
        image[offset] = value;
        return image;
    }

    private static void AssertRefused(string reason, params string[] arguments)
    {
        Finished finished = Ccfl(["run", .. arguments]);
        AssertHas(finished.Error, reason);
        Assert.Equal((2, ""), (finished.ExitCode, finished.Output));
    }

    private string Write(string name, params string[] options)
    {
        Json(["flash", "ucc3976", "--set", NativeRuntime.Change, "--out", Scratch[name], .. options]);
        return Scratch[name];
    }
}
