namespace Ccfl.Chips.Cortex.Decoding;

/// <summary>One encoding of an instruction.</summary>
internal sealed class Form
{
    private readonly string pattern;
    private readonly Func<Fields, Instruction> decode;

    /// <param name="pattern">
    /// Its 16 or 32 bits, highest first: 0, 1, or the letter of a field. Spaces are for the eye.
    /// </param>
    /// <param name="decode">Gives <c>default</c> for what the manual calls unpredictable.</param>
    public Form(string name, string pattern, Func<Fields, Instruction> decode)
    {
        Name = name;
        this.pattern = pattern.Replace(" ", "", StringComparison.Ordinal);
        this.decode = decode;
        if (this.pattern.Length is not (16 or 32))
            throw new ArgumentException($"{name} has {this.pattern.Length} bits.", nameof(pattern));

        foreach (char bit in this.pattern)
        {
            FixedMask = (FixedMask << 1) | (bit is '0' or '1' ? 1u : 0u);
            FixedBits = (FixedBits << 1) | (bit is '1' ? 1u : 0u);
        }
    }

    public string Name { get; }

    public int Bytes => pattern.Length / 8;

    public uint FixedMask { get; }

    public uint FixedBits { get; }

    public Instruction Decode(uint encoding, uint address) => decode(new Fields(pattern, encoding, address));

    public override string ToString() => Name;
}

/// <summary>The fields of one instruction, by the letters of its <see cref="Form"/>.</summary>
internal readonly struct Fields(string pattern, uint encoding, uint address)
{
    public bool IsWordAligned => address % 4 == 0;

    /// <summary>The S bit of a 32-bit instruction.</summary>
    public SetsFlags SetsFlags => Has('s') ? SetsFlags.Always : SetsFlags.Never;

    /// <summary>All the bits with this letter, in their order. Zero if there are none.</summary>
    public uint this[char letter]
    {
        get
        {
            uint value = 0;
            for (int place = 0; place < pattern.Length; place++)
            {
                if (pattern[place] == letter)
                    value = (value << 1) | ((encoding >> (pattern.Length - 1 - place)) & 1);
            }

            return value;
        }
    }

    public static uint SignExtend(uint value, int bits) => (uint)((int)(value << (32 - bits)) >> (32 - bits));

    public bool Has(char letter) => this[letter] != 0;

    /// <summary>A field that may name any register.</summary>
    public byte Any(char letter) => (byte)this[letter];

    /// <summary>A register other than SP and PC.</summary>
    public byte Plain(char letter) => Any(letter) is Register.Sp or Register.Pc ? Register.Forbidden : Any(letter);

    public byte NotPc(char letter) => Any(letter) is Register.Pc ? Register.Forbidden : Any(letter);

    public byte NotSp(char letter) => Any(letter) is Register.Sp ? Register.Forbidden : Any(letter);

    /// <summary>An offset, upwards if the U bit is set and otherwise downwards.</summary>
    public uint UpOrDown(uint offset) => Has('u') ? offset : 0 - offset;

    /// <summary>
    /// Turns an offset from the PC rounded down to a word, as literals have it, into one from the PC itself.
    /// </summary>
    public uint FromAlignedPc(uint offset) => offset - (address % 4);
}
