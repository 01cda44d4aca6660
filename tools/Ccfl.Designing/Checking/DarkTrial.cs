using Ccfl.Boards;
using Ccfl.Emulator;

namespace Ccfl.Designing.Checking;

/// <summary>Starts a board that lacks one lamp of each transformer, or all.</summary>
/// <param name="place">Which, from 0, or null for all.</param>
internal sealed class DarkTrial(Board board, Corner corner, int? place) : Trial(board, corner)
{
    public bool LacksAll => place is null;

    /// <summary>At the end of the start-up.</summary>
    public RunResult Started
    {
        get =>
        field ?? throw new InvalidOperationException("The trial has not been run."); private set;
    }

    protected override void Run()
    {
        Watch.Occasion = LacksAll ? Occasion.NoLamp : Occasion.OneLampOpen;
        OpenLamps(place);
        Started = Simulation.Settle(Cancellation);

        // A controller that its supply locks out has nothing to find.
        if (Simulation.State != Firmware.ControllerState.Off)
            AwaitShutdown();
    }
}
