using System.CommandLine;
using Ccfl.Bench.Link;
using Ccfl.Boards.Input;
using Ccfl.Cli.Printing;
using Ccfl.Emulator;
using Ccfl.Firmware;
using Ccfl.Firmware.Link;
using Ccfl.Reports;

namespace Ccfl.Cli.Commands;

internal sealed class MonitorCommand : Command
{
    private const int BrightnessStepPermille = 50, PauseMs = 200;

    private readonly Option<string> _port = Common.Text("--port", "DEVICE", "The controller's serial port.");
    private readonly Option<string> _brightness = Common.Text("--brightness", "SHARE", "Set this first, such as 40%.");
    private readonly Option<string> _enable = Common.Text("--enable", "on|off", "Turn the lamp on or off first.");
    private readonly Option<string> _count =
        Common.Text("--count", "N", "Stop after this many readings. [default: 1 with --json, else never]");
    private readonly Option<bool> _json = Common.Json();

    public MonitorCommand(Terminal terminal)
        : base(
            "monitor",
            "Show a controller's live readings. "
            + "The keys + and - set the brightness, e turns the lamp off and on, and q quits.")
    {
        _port.Required = true;
        this.Takes(_port, _brightness, _enable, _count, _json);
        SetAction(parsed => Run(parsed, terminal));
    }

    /// <returns>Whether to go on.</returns>
    private static bool ObeyKeys(ModbusClient link, DeviceReadings reading)
    {
        int permille = Design.ToPermille(reading.Brightness);
        bool isEnabled = reading.IsEnabled;
        while (Console.KeyAvailable)
        {
            char key = char.ToLowerInvariant(Console.ReadKey(intercept: true).KeyChar);
            switch (key)
            {
                case 'q':
                    return false;
                case 'e':
                    isEnabled = !isEnabled;
                    link.Write(HoldingRegister.Enable, isEnabled ? 1 : 0);
                    break;
                case '+' or '=' or '-':
                    int step = key == '-' ? -BrightnessStepPermille : BrightnessStepPermille;
                    permille = Math.Clamp(permille + step, 0, Controller.FullBrightness);
                    link.Write(HoldingRegister.BrightnessPermille, permille);
                    break;
            }
        }

        return true;
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        double? brightness = parsed.GetNode(_brightness)?.AsQuantity(Unit.Percent, 0, 1);
        string? onOrOff = parsed.GetNode(_enable)?.AsChoice(["on", "off"]);
        bool isJson = parsed.GetValue(_json);
        int? count = parsed.GetNode(_count)?.AsWholeNumber(1, int.MaxValue) ?? (isJson ? 1 : null);

        using var link = new ModbusClient(parsed.GetRequiredValue(_port));
        if (brightness is { } share)
            link.Write(HoldingRegister.BrightnessPermille, Design.ToPermille(share));
        if (onOrOff is not null)
            link.Write(HoldingRegister.Enable, onOrOff == "on" ? 1 : 0);

        bool hasKeys = terminal.IsInteractive && !Console.IsInputRedirected;
        var text = new MonitorText(terminal, hasKeys);
        for (int shown = 0; shown != count; shown++)
        {
            bool isInterrupted = terminal.Cancellation.WaitHandle.WaitOne(shown == 0 ? 0 : PauseMs);
            if (isInterrupted || terminal.HasLostReader)
                break;

            var reading =
                new DeviceReadings(link.Read(InputRegister.MapVersion, RegisterMap.InputCount), link.ReadHolding());
            if (isJson)
                terminal.Json(reading.ToJson());
            else
                text.Write(reading);
            if (hasKeys && !ObeyKeys(link, reading))
                break;
        }

        return ExitCode.Done;
    }
}
