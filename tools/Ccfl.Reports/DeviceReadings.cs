using System.Text.Json.Nodes;
using Ccfl.Boards;
using Ccfl.Emulator;
using Ccfl.Firmware;
using Ccfl.Firmware.Link;
using static Ccfl.Reports.JsonText;

namespace Ccfl.Reports;

/// <summary>A controller's registers, in the units and names of the other reports.</summary>
internal sealed class DeviceReadings(int[] inputs, int[] holding)
{
    public string Part => Names.OfPart(this[InputRegister.Part]);

    public bool IsBridge => Parts.Bridge.Contains(Part);

    public string Mcu => Keys.Mcu.Choices.ElementAtOrDefault(this[InputRegister.Chip] - 1) ?? "unknown chip";

    public string Version
    {
        get
        {
            int number = this[InputRegister.FirmwareVersion];
            return $"{number / 10_000}.{number / 100 % 100}.{number % 100}";
        }
    }

    public string Checksum =>
        $"{this[InputRegister.SettingsChecksumHigh]:x4}{this[InputRegister.SettingsChecksumLow]:x4}";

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
        ["fault_history"] =
            Strings(Enumerable.Range(0, 4).Select(age => FaultAt(InputRegister.FaultHistory + age)).OfType<string>()),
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

    private (double, double, double?) Channel(InputRegister current, InputRegister frequency, InputRegister drive)
    {
        const double CountsPerDegree = 10, CountsPerFullDuty = 1000;
        double phaseOrDuty = this[drive] / (IsBridge ? CountsPerDegree : CountsPerFullDuty);
        return (this[current] / 1e6, this[frequency] * 10.0, Parts.Piezo.Contains(Part) ? null : phaseOrDuty);
    }
}
