using System.Numerics;

namespace Ccfl.Chips;

/// <summary>A block of registers that refuses, by name, whatever it does not model.</summary>
internal abstract class RegisterBlock(string name)
{
    public string Name { get; } = name;

    /// <summary>Whether it reads the same at any time.</summary>
    public virtual bool IsConstant => false;

    public abstract int Read(int offset);

    public abstract void Write(int offset, int value);

    public abstract void Reset();

    protected static int FieldOf(int value, int mask) => (value & mask) >>> BitOperations.TrailingZeroCount(mask);

    protected NotModelledException Unmodelled(string what) => new($"{Name}: {what} is not modelled.");

    protected NotModelledException Forbidden(string what) => new($"{Name}: the chip's maker forbids {what}.");

    protected NotModelledException UnmodelledRegister(int offset) =>
        Unmodelled($"the register at offset 0x{offset:X2}");

    protected int Only(int modelledBits, int value, string register) =>
        (value & ~modelledBits) == 0 ? value : throw Unmodelled($"{register} with bits 0x{value & ~modelledBits:X8}");
}
