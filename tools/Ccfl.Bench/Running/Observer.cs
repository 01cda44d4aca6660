using Ccfl.Bench.Link;
using Ccfl.Bench.Rigs;
using Ccfl.Boards;
using Ccfl.Emulator.Measuring;
using Ccfl.Firmware;
using Ccfl.Firmware.Link;
using Ccfl.Scenarios;
using Ccfl.Scenarios.Expectations;

namespace Ccfl.Bench.Running;

/// <summary>
/// Reads what a scenario's expectations ask about: from the rig where it has an instrument, and else from the firmware.
/// </summary>
internal sealed class Observer
{
    private readonly Equipment _equipment;
    private readonly ModbusClient _link;
    private readonly Logbook _log;
    private readonly Func<double> _now;
    private readonly List<(Gauge Gauge, int Number, InputRegister Register, double Scale)> _registers = [];

    public Observer(Scenario scenario, Rig rig, Equipment equipment, ModbusClient link, Logbook log, Func<double> now)
    {
        (_equipment, _link, _log, _now) = (equipment, link, log, now);
        foreach ((Gauge gauge, int number) in scenario.Expectations
            .OfType<RangeExpectation>()
            .Select(range => (range.Source.Gauge, range.Source.Number))
            .Distinct())
        {
            if (rig.Sensors.Find(sensor => (sensor.Gauge, sensor.Number) == (gauge, number)) is { } sensor)
                log.Sensors[(gauge, number)] = sensor;
            else if (FindRegister(scenario, gauge, number) is var (register, scale))
                _registers.Add((gauge, number, register, scale));
            else
                continue;
            log.Signals[(gauge, number)] = [];
        }
    }

    public void ReadSensors()
    {
        foreach (Sensor sensor in _log.Sensors.Values)
        {
            double from = _now() - sensor.ResponseSeconds;
            double? value = _equipment.Read(sensor);
            _log.Add(sensor.Gauge, sensor.Number, new(from, _now(), value));
        }
    }

    public void ReadLink()
    {
        InputRegister last = _registers.Select(each => each.Register).Append(InputRegister.Retries).Max();
        double from = _now();
        int[] words = [0, .. _link.Read(InputRegister.State, (int)last)];
        var status = new Status(
            (ControllerState)words[(int)InputRegister.State],
            (Fault)words[(int)InputRegister.Fault],
            (Fault)words[(int)InputRegister.Warning],
            words[(int)InputRegister.Retries]);

        // The registers are read a few ticks apart, so a change can fall between two.
        if ((status.State == ControllerState.Fault) != (status.Fault != Fault.None))
            return;
        _log.Statuses.Add(new(from, _now(), status));
        foreach ((Gauge gauge, int number, InputRegister register, double scale) in _registers)
            _log.Add(gauge, number, new(from, _now(), words[(int)register] * scale));
    }

    private static (InputRegister Register, double Scale)? FindRegister(Scenario scenario, Gauge gauge, int number)
    {
        Board board = scenario.Board;
        bool isSecond = number == 2 && board.Part == "UCC3974";
        if (number != 1 && !isSecond)
            return null;

        bool readsTrueCurrent = !scenario.IsChopped && board.Channels[0].Lamps.Count == 1;
        if (gauge == Gauge.FirmwareLampCurrent || (gauge == Gauge.LampCurrent && readsTrueCurrent))
            return (isSecond ? InputRegister.SecondLampCurrentUa : InputRegister.LampCurrentUa, 1e-6);
        if (gauge == Gauge.FirmwareSupply)
            return (InputRegister.SupplyCentivolts, 0.01);
        if (gauge == Gauge.Frequency)
            return (isSecond ? InputRegister.SecondFrequencyDecahertz : InputRegister.FrequencyDecahertz, 10);

        InputRegister drive = isSecond ? InputRegister.SecondDrive : InputRegister.Drive;
        if (gauge == Gauge.Duty)
            return (drive, 1e-3);
        return gauge == Gauge.Phase ? (drive, 0.1) : null;
    }
}
