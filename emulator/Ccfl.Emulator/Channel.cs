using Ccfl.Circuits.Timing;
using Ccfl.Plant;

namespace Ccfl.Emulator;

/// <summary>One power stage and what drives it.</summary>
/// <param name="Index">Which of its adapter's channels it is, from 0.</param>
internal sealed record Channel(Design Design, PowerStage Stage, Adapter Adapter, int Index)
{
    public IReadOnlyList<Wire> Gates { get; } =
        Adapter.Gates.GetRange(Index * Stage.Switches.Count, Stage.Switches.Count);
}
