namespace Ccfl.Replay;

/// <summary>Gives the firmware what was recorded, and compares what it puts out.</summary>
public sealed class Player(char[] letters, int start) : Tape
{
    public int Compared, Differences;

    private int _place = start;

    public bool IsAtEnd => _place >= letters.Length;

    public override int Input(int slot, int live)
    {
        int code = 0, digit = More;
        for (int shift = 0; digit >= More && !IsAtEnd; shift += Bits)
        {
            digit = letters[_place++] - FirstLetter;
            code |= (digit & (More - 1)) << shift;
        }

        return Last[slot] = Last[slot] + (((code >> 1) & int.MaxValue) ^ -(code & 1));
    }

    public override void Output(int slot, int word)
    {
        Compared++;
        if (IsAtEnd || Input(slot, 0) != word)
            Differences++;
    }
}
