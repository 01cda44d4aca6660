namespace Ccfl.Flashing;

/// <summary>A device or an outside tool has failed.</summary>
internal sealed class OutsideException(string message) : IOException(message);
