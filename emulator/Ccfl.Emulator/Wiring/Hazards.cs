using Ccfl.Boards;
using Ccfl.Boards.Input;

namespace Ccfl.Emulator.Wiring;

/// <summary>What a user must be told before wiring or flashing a controller for a board.</summary>
internal static class Hazards
{
    public static IReadOnlyList<string> Of(Board board) => board.MayBeOnMains ? [Mains(board)] : [];

    private static string Mains(Board board) =>
        $"If this board's {Unit.Volt.Format(board.HighestSupplyVolts)} supply is rectified mains, its ground is live. "
        + "So are the microcontroller, its USB cable and the ground clip of a scope: touching them can kill, "
        + "and earthing them shorts the mains. "
        + "Flash the microcontroller away from the inverter. "
        + "Work through an isolating transformer, with an isolated serial link and differential probes.";
}
