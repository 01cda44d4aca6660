namespace Ccfl.Hal;

public static class Field
{
    /// <summary>Moves a value to the place of a mask, by multiplying with the mask's lowest bit.</summary>
    public static int Of(int mask, int value) => (value * (mask & -mask)) & mask;
}
