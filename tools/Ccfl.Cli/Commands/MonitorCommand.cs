using System.CommandLine;
using System.Text;
using Ccfl.Bench.Link;
using Ccfl.Boards.Input;
using Ccfl.Cli.Reports;
using Ccfl.Emulator;
using Ccfl.Firmware;
using Ccfl.Firmware.Link;

namespace Ccfl.Cli.Commands;

internal sealed class MonitorCommand : Command
{
    private const int BrightnessStepPermille = 50, LinesPerHeading = 20;

    private static readonly CompositeFormat Columns = CompositeFormat.Parse("{0,-9}{1,11}{2,10}{3,22}{4,22}{5,16}{6,8}  {7}");

    public MonitorCommand(Terminal terminal)
        : base("monitor", "Show a controller's live readings. The keys + and - set the brightness, and e turns the lamp off and on.")
    {
        Option<string> port = Common.Text("--port", "DEVICE", "The controller's serial port.");
        Option<string> brightness = Common.Text("--brightness", "SHARE", "Set this first, such as 40%.");
        Option<string> enable = Common.Text("--enable", "on|off", "Turn the lamp on or off first.");
        Option<string> count = Common.Text("--count", "N", "Stop after this many readings. [default: 1 with --json, else never]");
        Option<bool> json = Common.Json();
        port.Required = true;
        this.Takes(port, brightness, enable, count, json);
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
                var reading = new DeviceReadings(link.Read(InputRegister.MapVersion, RegisterMap.InputCount), link.ReadHolding());
                if (parsed.GetValue(json))
                    terminal.Json(reading.ToJson());
                else
                    WriteLine(terminal, reading, line);
                ObeyKeys(terminal, link, reading);
            }

            return ExitCode.Done;
        });
    }

    private static void WriteLine(Terminal terminal, DeviceReadings reading, int line)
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

    private static void ObeyKeys(Terminal terminal, ModbusClient link, DeviceReadings reading)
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
}
