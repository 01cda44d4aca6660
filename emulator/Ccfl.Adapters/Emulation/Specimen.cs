using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using Ccfl.Adapters.Catalogue;

namespace Ccfl.Adapters.Emulation;

/// <summary>One adapter as it was soldered: a schematic, with each part somewhere within its limits.</summary>
/// <param name="sample">Zero for typical parts. Any other number gives the same draw each time.</param>
/// <param name="index">Which of the board's controllers it is, from 0.</param>
internal sealed class Specimen(Schematic schematic, int sample, int index = 0)
{
    public Schematic Schematic => schematic;

    public int Index => index;

    /// <summary>Parts of the wrong value, each with its value over the right one.</summary>
    public Dictionary<Component, double> Mistakes { get; } = [];

    /// <summary>Where the microcontroller's board has its 3.3 V, from -1 to 1.</summary>
    public double LogicRailShare { get; init; }

    public double LogicVolts => Spread.Around(Nets.LogicVolts, 0.02).At(LogicRailShare);

    /// <summary>Evenly from -1 to 1.</summary>
    public static double Share(int sample, string name)
    {
        // Random's first values for neighbouring seeds lie on a line, and a hash's do not.
        return sample == 0
            ? 0
            : BinaryPrimitives.ReadInt16LittleEndian(SHA256.HashData(Encoding.UTF8.GetBytes($"{sample} {name}")))
                / 32768.0;
    }

    /// <param name="figure">Figures of one part that have the same name lie high or low together.</param>
    public double Draw(Component part, string figure, Spread spread) =>
        spread.At(Share(sample, $"{index} {part.Ref} {figure}"));

    /// <summary>A resistor's ohms or a capacitor's farads.</summary>
    public double ValueOf(Component part)
    {
        Spread spread = part.Part.Figures switch
        {
            CapacitorFigures capacitor => capacitor.Farads,
            NetworkFigures network => network.Each.Ohms,
            _ => part.Figures<ResistorFigures>().Ohms,
        };
        return Draw(part, "value", spread) * Mistakes.GetValueOrDefault(part, 1);
    }

    public (double RisingVolts, double FallingVolts) LevelsOf(Component part, InputLevels levels) =>
        (Draw(part, "levels", levels.RisingVolts), Draw(part, "levels", levels.FallingVolts));

    /// <summary>The voltage of a rail or of a reference. Null for any other net.</summary>
    public double? RailVolts(string net)
    {
        if (net is Nets.Ground or Nets.Logic)
            return net == Nets.Ground ? 0 : LogicVolts;

        foreach (Component part in schematic.Components)
        {
            if (part.Part.Figures is RegulatorFigures regulator && part["VOUT"] == net)
                return Draw(part, "output", regulator.OutputVolts);
            if (part.Part == Ics.Reference && part["K"] == net)
                return Draw(part, "output", part.Figures<ShuntFigures>().Volts);
        }

        return null;
    }
}
