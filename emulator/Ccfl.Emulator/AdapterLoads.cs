namespace Ccfl.Emulator;

/// <summary>The adapter's resistors that carry enough current to count in the power stage.</summary>
/// <param name="LegOhms">From each leg of a bridge to ground. None if the adapter does not watch them.</param>
internal sealed record AdapterLoads(double SenseOhms, double ShuntOhms, IReadOnlyList<double> LegOhms);
