using System.Device.Gpio;
using System.Device.I2c;
using System.Device.Spi;
using System.Diagnostics;

namespace Ccfl.Bench.Rigs;

/// <summary>What a test on a bench reaches the world through: a clock, a serial port and the host's buses.</summary>
internal abstract class Workbench : IDisposable
{
    public abstract string PortName { get; }

    public abstract double NowSeconds { get; }

    public abstract void WaitUntil(double seconds, CancellationToken cancellation);

    public abstract GpioController OpenGpio();

    public abstract I2cDevice OpenI2c(I2cConnectionSettings settings);

    public abstract SpiDevice OpenSpi(SpiConnectionSettings settings);

    public virtual void Dispose()
    {
    }
}

/// <summary>This computer's own.</summary>
internal sealed class HostBench(string portName) : Workbench
{
    private readonly Stopwatch _clock = Stopwatch.StartNew();

    public override string PortName => portName;

    public override double NowSeconds => _clock.Elapsed.TotalSeconds;

    public override void WaitUntil(double seconds, CancellationToken cancellation)
    {
        while (NowSeconds < seconds && !cancellation.IsCancellationRequested)
            cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(Math.Max(0, seconds - NowSeconds)));
        cancellation.ThrowIfCancellationRequested();
    }

    public override GpioController OpenGpio() => new();

    public override I2cDevice OpenI2c(I2cConnectionSettings settings) => I2cDevice.Create(settings);

    public override SpiDevice OpenSpi(SpiConnectionSettings settings) => SpiDevice.Create(settings);
}
