using static Ccfl.Boards.Input.Unit;

namespace Ccfl.Emulator;

/// <summary>A Schmitt trigger of an adapter. Its text is that of the wiring guide.</summary>
internal readonly record struct Schmitt(double RisingVolts, double FallingVolts)
{
    public static readonly Schmitt Logic = new(1.5, 1), Sync = new(2, 1.5);

    public override string ToString() => $"Schmitt trigger, {Volt.Format(RisingVolts, 3)} up and {Volt.Format(FallingVolts, 3)} down";
}
