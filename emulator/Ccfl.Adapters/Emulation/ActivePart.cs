using Ccfl.Adapters.Catalogue;
using Ccfl.Circuits.Timing;

namespace Ccfl.Adapters.Emulation;

/// <summary>One comparator, gate or gate driver, with its own levels and its own delay.</summary>
internal sealed class ActivePart(Network network, Specimen specimen, Component part, Section section)
{
    public void Drive(Wire output)
    {
        switch (part.Part.Figures)
        {
            case ComparatorFigures comparator:
                Compare(comparator, output);
                break;
            case GateFigures gate:
                Combine(gate.Function, gate.Levels, specimen.Draw(part, "delay", gate.DelaySeconds), output);
                break;
            case DriverFigures driver:
                LogicFunction function = driver.Functions[part.Part.Sections.ToList().IndexOf(section)];
                double seconds = specimen.Draw(part, "delay", driver.DelaySeconds)
                    + specimen.Draw(part, $"skew {section.Output}", driver.SkewSeconds);
                Combine(function, driver.Levels, seconds, output);
                break;
            default:
                throw new NotSupportedException($"{part.Ref}, {part.Part.Value}, has no model.");
        }
    }

    private Net InputNet(int index) => Net.Of(specimen, part.Nets[section.Inputs[index]]);

    private void Compare(ComparatorFigures figures, Wire output)
    {
        (Node plus, Node minus) = (network.NodeOf(InputNet(0)), network.NodeOf(InputNet(1)));
        double offsetVolts = specimen.Draw(part, $"offset {section.Output}", figures.OffsetVolts);
        double halfVolts = specimen.Draw(part, "hysteresis", figures.HysteresisVolts) / 2;

        // The signal comes late by the resistance that it has to charge the input through. A steady level does not.
        Node signal = minus.Island.Probe is null ? plus : minus;
        double lagSeconds = signal.Island.Probe is null
            ? 0
            : signal.Island.Equations.LagSeconds(signal.Index, figures.InputFarads);
        double seconds = specimen.Draw(part, "delay", figures.DelaySeconds) + lagSeconds;
        var delay = new Delay(network.Scheduler, seconds, seconds, output);
        network.Include(delay);
        (double Rising, double Falling) levels = (offsetVolts + halfVolts, offsetVolts - halfVolts);
        _ = new Detector(plus, minus, levels, delay.Set, network.Scheduler);
    }

    private void Combine(LogicFunction function, InputLevels levels, double seconds, Wire output)
    {
        Wire[] inputs = [.. Enumerable.Range(0, section.Inputs.Length)
            .Select(InputNet)
            .Distinct()
            .Select(net => network.LevelOf(net, specimen.LevelsOf(part, levels)))];
        bool inverts = function is LogicFunction.Not or LogicFunction.Nand;
        var gate = new LogicGate(network.Scheduler, seconds, inputs[0], inputs[^1], inverts, output);
        network.Include(gate);
        gate.Listen();
    }
}
