using Ccfl.Boards.Input;
using Ccfl.Emulator;
using Ccfl.Emulator.Faults;
using Ccfl.Emulator.Measuring;

namespace Ccfl.Bench.Rigs;

/// <summary>Which bench equipment stands behind a scenario's steps and signals.</summary>
internal sealed class Rig
{
    public static readonly string[] PinNames =
        ["mode", "dim", "lfd", "lfdsync", "control", "open-sd", "en", "pwma", "pwmd", "sync", "nonfault"];
    public static readonly FaultKind[] RelayFaults =
    [
        FaultKind.LampOpen, FaultKind.LampShorted, FaultKind.PartOpen, FaultKind.PartShorted, FaultKind.SwitchShorted,
        FaultKind.SenseLost, FaultKind.ZeroDetectLost,
    ];
    public static readonly Gauge[] Gauges =
    [
        Gauge.SupplyVoltage, Gauge.InputCurrent, Gauge.LampCurrent, Gauge.LampVoltage, Gauge.LampPeakVoltage,
        Gauge.Light, Gauge.TransformerVoltage, Gauge.TankVoltage,
    ];

    private const int HighestGpio = 511;

    private readonly Dictionary<string, Place> _taken = [];

    /// <summary>Nothing but the serial link.</summary>
    public Rig()
    {
    }

    /// <exception cref="InputException">The file is bad.</exception>
    public Rig(MapNode file)
    {
        file.AllowOnly(["format", "description", "boot-time", "i2c-bus", "power", "dac", "pins", "faults", "signals"]);
        BootSeconds = file["boot-time"]?.AsQuantity(Unit.Second, 0, 60) ?? 0;
        I2cBus = file["i2c-bus"]?.AsWholeNumber(0, 255) ?? 1;
        Power = file["power"] is { } power ? ReadSwitch(power.AsMap()) : null;
        Dac = file["dac"] is { } dac ? ReadDac(dac.AsMap()) : null;

        var problems = new ProblemList();
        foreach ((string name, Node pin) in file["pins"] is { } pins and not TextNode { Text: "" }
            ? pins.AsMap().Entries
            : [])
        {
            problems.Collect(() => ReadPin(new TextNode(pin.Place, pin.Key, name).AsChoice(PinNames), pin.AsMap()));
        }

        foreach (Node item in file["faults"]?.AsList() ?? [])
            problems.Collect(() => Faults.Add(ReadFault(item.AsMap())));
        foreach (Node item in file["signals"]?.AsList() ?? [])
            problems.Collect(() => Sensors.Add(ReadSensor(item.AsMap())));
        problems.ThrowIfAny();
    }

    /// <summary>From power-on until the firmware's own program starts, which is a scenario's time zero.</summary>
    public double BootSeconds { get; }

    public int I2cBus { get; }

    public Switch? Power { get; }

    public Dac? Dac { get; }

    public Dictionary<string, Switch> LogicPins { get; } = [];

    /// <summary>The DAC's output for each, from 0.</summary>
    public Dictionary<string, int> AnalogPins { get; } = [];

    public List<FaultRelay> Faults { get; } = [];

    public List<Sensor> Sensors { get; } = [];

    /// <summary>The power's comes first.</summary>
    public IEnumerable<Switch> Switches =>
        new[] { Power }.OfType<Switch>().Concat(LogicPins.Values).Concat(Faults.Select(relay => relay.Switch));

    private static Dac ReadDac(MapNode item)
    {
        item.AllowOnly(["part", "spi-bus", "chip-select", "reference"]);
        item.Require("part", "ad5328").AsChoice(["ad5328"]);
        return new Dac(
            item["spi-bus"]?.AsWholeNumber(0, 255) ?? 0,
            item["chip-select"]?.AsWholeNumber(0, 255) ?? 0,
            item.Require("reference", "3.3 V").AsQuantity(Unit.Volt, 0.25, 5.5));
    }

    private static int ReadAddress(Node? node, int first, int last)
    {
        if (node is null)
            return first;

        string digits = node.AsText() is ['0', 'x' or 'X', .. var rest] ? rest : "";
        bool isNumber = int.TryParse(digits, System.Globalization.NumberStyles.HexNumber, null, out int address);
        if (!isNumber || address < first || address > last)
            throw node.Problem($"this part's address is from 0x{first:X2} to 0x{last:X2}. Write it so.");
        return address;
    }

    private Switch ReadSwitch(MapNode item, params string[] otherKeys)
    {
        item.AllowOnly(["gpio", "active", .. otherKeys]);
        int gpio = item.Require("gpio", "17").AsWholeNumber(0, HighestGpio);
        Take(item, $"GPIO {gpio}");
        return new Switch(gpio, (item["active"]?.AsChoice(["high", "low"]) ?? "high") == "high");
    }

    private void ReadPin(string name, MapNode item)
    {
        if (item["dac"] is not { } output)
        {
            LogicPins[name] = ReadSwitch(item, "dac");
            return;
        }

        item.AllowOnly(["dac"]);
        AnalogPins[name] = Dac is null
            ? throw output.Problem("the rig has no DAC. Add 'dac: {part: ad5328, reference: 3.3 V}'.")
            : output.AsWholeNumber(0, 7);
        Take(item, $"DAC output {AnalogPins[name]}");
    }

    private FaultRelay ReadFault(MapNode item)
    {
        FaultKind kind =
            Names.All<FaultKind>()[item.Require("fault", "lamp-open").AsChoice(RelayFaults.Select(Names.Of))];
        string[] places = Scenarios.Steps.FaultSyntax.PlaceKeys(kind);
        var relay = new FaultRelay(
            kind,
            (item["lamp"] ?? item["channel"])?.AsWholeNumber(1, 16),
            places.Contains("part") ? item.Require("part", "resonant-capacitor").AsText().ToLowerInvariant() : null,
            ReadSwitch(item, ["fault", .. places]));
        Take(item, $"{Names.Of(kind)} {relay.Part} {relay.Number}".Trim());
        return relay;
    }

    private Sensor ReadSensor(MapNode item)
    {
        string name = item.Require("signal", "lamp.current").AsChoice(Gauges.Select(gauge => gauge.Name));
        string part = item.Require("part", Sensor.Ads1115).AsChoice([Sensor.Ads1115, Sensor.Ina219]);
        Gauge gauge = Gauges.Single(known => known.Name == name);
        string[] shuntKeys = gauge == Gauge.InputCurrent ? ["shunt"] : [];
        string[] partKeys = part == Sensor.Ads1115 ? [gauge.NumberKey, "input", "per-volt"] : shuntKeys;
        item.AllowOnly(["signal", "part", "address", "response-time", .. partKeys]);
        int number = item[gauge.NumberKey]?.AsWholeNumber(1, 16) ?? 1;
        double response = item["response-time"]?.AsQuantity(Unit.Second, 1e-3, 1) ?? 0.02;
        Take(item, $"{name} {number}");
        Sensor sensor = part == Sensor.Ads1115 ? ReadAdcInput() : ReadPowerMonitor();
        Take(item, $"input {sensor.Input} at 0x{sensor.Address:X2}");
        if (Sensors.Exists(other => other.Address == sensor.Address && other.Part != part))
            throw item.Problem("another part has this address. Change one of them.");
        return sensor;

        Sensor ReadAdcInput()
        {
            int address = ReadAddress(item["address"], 0x48, 0x4B);
            int input = item.Require("input", "0").AsWholeNumber(0, 3);
            double perVolt = item.Require("per-volt", "2 mA").AsQuantity(gauge.Unit, 1e-9, 1e6);
            return new Sensor(gauge, number, part, address, input, perVolt, response);
        }

        Sensor ReadPowerMonitor()
        {
            const int ShuntInput = 0, BusInput = 1;
            if (gauge != Gauge.InputCurrent && gauge != Gauge.SupplyVoltage)
            {
                throw item["signal"]!.Problem(
                    "an INA219 reads input.current and supply.voltage. Use an ADS1115 for this.");
            }

            int address = ReadAddress(item["address"], 0x40, 0x4F);
            if (gauge == Gauge.SupplyVoltage)
                return new Sensor(gauge, 1, part, address, BusInput, 1, response);

            double shuntOhms = item.Require("shunt", "0.1 ohm").AsQuantity(Unit.Ohm, 1e-4, 100);
            return new Sensor(gauge, 1, part, address, ShuntInput, 1 / shuntOhms, response);
        }
    }

    private void Take(Node item, string what)
    {
        if (!_taken.TryAdd(what, item.Place))
            throw item.Problem($"{what} is already used at {_taken[what]}. Keep one of the two.");
    }
}
