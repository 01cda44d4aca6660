using System.Globalization;
using System.Text.RegularExpressions;
using Ccfl.Adapters;
using Ccfl.Adapters.Catalogue;
using Ccfl.Emulator.Export;

namespace Ccfl.Emulator.Tests;

/// <summary>The next stretch of a run, as the emulator has it and as ngspice has it from the exported components.</summary>
internal sealed class SpiceComparison
{
    private const int AdcSamples = 100;

    // An edge this near an end of the window may fall outside it on the other side.
    private const double MarginSeconds = 2e-6;

    private readonly Dictionary<string, List<double>> _edgeSeconds = [];
    private readonly Dictionary<string, string> _nets = [];
    private readonly Dictionary<PinRole, double> _adcVolts = [];
    private readonly string _output;

    /// <param name="edit">Changes what ngspice alone is given.</param>
    public SpiceComparison(Simulation simulation, Func<string, string>? edit = null)
    {
        string program = OutsideProgram.Require("ngspice");
        Listen(simulation);
        string netlist = new AdapterExport(simulation).Write();
        using var scratch = new Scratch();
        Finished finished = OutsideProgram.Run(program, "-b", scratch.Write("adapter.cir", edit?.Invoke(netlist) ?? netlist));
        _output = finished.Output;
        Assert.True(
            Measured("adc_supply").Length == 1 && !finished.Error.Contains("aborted", StringComparison.Ordinal),
            finished.Output + finished.Error);
    }

    public IEnumerable<(PinRole Role, double Volts, double Share)> Adc =>
        _adcVolts.Select(adc =>
            (adc.Key, adc.Value, Math.Abs((Measured($"adc_{SpiceText.Plain($"{adc.Key}")}").Single() / adc.Value) - 1)));

    /// <summary>For each comparator, the furthest that an edge of either side is from its partner.</summary>
    public IEnumerable<(string Net, int Count, double WorstSeconds)> Edges => _edgeSeconds.Select(each =>
    {
        (double[] ours, double[] theirs) = ([.. each.Value], Measured($"edge_{each.Key}"));
        return (_nets[each.Key], ours.Count(IsInside), Math.Max(WorstSeconds(ours, theirs), WorstSeconds(theirs, ours)));
    });

    private static bool IsInside(double seconds) =>
        seconds is > AdapterExport.FirstEdgeSeconds + MarginSeconds and < AdapterExport.WindowSeconds - MarginSeconds;

    // A peak that grazes a level gives a pulse on one side only. Its edges are each half its width from making none.
    private static double WorstSeconds(double[] edges, double[] partners) =>
        edges.Where(IsInside)
            .Select(edge => Math.Min(Nearest(edge, partners), Nearest(edge, edges.Where(other => other != edge)) / 2))
            .DefaultIfEmpty(0)
            .Max();

    private static double Nearest(double edge, IEnumerable<double> others) =>
        others.Select(other => Math.Abs(other - edge)).DefaultIfEmpty(double.PositiveInfinity).Min();

    private double[] Measured(string name) =>
        [.. Regex.Matches(_output, $@"^{name}\s*=\s*(\S+)", RegexOptions.Multiline)
            .Select(match => double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture))];

    private void Listen(Simulation simulation)
    {
        (Adapter adapter, double startSeconds) = (simulation.Inverter.Adapters.Single(), simulation.NowSeconds);
        foreach ((Component part, Section section) in AdapterExport.Comparators(adapter.Schematic))
        {
            string state = ComponentWriter.StateOf(part, section);
            List<double> edges = _edgeSeconds[state] = [];
            _nets[state] = part.Nets[section.Output];
            simulation.Inverter.Network.OutputOf(adapter.Specimen, part, section).Changed += _ =>
                edges.Add(simulation.NowSeconds - startSeconds);
        }

        foreach (PinRole role in AdapterExport.AdcRoles(adapter.Schematic))
        {
            _adcVolts[role] = 0;
            for (int sample = 0; sample < AdcSamples; sample++)
            {
                double seconds = startSeconds + AdapterExport.WindowSeconds - (AdapterExport.MeanSeconds * (sample + 0.5) / AdcSamples);
                simulation.At(seconds, () => _adcVolts[role] += adapter.PinAt(role).AnalogSource!() / AdcSamples);
            }
        }
    }
}
