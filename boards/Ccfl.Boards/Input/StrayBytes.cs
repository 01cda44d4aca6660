using System.Text;

namespace Ccfl.Boards.Input;

/// <summary>
/// Takes each byte that is not UTF-8 for a letter of Windows-1252, and leaves the UTF-8 around it whole.
/// </summary>
internal sealed class StrayBytes : DecoderFallback
{
    private static readonly Encoding Western = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    public static Encoding Utf8 { get; } =
        Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new StrayBytes());

    // A cut-off sequence has up to three bytes.
    public override int MaxCharCount => 3;

    public static string Decode(ReadOnlySpan<byte> bytes) => Western.GetString(bytes);

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new Letters();

    private sealed class Letters : DecoderFallbackBuffer
    {
        private string _text = "";
        private int _taken;

        public override int Remaining => _text.Length - _taken;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            _text = Decode(bytesUnknown);
            _taken = 0;
            return true;
        }

        public override char GetNextChar() => Remaining > 0 ? _text[_taken++] : '\0';

        public override bool MovePrevious()
        {
            if (_taken == 0)
                return false;
            _taken--;
            return true;
        }
    }
}
