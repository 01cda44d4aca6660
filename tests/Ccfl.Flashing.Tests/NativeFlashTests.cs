using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;
using Ccfl.Boards.Input;

namespace Ccfl.Flashing.Tests;

/// <summary>
/// <c>ccfl flash</c> with the native image. Every test names a file, a scratch drive or no drive, so none can reach a real board.
/// </summary>
public class NativeFlashTests : CommandTest
{
    private static string[] Flash => ["flash", "ucc3976", "--set", NativeRuntime.Change];

    [Fact]
    public void The_image_starts_with_a_vector_table_and_holds_the_boards_settings()
    {
        JsonNode report = Json([.. Flash, "--out", Scratch["a.bin"]]);
        byte[] image = File.ReadAllBytes(Scratch["a.bin"]);

        // The stack is in the chip's first 128 KB of RAM. Its 125 other vectors are Thumb addresses within the image.
        uint[] vectors = [.. image[..(4 * 126)].Chunk(4).Select(word => BitConverter.ToUInt32(word))];
        Assert.InRange(vectors[0], 0x2000_0001u, 0x2002_0000u);
        Assert.All(vectors[1..], vector => Assert.True(vector % 2 == 1 && vector - 0x0800_0000 < image.Length));
        AssertHas(Encoding.Latin1.GetString(image), (string)report["settings"]!);
        Assert.Equal((false, Scratch["a.bin"]), ((bool)report["flashed"]!, (string)report["file"]!));
    }

    [Fact]
    public void Binutils_read_the_same_bytes_from_the_hex_file_at_the_start_of_flash()
    {
        string objcopy = OutsideProgram.Require("objcopy");
        byte[] image = Image();
        Json([.. Flash, "--out", Scratch["a.HEX"]]);
        Assert.Equal(0, OutsideProgram.Run(objcopy, "-I", "ihex", "-O", "binary", Scratch["a.HEX"], Scratch["back.bin"]).ExitCode);
        Assert.Equal(image, File.ReadAllBytes(Scratch["back.bin"]));
        Assert.StartsWith(":020000040800F2\n:10000000", File.ReadAllText(Scratch["a.HEX"]), StringComparison.Ordinal);
    }

    [Fact]
    public void A_hex_file_carries_on_past_64_KB()
    {
        byte[] bytes = new byte[0x10010];
        new Random(1).NextBytes(bytes);
        string text = IntelHex.Write(bytes, 0x0800_0000);
        AssertHas(text, "\n:020000040801F1\n:10000000");
        Assert.Equal(bytes, IntelHex.Read(text.ReplaceLineEndings("\r\n"), 0x0800_0000, new Place("a.hex")));
    }

    [Theory]
    [InlineData("a.bin")]
    [InlineData("a.hex")]
    public void An_earlier_image_is_replaced_but_not_by_a_dry_run(string name)
    {
        Json([.. Flash, "--out", Scratch[name]]);
        byte[] first = File.ReadAllBytes(Scratch[name]);
        Json([.. Flash, "--out", Scratch[name], "--set", "brightness=50%", "--dry-run"]);
        Assert.Equal(first, File.ReadAllBytes(Scratch[name]));
        Json([.. Flash, "--out", Scratch[name], "--set", "brightness=50%"]);
        Assert.NotEqual(first, File.ReadAllBytes(Scratch[name]));
    }

    [Fact]
    public void The_image_is_copied_to_the_Nucleos_drive()
    {
        string drive = Directory.CreateDirectory(Scratch["drive"]).FullName;
        Finished refused = Ccfl([.. Flash, "--drive", drive]);
        AssertHas(refused.Error, "is no Nucleo's drive");
        Assert.Empty(Directory.GetFiles(drive));

        File.WriteAllText(Path.Combine(drive, "DETAILS.TXT"), "");
        Assert.True((bool)Json([.. Flash, "--drive", drive])["flashed"]!);
        Assert.Equal(Image(), File.ReadAllBytes(Path.Combine(drive, "ccfl.bin")));
    }

    [Fact]
    public void The_drive_is_found_by_its_label_unless_there_are_two()
    {
        var option = new Place("--drive");
        (string, string)[] drives = [("/", ""), ("/a", "NODE_F429ZI"), ("/b", "NODE_F767ZI"), ("/c", "NODE_F767ZI1")];
        Assert.Null(NucleoDrive.Choose(drives[..2], option));
        Assert.Equal("/b", NucleoDrive.Choose(drives[..3], option));
        AssertHas(Assert.Throws<InputException>(() => NucleoDrive.Choose(drives, option)).Message, "/b, /c");
    }

    [Theory]
    [InlineData(null, 3, "NODE_F767ZI", "--out", "apt install stlink-tools")]
    [InlineData("echo Found 0 stlink programmers; exit 255", 3, "Found 0 stlink", "st-flash failed with exit status 255")]
    [InlineData("cmp \"$3\" a.bin && echo \"$1 $2 the image $4\"", 0, "--reset write the image 0x08000000")]
    public void With_no_drive_it_uses_st_flash(string? script, int exitCode, params string[] messages)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The stand-in for st-flash is a shell script.");
        Image();
        if (script is not null && !OperatingSystem.IsWindows())
            File.SetUnixFileMode(Scratch.Write("st-flash", $"#!/bin/sh\n{script}\n"), UnixFileMode.UserRead | UnixFileMode.UserExecute);

        var start = new ProcessStartInfo(Executable, [.. Flash, "--drive", "none"]) { WorkingDirectory = Scratch.Folder };
        start.Environment[OutsideTool.StFlash.Variable] = Scratch["st-flash"];
        Finished flash = OutsideProgram.Run(start);
        AssertHas(flash.Error, messages);
        Assert.Equal(exitCode, flash.ExitCode);
    }

    [Theory]
    [InlineData("--out a.elf", "must end in .bin or .hex")]
    [InlineData("--out no/folder/a.bin", "does not exist")]
    [InlineData("--out a.bin --drive none", "Leave one of the two out")]
    [InlineData("--out a.bin --port COM3", "not through a serial port")]
    [InlineData("--out a.bin --set mcu=esp32s3", "the native image is for the STM32F767")]
    public void What_cannot_work_is_refused_and_writes_nothing(string options, string reason)
    {
        IEnumerable<string> words = options.Split(' ').Select(word => word.Contains('.', StringComparison.Ordinal) ? Scratch[word] : word);
        Finished finished = Ccfl([.. Flash, .. words]);
        AssertHas(finished.Error, reason);
        Assert.Equal(2, finished.ExitCode);
        Assert.Empty(Directory.GetFileSystemEntries(Scratch.Folder));
    }

    [Fact]
    public void Asking_nanoFramework_for_a_file_points_to_the_native_runtime() =>
        AssertHas(Ccfl("flash", "ucc3976", "--out", Scratch["a.bin"]).Error, "--set runtime=native");

    private byte[] Image()
    {
        Json([.. Flash, "--out", Scratch["a.bin"]]);
        return File.ReadAllBytes(Scratch["a.bin"]);
    }
}
