using System.Buffers.Binary;
using System.Device.I2c;
using System.Device.Spi;

namespace Ccfl.Bench.Emulated;

/// <summary>An I2C part with a pointer and 16-bit registers, high byte first.</summary>
internal abstract class WordRegisters(I2cConnectionSettings settings) : I2cDevice
{
    private int _pointer;

    public override I2cConnectionSettings ConnectionSettings => settings;

    public override void Read(Span<byte> buffer) =>
        BinaryPrimitives.WriteUInt16BigEndian(buffer, (ushort)ReadRegister(_pointer));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        _pointer = buffer[0];
        if (buffer.Length > 1)
            WriteRegister(_pointer, BinaryPrimitives.ReadUInt16BigEndian(buffer[1..]));
    }

    public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
    {
        Write(writeBuffer);
        Read(readBuffer);
    }

    protected static NotSupportedException NotModelled(string what) => new($"{what} is not emulated.");

    protected abstract int ReadRegister(int pointer);

    protected abstract void WriteRegister(int pointer, int value);
}

/// <summary>Single conversions of an input against ground. They take no time.</summary>
internal sealed class EmulatedAds1115(I2cConnectionSettings settings, Func<int, double> inputVolts)
    : WordRegisters(settings)
{
    private const int Conversion = 0, Configuration = 1, Start = 0x8000, SingleShot = 0x100;

    private static readonly double[] FullScaleVolts = [6.144, 4.096, 2.048, 1.024, 0.512, 0.256, 0.256, 0.256];

    private readonly int[] _registers = [0, 0x8583, 0x8000, 0x7FFF];

    protected override int ReadRegister(int pointer) => _registers[pointer];

    protected override void WriteRegister(int pointer, int value)
    {
        _registers[pointer] = pointer == Configuration ? value | Start : value;
        if (pointer != Configuration || (value & Start) == 0)
            return;

        int input = ((value >> 12) & 7) - 4;
        if (input < 0 || (value & SingleShot) == 0)
            throw NotModelled("An ADS1115's differential or continuous conversion");
        _registers[Conversion] = (int)Math.Clamp(
            Math.Round(inputVolts(input) / FullScaleVolts[(value >> 9) & 7] * 32768), short.MinValue, short.MaxValue);
    }
}

/// <summary>As it is after reset: ±320 mV across the shunt in steps of 10 µV, and the bus in steps of 4 mV.</summary>
internal sealed class EmulatedIna219(I2cConnectionSettings settings, Func<double> shuntVolts, Func<double> busVolts)
    : WordRegisters(settings)
{
    private const int Configuration = 0, Shunt = 1, Bus = 2, Reset = 0x8000, Ready = 2;

    protected override int ReadRegister(int pointer) => pointer switch
    {
        Configuration => 0x399F,
        Shunt => (int)Math.Clamp(Math.Round(shuntVolts() / 10e-6), -32_000, 32_000),
        Bus => ((int)Math.Clamp(Math.Round(busVolts() / 4e-3), 0, 8000) << 3) | Ready,
        _ => throw NotModelled($"An INA219's register {pointer}"),
    };

    protected override void WriteRegister(int pointer, int value)
    {
        if (pointer != Configuration || (value & Reset) == 0)
            throw NotModelled("Any write to an INA219 but a reset");
    }
}

/// <summary>Eight 12-bit outputs, with LDAC tied low.</summary>
internal sealed class EmulatedAd5328(SpiConnectionSettings settings, double referenceVolts, Action<int, double> driven)
    : SpiDevice
{
    public override SpiConnectionSettings ConnectionSettings => settings;

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        // It takes data on the clock's falling edge.
        int word = BinaryPrimitives.ReadUInt16BigEndian(buffer);
        if (word >= 0x8000 || settings.Mode is not (SpiMode.Mode1 or SpiMode.Mode2))
        {
            throw new NotSupportedException(
                "An AD5328's control words, and data on the rising edge, are not emulated.");
        }

        driven(word >> 12, referenceVolts * (word & 0xFFF) / 4096);
    }

    public override void Read(Span<byte> buffer) => throw new NotSupportedException("An AD5328 has no data output.");

    public override void TransferFullDuplex(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer) => Read(readBuffer);
}
