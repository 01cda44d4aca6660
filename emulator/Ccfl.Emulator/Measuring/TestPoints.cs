using Ccfl.Boards.Input;
using Ccfl.Circuits;
using Ccfl.Circuits.Timing;

namespace Ccfl.Emulator.Measuring;

/// <summary>A voltage or current that a scope can be put on.</summary>
internal sealed record Waveform(string Name, Unit Unit, Probe Probe);

/// <summary>A wire that a logic analyser can be put on.</summary>
internal sealed record LogicLine(string Name, Wire Wire);
