namespace Ccfl.Hal;

/// <summary>
/// What an entry of a <see cref="Plan"/> does.
/// An entry is four words: address, operand, place, and one of these plus a small number.
/// They are work that would cost the interpreter too much, or that cannot wait for it.
/// </summary>
public static class PlanAction
{
    /// <summary>Parts the last word into the action and the number.</summary>
    public const int Mask = 0xF00, NumberMask = 0xFF;

    /// <summary>
    /// Reading: the register, masked by the operand and shifted left by the number, goes to the place.
    /// Writing: the register gets the operand, plus the value at the place shifted left.
    /// With no place, either kind writes the operand.
    /// </summary>
    public const int Move = 0x000;

    /// <summary>Reading: as <see cref="Move"/>, but or-ed into the place.</summary>
    public const int Merge = 0x100;

    /// <summary>
    /// Reading: the masked register goes to the place plus its tag, which is its four bits from the number up.
    /// </summary>
    public const int Sort = 0x200;

    /// <summary>
    /// Reading: no register. The value at the first word's place is looked up in the curve that starts at the
    /// operand's place.
    /// The curve's points are 2 to the power of the number apart, with straight lines between.
    /// </summary>
    public const int LookUp = 0x300;

    /// <summary>Writing: skips that number of entries if the register has any of the operand's bits set.</summary>
    public const int SkipIfAny = 0x400;

    /// <summary>Writing: skips them if it has none.</summary>
    public const int SkipIfNone = 0x500;

    /// <summary>
    /// Reading: how far a counter has moved, masked by the operand, goes to the place.
    /// The next place keeps the counter's value.
    /// </summary>
    public const int Difference = 0x600;

    /// <summary>
    /// Reading: no register. The value at the first word's place, masked by the operand, is added to the place,
    /// or 1 if that is no place.
    /// </summary>
    public const int Add = 0x700;

    /// <summary>The places that <see cref="Sort"/> can fill.</summary>
    public const int Tags = 16;
}
