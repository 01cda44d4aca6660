using System.Device.Gpio;
using System.Device.I2c;
using System.Device.Spi;
using Ccfl.Emulator.Measuring;
using Iot.Device.Adc;
using Iot.Device.Ads1115;
using Iot.Device.DAC;
using UnitsNet;

namespace Ccfl.Bench.Rigs;

/// <summary>
/// A rig's relays and instruments, open.
/// The power is off when it opens, and it turns the power off first when it closes.
/// </summary>
internal sealed class Equipment : IDisposable
{
    private const double ShuntWrapVolts = 0x10000 * 10e-6;

    private readonly Rig _rig;
    private readonly List<Switch> _switches = [];
    private readonly List<IDisposable> _opened = [];
    private readonly Dictionary<int, Ads1115> _adcs = [];
    private readonly Dictionary<int, Ina219> _monitors = [];
    private GpioController? _gpio;
    private AD5328? _dac;

    public Equipment(Rig rig, Workbench bench)
    {
        _rig = rig;
        try
        {
            Guard("its equipment cannot be opened", () => Open(bench));
        }
        catch (IOException)
        {
            Dispose();
            throw;
        }
    }

    public void Set(Switch line, bool active) =>
        Guard($"GPIO {line.Gpio} cannot be set", () => _gpio!.Write(line.Gpio, active == line.IsActiveHigh));

    public void SetVolts(int output, double volts) =>
        Guard("the DAC cannot be set", () => _dac!.SetVoltage((ushort)output, ElectricPotential.FromVolts(volts)));

    /// <summary>Null if the input is beyond the instrument's range.</summary>
    public double? Read(Sensor sensor)
    {
        double volts = 0, mostVolts = 0;
        Guard($"{sensor.Name} cannot be read", () => (volts, mostVolts) = ReadInstrument());
        bool isInRange = Math.Abs(volts) < mostVolts && !(sensor.Gauge == Gauge.SupplyVoltage && volts < 0);
        return isInRange ? volts * sensor.PerVolt : null;

        (double Volts, double MostVolts) ReadInstrument()
        {
            if (sensor.Part == Sensor.Ads1115)
                return (_adcs[sensor.Address].ReadVoltage(InputMultiplexer.AIN0 + sensor.Input).Volts, 4.095);
            if (sensor.Gauge == Gauge.SupplyVoltage)
                return (_monitors[sensor.Address].ReadBusVoltage().Volts, 16.38);

            // The binding reads the signed register as unsigned.
            return (Math.IEEERemainder(_monitors[sensor.Address].ReadShuntVoltage().Volts, ShuntWrapVolts), 0.3199);
        }
    }

    // The pins stay outputs, as a released one could let a relay close.
    public void Dispose()
    {
        _switches.ForEach(line => Set(line, false));
        _switches.Clear();
        _opened.ForEach(device => device.Dispose());
    }

    // The drivers throw whatever the platform does.
    private static void Guard(string what, Action action)
    {
        try
        {
            action();
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            throw new IOException($"the rig failed: {what}. {exception.Message}", exception);
        }
    }

    private void Open(Workbench bench)
    {
        foreach (Switch line in _rig.Switches)
        {
            (_gpio ??= bench.OpenGpio()).OpenPin(line.Gpio, PinMode.Output, !line.IsActiveHigh);
            _switches.Add(line);
        }

        if (_rig.Dac is { } dac)
        {
            var reference = ElectricPotential.FromVolts(dac.ReferenceVolts);
            _opened.Add(
                _dac = new AD5328(
                    bench.OpenSpi(new SpiConnectionSettings(dac.SpiBus, dac.ChipSelect) { Mode = SpiMode.Mode2 }),
                    reference, reference));
        }

        foreach (Sensor sensor in _rig.Sensors.DistinctBy(sensor => sensor.Address))
        {
            I2cDevice device = bench.OpenI2c(new I2cConnectionSettings(_rig.I2cBus, sensor.Address));
            _opened.Add(device);
            if (sensor.Part == Sensor.Ads1115)
            {
                _adcs[sensor.Address] = new Ads1115(
                    device, InputMultiplexer.AIN0, MeasuringRange.FS4096, DataRate.SPS860, DeviceMode.PowerDown);
            }
            else
            {
                (_monitors[sensor.Address] = new Ina219(device)).Reset();
            }
        }
    }
}
