using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Ccfl.Cli.Tests;

/// <summary>
/// The solver at each width of vector against its scalar path. A processor that lacks a width runs its next narrower one.
/// </summary>
public class VectorTests : CommandTest
{
    // The boards have the solver's three shapes: eight states, twelve, and any number.
    [Theory]
    [InlineData("ucc3973", "controller.mode-capacitor=1uF")]
    [InlineData("ucc3976", "controller.sweep-time=40ms")]
    [InlineData("ucc3977", "controller.sweep-time=40ms")]
    [InlineData("uba2074", "stage.lamps=2")]
    [InlineData("uba2074", "controller.sweep-time=40ms")]
    [InlineData("uba2074-hv", "controller.sweep-time=40ms")]
    public void A_start_up_is_the_same_at_every_width(string board, string change)
    {
        JsonNode scalar = RunWithout("DOTNET_EnableHWIntrinsic");
        Assert.True((bool)Lamp(scalar)["lit"]!);
        Assert.All((string?[])[null, "DOTNET_EnableAVX512", "DOTNET_EnableAVX2"], feature =>
        {
            JsonNode vector = RunWithout(feature);
            Assert.InRange((double)Lamp(vector)["current_rms_a"]!, 1e-3, 10e-3);
            Near.Percent((double)scalar["input_current_a"]!, (double)vector["input_current_a"]!, 0.1);
            Assert.All(
                (string[])["current_rms_a", "voltage_rms_v", "voltage_max_v"],
                field => Near.Percent((double)Lamp(scalar)[field]!, (double)Lamp(vector)[field]!, 0.1));
        });

        JsonNode RunWithout(string? feature)
        {
            var start = new ProcessStartInfo(Executable, ["run", board, "--duration", "300ms", "--set", change, "--json"])
            {
                RedirectStandardOutput = true,
            };
            if (feature is not null)
                start.Environment[feature] = "0";
            using Process process = Process.Start(start)!;
            return JsonNode.Parse(process.StandardOutput.ReadToEnd())!;
        }
    }

    private static JsonNode Lamp(JsonNode run) => run["channels"]![0]!["lamps"]![0]!;
}
