using System.CommandLine;
using System.Text;
using System.Text.Json.Nodes;
using Ccfl.Bench.Link;
using Ccfl.Boards.Input;
using Ccfl.Emulator;
using Ccfl.Firmware;
using Ccfl.Firmware.Link;
using static Ccfl.Cli.Reports.JsonText;

namespace Ccfl.Cli.Commands;

internal sealed class MonitorCommand : Command
{
    private const int BrightnessStepPermille = 50, LinesPerHeading = 20;

    private static readonly CompositeFormat Columns = CompositeFormat.Parse("{0,-9}{1,11}{2,10}{3,22}{4,22}{5,16}{6,8}  {7}");

    public MonitorCommand(Terminal terminal)
        : base("monitor", "Show a controller's live readings. The keys + and - set the brightness, and e turns the lamp off and on.")
    {
        Option<string> port = Commands.Options.Text("--port", "DEVICE", "The controller's serial port.");
        Option<string> brightness = Commands.Options.Text("--brightness", "SHARE", "Set this first, such as 40%.");
        Option<string> enable = Commands.Options.Text("--enable", "on|off", "Turn the lamp on or off first.");
        Option<string> count = Commands.Options.Text("--count", "N", "Stop after this many readings. [default: 1 with --json, else never]");
        Option<bool> json = Commands.Options.Json();
        port.Required = true;
        foreach (Option option in (Option[])[port, brightness, enable, count, json])
            Add(option);
        SetAction(parsed =>
        {
            double? share = parsed.GetNode(brightness)?.AsQuantity(Unit.Percent, 0, 1);
            string? onOrOff = parsed.GetNode(enable)?.AsChoice(["on", "off"]);
            int? lines = parsed.GetNode(count)?.AsWholeNumber(1, int.MaxValue) ?? (parsed.GetValue(json) ? 1 : null);
            using var link = new ModbusClient(parsed.GetRequiredValue(port));
            if (share is { } wanted)
                link.Write(HoldingRegister.BrightnessPermille, Design.ToPermille(wanted));
            if (onOrOff is not null)
                link.Write(HoldingRegister.Enable, onOrOff == "on" ? 1 : 0);

            for (int line = 0; line != lines && !terminal.Cancellation.WaitHandle.WaitOne(line == 0 ? 0 : 200); line++)
            {
                var reading = new Readings(link.Read(InputRegister.MapVersion, RegisterMap.InputCount), link.ReadHolding());
                if (parsed.GetValue(json))
                    terminal.Json(reading.ToJson());
                else
                    WriteLine(terminal, reading, line);
                ObeyKeys(terminal, link, reading);
            }

            return ExitCode.Done;
        });
    }

    private static void WriteLine(Terminal terminal, Readings reading, int line)
    {
        if (line == 0)
            terminal.Line($"{reading.Part} firmware {reading.Version} on an {reading.Mcu}, settings {reading.Checksum}");
        if (line % LinesPerHeading == 0)
            terminal.Heading(string.Format(null, Columns, "State", "Brightness", "Supply", "Lamp current", "Frequency", reading.IsBridge ? "Phase" : "Duty", "Tick", "Trouble"));
        string trouble = string.Join(", ", new[]
        {
            reading.FaultAt(InputRegister.Fault), reading.FaultAt(InputRegister.Warning) is { } warning ? $"warning {warning}" : null,
            reading[InputRegister.FaultCount] > 0 ? $"{reading[InputRegister.FaultCount]} since power-up" : null,
        }.OfType<string>());
        terminal.Line(string.Format(
            null, Columns, reading.State, reading.IsEnabled ? Unit.Percent.Format(reading.Brightness) : "disabled", Unit.Volt.Format(reading.SupplyVolts),
            Each(channel => Unit.Ampere.Format(channel.Amps)), Each(channel => Unit.Hertz.Format(channel.Hertz)),
            Each(channel => channel.Drive is not { } drive ? "" : reading.IsBridge ? Unit.Degree.Format(drive) : Unit.Percent.Format(drive)),
            $"{reading[InputRegister.WorstTickUs]} us", trouble).TrimEnd());

        string Each(Func<(double Amps, double Hertz, double? Drive), string> show) => string.Join(", ", reading.Channels.Select(show));
    }

    private static void ObeyKeys(Terminal terminal, ModbusClient link, Readings reading)
    {
        int permille = Design.ToPermille(reading.Brightness);
        while (terminal.IsInteractive && !Console.IsInputRedirected && Console.KeyAvailable)
        {
            char key = Console.ReadKey(intercept: true).KeyChar;
            if (key is '+' or '=' or '-')
                link.Write(HoldingRegister.BrightnessPermille, permille = Math.Clamp(permille + (key == '-' ? -BrightnessStepPermille : BrightnessStepPermille), 0, Controller.FullBrightness));
            else if (key == 'e')
                link.Write(HoldingRegister.Enable, reading.IsEnabled ? 0 : 1);
        }
    }

    private sealed class Readings(int[] inputs, int[] holding)
    {
        public string Part => $"{(ControllerPart)this[InputRegister.Part]}".ToUpperInvariant();

        public bool IsBridge => Boards.Parts.Bridge.Contains(Part);

        public string Mcu => Boards.Keys.Mcu.Choices.ElementAtOrDefault(this[InputRegister.Chip] - 1) ?? "unknown chip";

        public string Version => $"{this[InputRegister.FirmwareVersion] / 10_000}.{this[InputRegister.FirmwareVersion] / 100 % 100}.{this[InputRegister.FirmwareVersion] % 100}";

        public string Checksum => $"{this[InputRegister.SettingsChecksumHigh]:x4}{this[InputRegister.SettingsChecksumLow]:x4}";

        public string State => Names.Of((ControllerState)this[InputRegister.State]);

        public double Brightness => holding[(int)HoldingRegister.BrightnessPermille] / 1000.0;

        public bool IsEnabled => holding[(int)HoldingRegister.Enable] != 0;

        public double SupplyVolts => this[InputRegister.SupplyCentivolts] / 100.0;

        public IEnumerable<(double Amps, double Hertz, double? Drive)> Channels => new[]
        {
            Channel(InputRegister.LampCurrentUa, InputRegister.FrequencyDecahertz, InputRegister.Drive),
            Channel(InputRegister.SecondLampCurrentUa, InputRegister.SecondFrequencyDecahertz, InputRegister.SecondDrive),
        }.Take(Part == "UCC3974" ? 2 : 1);

        public int this[InputRegister register] => inputs[(int)register];

        public string? FaultAt(InputRegister register) => this[register] == 0 ? null : Names.Of((Fault)this[register]);

        public JsonObject ToJson() => new()
        {
            ["format"] = 1,
            ["part"] = Part,
            ["mcu"] = Mcu,
            ["firmware"] = Version,
            ["settings_checksum"] = Checksum,
            ["state"] = State,
            ["fault"] = FaultAt(InputRegister.Fault),
            ["warning"] = FaultAt(InputRegister.Warning),
            ["fault_history"] = Strings(Enumerable.Range(0, 4).Select(age => FaultAt(InputRegister.FaultHistory + age)).OfType<string>()),
            ["brightness"] = Brightness,
            ["enabled"] = IsEnabled,
            ["supply_v"] = SupplyVolts,
            ["worst_tick_s"] = this[InputRegister.WorstTickUs] / 1e6,
            ["channels"] = new JsonArray([.. Channels.Select(channel => new JsonObject
            {
                ["lamp_current_a"] = channel.Amps,
                ["frequency_hz"] = channel.Hertz,
                [IsBridge ? "phase_deg" : "duty"] = channel.Drive,
            })]),
        };

        private (double, double, double?) Channel(InputRegister current, InputRegister frequency, InputRegister drive) =>
            (this[current] / 1e6, this[frequency] * 10.0, Boards.Parts.Piezo.Contains(Part) ? null : this[drive] / (IsBridge ? 10.0 : 1000));
    }
}
