using Ccfl.Boards.Input;
using Ccfl.Firmware.Link;
using Ccfl.Reports;

namespace Ccfl.Cli.Printing;

/// <summary>What <c>ccfl monitor</c> prints: a line for each channel of each reading, in under 80 columns.</summary>
internal sealed class MonitorText(Terminal terminal, bool hasKeys)
{
    private const int ReadingsPerHeading = 20;

    private int _readingCount;
    private string _shownTrouble = "";

    public void Write(DeviceReadings reading)
    {
        if (_readingCount == 0)
            WriteTitle(reading);

        bool needsHeading = _readingCount % ReadingsPerHeading == 0;
        if (needsHeading)
        {
            terminal.Heading(
                Row(
                    "State", "Brightness", "Supply",
                    "Lamp current",
                    "Frequency",
                    reading.IsBridge ? "Phase" : "Duty",
                    "Tick"));
        }

        WriteChannels(reading);

        string trouble = TroubleOf(reading);
        if (trouble != _shownTrouble || (needsHeading && trouble.Length > 0))
            terminal.Line($"  {(trouble.Length > 0 ? trouble : "no trouble")}");
        _shownTrouble = trouble;
        _readingCount++;
    }

    private static string Row(
        string state, string brightness, string supply, string current, string frequency, string drive, string tick) =>
        $"{state,-10}{brightness,11}{supply,10}{current,14}{frequency,12}{drive,10}{tick,10}".TrimEnd();

    private static string TroubleOf(DeviceReadings reading)
    {
        List<string> parts = [];
        if (reading.FaultAt(InputRegister.Fault) is { } fault)
            parts.Add($"fault {fault}");
        if (reading.FaultAt(InputRegister.Warning) is { } warning)
            parts.Add($"warning {warning}");
        if (reading[InputRegister.FaultCount] > 0)
            parts.Add($"{reading[InputRegister.FaultCount]} since power-up");
        return string.Join(", ", parts);
    }

    private void WriteTitle(DeviceReadings reading)
    {
        terminal.Line($"{reading.Part} firmware {reading.Version} on an {reading.Mcu}, settings {reading.Checksum}");
        if (hasKeys)
            terminal.Line("Keys: + and - for the brightness, e for lamp off and on, q to quit");
    }

    private void WriteChannels(DeviceReadings reading)
    {
        string brightness = reading.IsEnabled ? Unit.Percent.Format(reading.Brightness) : "disabled";
        string supply = Unit.Volt.Format(reading.SupplyVolts), tick = $"{reading[InputRegister.WorstTickUs]} us";
        Unit driveUnit = reading.IsBridge ? Unit.Degree : Unit.Percent;
        foreach ((int index, (double amps, double hertz, double? drive)) in reading.Channels.Index())
        {
            string current = Unit.Ampere.Format(amps), frequency = Unit.Hertz.Format(hertz);
            string driveText = drive is { } known ? driveUnit.Format(known) : "";
            terminal.Line(index == 0
                ? Row(reading.State, brightness, supply, current, frequency, driveText, tick)
                : Row($" channel {index + 1}", "", "", current, frequency, driveText, ""));
        }
    }
}
