namespace Ccfl.Emulator.Tests;

/// <summary>Runs a <see cref="ReferenceCircuit"/>.</summary>
internal static class Ngspice
{
    /// <summary>Every measurement of the circuit at the drive that gives a lamp voltage, by the secant method.</summary>
    /// <param name="parameters">Such as "vin=22 cres=82n".</param>
    /// <param name="probe">The share by which the second try differs from the first.</param>
    public static Dictionary<string, double> FindOperatingPoint(
        string circuit, string parameters, double lampVolts, double firstDrive, double probe)
    {
        Dictionary<string, double> previous = Run(circuit, parameters, firstDrive);
        Dictionary<string, double> latest = Run(circuit, parameters, firstDrive * (1 + probe));
        for (int round = 0; round < 6; round++)
        {
            double share = (lampVolts - previous["lamp_voltage_rms"]) / (latest["lamp_voltage_rms"] - previous["lamp_voltage_rms"]);
            Dictionary<string, double> estimate =
                latest.ToDictionary(entry => entry.Key, entry => double.Lerp(previous[entry.Key], entry.Value, share));
            if (share is > -0.5 and < 1.5)
                return estimate;
            (previous, latest) = (latest, Run(circuit, parameters, estimate["drive"]));
        }

        throw new InvalidOperationException($"ngspice found no operating point for {circuit} with {parameters}.");
    }

    public static Dictionary<string, double> Run(string circuit, string parameters, double drive)
    {
        string program = OutsideProgram.Require("ngspice");
        string netlist = ReferenceCircuit.Netlist(circuit, $"{parameters} drive={drive:G8}");
        using var scratch = new Scratch();
        Finished finished = OutsideProgram.Run(program, "-b", scratch.Write("circuit.cir", netlist));
        Dictionary<string, double> measured = ReferenceCircuit.Measurements(finished.Output);
        Assert.True(measured.ContainsKey("lamp_voltage_rms"), finished.Output + finished.Error);
        measured["drive"] = drive;
        return measured;
    }
}
