namespace Ccfl.Chips;

/// <summary>
/// The firmware used a register or a mode that the emulated chip lacks, that its maker forbids,
/// or that would do nothing on the real chip.
/// </summary>
internal sealed class NotModelledException(string message) : Exception(message);
