using System.Globalization;
using System.Text.RegularExpressions;

namespace Ccfl.Emulator.Tests;

/// <summary>Runs the circuits of tests/reference, which share nothing with the emulator's netlists.</summary>
internal static partial class Ngspice
{
    /// <summary>Every measurement of the circuit at the drive that gives a lamp voltage, by the secant method.</summary>
    /// <param name="parameters">Such as "vin=22 cres=82n".</param>
    /// <param name="probe">The share by which the second try differs from the first.</param>
    public static Dictionary<string, double> FindOperatingPoint(string circuit, string parameters, double lampVolts, double firstDrive, double probe)
    {
        Dictionary<string, double> previous = Run(circuit, parameters, firstDrive), latest = Run(circuit, parameters, firstDrive * (1 + probe));
        for (int round = 0; round < 6; round++)
        {
            double share = (lampVolts - previous["lamp_voltage_rms"]) / (latest["lamp_voltage_rms"] - previous["lamp_voltage_rms"]);
            Dictionary<string, double> estimate = latest.ToDictionary(entry => entry.Key, entry => double.Lerp(previous[entry.Key], entry.Value, share));
            if (share is > -0.5 and < 1.5)
                return estimate;
            (previous, latest) = (latest, Run(circuit, parameters, estimate["drive"]));
        }

        throw new InvalidOperationException($"ngspice found no operating point for {circuit} with {parameters}.");
    }

    private static Dictionary<string, double> Run(string circuit, string parameters, double drive)
    {
        string program = OutsideProgram.Require("ngspice");
        string netlist = File.ReadAllText(Repository.PathOf($"tests/reference/{circuit}.cir"));
        foreach (string setting in $"{parameters} drive={drive:G8}".Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            var assignment = new Regex($@"(?m)(?<=^\.param.* ){setting.Split('=')[0]}=\S+");
            Assert.Single(assignment.Matches(netlist));
            netlist = assignment.Replace(netlist, setting);
        }

        using var scratch = new Scratch();
        Finished finished = OutsideProgram.Run(program, "-b", scratch.Write("circuit.cir", netlist));
        Dictionary<string, double> measured = Measurement().Matches(finished.Output)
            .ToDictionary(match => match.Groups[1].Value, match => double.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture));
        Assert.True(measured.ContainsKey("lamp_voltage_rms"), finished.Output + finished.Error);
        measured["drive"] = drive;
        return measured;
    }

    [GeneratedRegex(@"(?m)^([a-z_]+) *= +(\S+)")]
    private static partial Regex Measurement();
}
