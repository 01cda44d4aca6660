using Ccfl.Adapters;
using Ccfl.Adapters.Emulation;
using Ccfl.Circuits.Timing;

namespace Ccfl.Emulator;

/// <summary>Joins the equipment's signals to an adapter's terminals. Adapters of one board share them.</summary>
internal static class EquipmentPads
{
    /// <summary>Of the equipment's driver, on a pad that the adapter drives too.</summary>
    public const double DriverOhms = 10;

    private static readonly Dictionary<string, string> Names = new()
    {
        [Nets.Mode] = "mode",
        [Nets.Dim] = "dim",
        [Nets.Lfd] = "lfd",
        [Nets.LfdSync] = "lfdsync",
        [Nets.Control] = "control",
        [Nets.OpenSd] = "open-sd",
        [Nets.Enable] = "en",
        [Nets.Pwma] = "pwma",
        [Nets.Pwmd] = "pwmd",
        [Nets.Sync] = "sync",
        [Nets.NonFault] = "nonfault",
    };

    public static void Connect(Specimen specimen, Network network, Dictionary<string, InputPin> inputs)
    {
        bool isPwmMaster = specimen.Schematic.Terminals.Any(terminal => terminal.Net == Nets.Pwma);
        foreach (Terminal terminal in specimen.Schematic.Terminals.Where(terminal => Names.ContainsKey(terminal.Net)))
        {
            // PWMd and SYNC join the inverters, so the equipment reaches them once. A master's PWMd is an output.
            if ((terminal.Net is Nets.Pwmd or Nets.Sync && specimen.Index > 0)
                || (terminal.Net == Nets.Pwmd && isPwmMaster))
            {
                continue;
            }

            string name = Names[terminal.Net];
            if (!inputs.TryGetValue(name, out InputPin? input))
            {
                inputs[name] =
                    input = new InputPin(name, IsHighAtRest(terminal) ? InputPin.HighVolts : 0, network.Scheduler);
            }

            Net net = Net.Of(specimen, terminal.Net);
            if (terminal.Net is Nets.Pwmd or Nets.Sync)
                network.Tie(net, Driver(input, volts => volts > 0));
            else if (terminal.Net == Nets.NonFault)
                network.Tie(net, Driver(input, volts => volts is not (InputPin.HighVolts or >= 5)));
            else
                network.Feed(net, Source.Of(input.Signal));
        }
    }

    private static bool IsHighAtRest(Terminal terminal) =>
        terminal.Net is Nets.Mode or Nets.Enable or Nets.Pwma or Nets.NonFault || terminal.Pad == "DIM";

    // The equipment lets go of such a pad at its idle level, as an open collector or a diode does.
    private static Tie Driver(InputPin input, Func<double, bool> drivesAt)
    {
        var isDriving = new Wire();
        input.Signal.Moved += () => isDriving.Set(drivesAt(input.Volts));
        return new Tie(Source.Of(input.Signal), DriverOhms, isDriving);
    }
}
