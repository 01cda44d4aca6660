namespace Ccfl.Hal;

/// <summary>One chip's drivers.</summary>
public abstract class ConverterFactory
{
    /// <summary>The chips, as settings and the native interop number them.</summary>
    public const int Stm32F767 = 1, Esp32S3 = 2;

    public abstract int Chip { get; }

    public abstract Converter CreateBuck(int channels);

    public abstract Converter CreatePiezo();

    public abstract Converter CreateBridge();
}
