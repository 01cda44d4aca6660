namespace Ccfl.Device;

internal static class StoredSettings
{
    /// <summary>
    /// <c>ccfl flash</c> puts a board's settings in place of this text. To deploy from an IDE instead,
    /// paste what <c>ccfl flash BOARD --dry-run</c> prints.
    /// </summary>
    public static string Text() => "no settings";
}
