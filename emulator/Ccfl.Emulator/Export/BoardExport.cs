using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Firmware;

namespace Ccfl.Emulator.Export;

/// <summary>Runs a board to its operating point, and writes it for ngspice.</summary>
internal static class BoardExport
{
    /// <param name="number">The channel, from 1.</param>
    public static string Write(Board board, int number, bool hasAdapter, CancellationToken cancellation)
    {
        if (board[Keys.Brightness] < 1 && board[Keys.Dimming] == "burst")
        {
            throw board.Problem(
                Keys.Brightness,
                "bursts have no one operating point. Use full brightness, or controller.dimming=analog.");
        }

        var simulation = new Simulation(board);
        if (hasAdapter && simulation.Inverter.Adapters.Count() > 1)
        {
            throw new InputException(
                new Place(board.Source),
                null,
                "--adapter takes a board with one controller, and this has several. "
                + "Export a board with one of its inverters.");
        }

        RunResult run = simulation.Settle(cancellation);
        if (run.State != ControllerState.Running
            || run.Channels[number - 1].Lamps.Any(lamp => lamp.CurrentRmsAmps == 0))
        {
            throw new InputException(
                new Place(board.Source),
                null,
                "the board does not light, so it has no operating point. 'ccfl run' shows why.");
        }

        return hasAdapter
            ? new AdapterExport(simulation).Write()
            : new SpiceExport(simulation, number - 1, cancellation).Write();
    }
}
