using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Ccfl.Tools.Tests;

/// <summary>The solver's vector code against what the runtime makes of it on a processor with narrower vectors, or none.</summary>
public class VectorTests : CommandTest
{
    [Theory]
    [InlineData("DOTNET_EnableHWIntrinsic", "ucc3976")]
    [InlineData("DOTNET_EnableHWIntrinsic", "uba2074")]
    [InlineData("DOTNET_EnableAVX512", "ucc3977")]
    [InlineData("DOTNET_EnableAVX2", "uba2074-hv")]
    public void A_start_up_is_the_same_without(string feature, string board)
    {
        string[] command = ["run", board, "--duration", "100ms", "--set", "controller.sweep-time=40ms"];
        using Process process = Process.Start(new ProcessStartInfo(Executable, [.. command, "--json"]) { RedirectStandardOutput = true, Environment = { [feature] = "0" } })!;
        JsonNode narrow = JsonNode.Parse(process.StandardOutput.ReadToEnd())!, wide = Json(command);

        Assert.InRange((double)wide["channels"]![0]!["lamps"]![0]!["current_rms_a"]!, 1e-3, 10e-3);
        Near.Percent((double)wide["input_current_a"]!, (double)narrow["input_current_a"]!, 0.1);
        Assert.All((string[])["current_rms_a", "voltage_rms_v", "voltage_max_v"], field =>
            Near.Percent((double)wide["channels"]![0]!["lamps"]![0]![field]!, (double)narrow["channels"]![0]!["lamps"]![0]![field]!, 0.1));
    }
}
