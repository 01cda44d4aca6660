using System.Globalization;
using System.Text.RegularExpressions;

namespace Ccfl.Testing;

/// <summary>The ngspice circuits of tests/reference, which share nothing with the emulator's netlists.</summary>
internal static class ReferenceCircuit
{
    /// <param name="parameters">Such as "vin=22 cres=82n".</param>
    public static string Netlist(string circuit, string parameters)
    {
        string netlist = File.ReadAllText(Repository.PathOf($"tests/reference/{circuit}.cir"));
        foreach (string setting in parameters.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            var assignment = new Regex($@"(?m)(?<=^\.param.* ){setting.Split('=')[0]}=\S+");
            netlist = assignment.Count(netlist) == 1
                ? assignment.Replace(netlist, setting)
                : throw new ArgumentException($"{circuit} has no one place for {setting}.", nameof(parameters));
        }

        return netlist;
    }

    /// <summary>The figures in what ngspice printed, by name.</summary>
    public static Dictionary<string, double> Measurements(string output) =>
        Regex.Matches(output, @"(?m)^([a-z_]+|Total analysis time)(?: \(seconds\))? *= +(\S+)")
            .ToDictionary(match => match.Groups[1].Value, match => double.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture));
}
