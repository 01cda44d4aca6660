using System.Diagnostics;
using System.Text.RegularExpressions;
using Ccfl.Boards;
using Ccfl.Emulator;
using Ccfl.Emulator.Faults;
using Ccfl.Emulator.Measuring;
using Ccfl.Firmware;
using Ccfl.Scenarios;
using Ccfl.Scenarios.Expectations;
using Ccfl.Scenarios.Steps;

namespace Ccfl.Cli.Tests;

/// <summary>
/// The manual against the product. A yaml block that starts with a file's name is that file, and each line of an sh block must succeed.
/// </summary>
public class ManualTests : CommandTest
{
    private static readonly string[] All =
        ["README.md", .. Directory.GetFiles(Repository.PathOf("docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}")];

    public static TheoryData<string> PagesWithExamples => [.. All.Where(page => Read(page).Contains("```sh", StringComparison.Ordinal))];

    [Theory]
    [MemberData(nameof(PagesWithExamples))]
    public void The_examples_run(string page)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows() && page == "docs/bench.md", "Windows has no pseudo-terminals.");
        foreach (Match file in Regex.Matches(Read(page), @"```yaml\n# (\S+)\n(.*?)```", RegexOptions.Singleline))
            Scratch.Write(file.Groups[1].Value, file.Groups[2].Value);
        foreach (string line in Regex.Matches(Read(page), @"```sh\n(.*?)\n```", RegexOptions.Singleline)
            .SelectMany(block => block.Groups[1].Value.Split('\n')))
        {
            using Process process = Process.Start(new ProcessStartInfo(Executable, line.Split(' ')[1..])
            {
                WorkingDirectory = Scratch.Folder,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;
            string output = process.StandardOutput.ReadToEnd() + process.StandardError.ReadToEnd();
            process.WaitForExit();
            Assert.True(process.ExitCode == 0, $"{line}\n{output}");
        }
    }

    [Fact]
    public void Every_link_leads_to_a_file() => Assert.All(All, page => Assert.All(Regex.Matches(
        Read(page), @"\]\((?!http|#)([^)#]+)"), link =>
        Assert.True(File.Exists(Path.Combine(Path.GetDirectoryName(Repository.PathOf(page))!, link.Groups[1].Value)), link.Value)));

    [Fact]
    public void Every_name_that_a_user_writes_is_in_the_manual()
    {
        Assert.All(
            Keys.All, key => Assert.Matches($@"\| `{Regex.Escape(key.Name)}` \| {Regex.Escape(key.Meaning)}", Read("docs/board-files.md")));
        IEnumerable<string> names =
        [
            .. Names.All<FaultKind>().Keys,
            .. Names.All<EventKind>().Keys,
            .. Names.All<ViolationKind>().Keys,
            .. Gauge.All.Select(gauge => gauge.Name),
        ];
        AssertHas(Read("docs/scenarios.md"), [.. names.Select(name => $"`{name}`")]);
        AssertHas(Read("docs/bench.md"), [.. Enum.GetValues<Fault>()[1..].Select(fault => $"| {(int)fault} | `{Names.Of(fault)}` |")]);
    }

    [Fact]
    public void Every_key_of_a_scenario_is_in_the_manual()
    {
        IEnumerable<string> faultKeys = Enum.GetValues<FaultKind>()
            .SelectMany(kind => FaultSyntax.Values(kind).Select(value => value.Name).Concat(FaultSyntax.PlaceKeys(kind)));
        string[] ownKeys = [.. ScenarioLoader.FileKeys, .. StepReader.Keys, .. ExpectationReader.Keys];
        AssertHas(Read("docs/scenarios.md"), [.. ownKeys.Concat(faultKeys).Select(key => $"`{key}:")]);
    }

    [Fact]
    public void Every_fault_has_a_next_test() =>
        AssertHas(Read("docs/troubleshooting.md"), [.. Enum.GetValues<Fault>()[1..].Select(fault => $"| `{Names.Of(fault)}` |")]);

    [Fact]
    public void Every_link_to_a_heading_finds_it() => Assert.All(All, page => Assert.All(
        Regex.Matches(Read(page), @"\]\((?!http)(?<file>[^)#]*)#(?<heading>[^)]+)\)"),
        link =>
        {
            string file = link.Groups["file"].Value;
            string target = file == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, file);
            IEnumerable<string> headings = Regex.Matches(Read(target), @"(?m)^#+ (.*)").Select(heading => heading.Groups[1].Value);
            Assert.Contains(link.Groups["heading"].Value, headings.Select(AnchorOf));
        }));

    private static string AnchorOf(string heading) => Regex.Replace(heading.ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-');

    private static string Read(string page) => File.ReadAllText(Repository.PathOf(page)).ReplaceLineEndings("\n");
}
