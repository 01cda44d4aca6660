namespace Ccfl.Hal.Esp32S3;

public sealed class Esp32Drivers(RegisterBus bus) : ConverterFactory
{
    public override int Chip => Esp32S3;

    public override Converter CreateBuck(int channels) => new Esp32BuckConverter(bus, channels);

    public override Converter CreatePiezo() => new Esp32PiezoConverter(bus);

    public override Converter CreateBridge() => new Esp32BridgeConverter(bus);
}
