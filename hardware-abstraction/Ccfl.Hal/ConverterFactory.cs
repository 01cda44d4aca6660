namespace Ccfl.Hal;

/// <summary>One chip's drivers.</summary>
public abstract class ConverterFactory
{
    public abstract Converter CreateBuck(int channels);

    public abstract Converter CreatePiezo();

    public abstract Converter CreateBridge();
}
