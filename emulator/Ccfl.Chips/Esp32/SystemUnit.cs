using Ccfl.Hal.Esp32S3.Registers;

namespace Ccfl.Chips.Esp32;

/// <summary>
/// The peripherals' clock enables and resets, as ESP-IDF's start-up leaves them: off, and held in reset.
/// </summary>
internal sealed class SystemUnit() : RegisterBlock("SYSTEM")
{
    private readonly int[] _words = new int[4];

    public event Action? Changed;

    /// <param name="bank">0 or 1, for the registers that end in that digit.</param>
    public bool IsClocked(int bank, int bit) => (_words[bank] & bit) != 0;

    public bool IsInReset(int bank, int bit) => (_words[2 + bank] & bit) != 0;

    public override int Read(int offset) => _words[IndexOf(offset)];

    public override void Write(int offset, int value)
    {
        _words[IndexOf(offset)] = value;
        Changed?.Invoke();
    }

    public override void Reset() => (_words[0], _words[1], _words[2], _words[3]) = (0, 0, -1, -1);

    private int IndexOf(int offset) =>
        offset is >= SystemControl.PERIP_CLK_EN0 and <= SystemControl.PERIP_RST_EN1
            ? (offset - SystemControl.PERIP_CLK_EN0) / 4
            : throw UnmodelledRegister(offset);
}
