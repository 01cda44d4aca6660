namespace Ccfl.Hal.Stm32F767;

public sealed class Stm32Drivers(RegisterBus bus) : ConverterFactory
{
    public override int Chip => Stm32F767;

    public override Converter CreateBuck(int channels) => new Stm32BuckConverter(bus, channels);

    public override Converter CreatePiezo() => new Stm32PiezoConverter(bus);

    public override Converter CreateBridge() => new Stm32BridgeConverter(bus);
}
