using Ccfl.Adapters;
using Ccfl.Boards;
using Ccfl.Emulator;

namespace Ccfl.Testing;

/// <summary>Short ways to a board's adapters.</summary>
internal static class BoardAdapters
{
    /// <summary>Every built-in board on every chip.</summary>
    public static IEnumerable<(string Board, string Mcu)> BuiltIn =>
        BuiltInBoards.Names.SelectMany(board => Keys.Mcu.Choices.Select(mcu => (board, mcu)));

    /// <param name="changes">Separated by spaces.</param>
    public static Schematic[] Of(string board, string changes = "") =>
        [.. Inverter.Build(Board.Load(board, changes.Split(' ', StringSplitOptions.RemoveEmptyEntries))).Adapters
            .Select(adapter => adapter.Schematic)];
}
