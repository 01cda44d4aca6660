namespace Ccfl.Replay;

/// <summary>
/// Bus traffic as text, short enough for a PE file's 64 KB of strings. Each word is stored as its change from the last in the same slot:
/// five bits to a letter from '0' on, with 32 added if more follow, and the sign in the lowest bit.
/// </summary>
public abstract class Tape
{
    public const int Slots = 256;

    protected const int FirstLetter = '0', Bits = 5, More = 1 << Bits;

    protected readonly int[] Last = new int[Slots];

    /// <summary>A word that the firmware is given. <paramref name="live"/> is what a real bus has just given.</summary>
    public abstract int Input(int slot, int live);

    /// <summary>A word that the firmware puts out.</summary>
    public abstract void Output(int slot, int word);
}
