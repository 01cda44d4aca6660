namespace Ccfl.Firmware;

/// <summary>
/// Settings as a device carries them: words of eight hexadecimal digits, which are the format's version,
/// the settings in the order of <see cref="Setting"/>, and a checksum of all that.
/// </summary>
public static class SettingsText
{
    public const int Version = 1;

    private const int DigitsPerWord = 8, OddMultiplier = 0x2545F491;

    public static string Write(Settings settings)
    {
        char[] text = new char[(Settings.Count + 2) * DigitsPerWord];
        for (int index = 0; index < Settings.Count + 2; index++)
        {
            int word = index == 0 ? Version
                : index <= Settings.Count ? settings[(Setting)(index - 1)]
                : Checksum(settings, Settings.Count);
            for (int digit = 0; digit < DigitsPerWord; digit++)
                text[(index * DigitsPerWord) + digit] = "0123456789abcdef"[(word >> (28 - (4 * digit))) & 15];
        }

        return new string(text);
    }

    /// <summary>
    /// Null if the text is missing, damaged, or from a newer firmware. Settings added since it was written are zero.
    /// </summary>
    public static Settings? Read(string text)
    {
        char[] letters = text.ToCharArray();
        int count = (letters.Length / DigitsPerWord) - 2;
        if (letters.Length % DigitsPerWord != 0 || count < 1 || count > Settings.Count)
            return null;

        var settings = new Settings();
        for (int place = -1, index = 0; place <= count; place++)
        {
            int word = 0;
            for (int end = index + DigitsPerWord; index < end; index++)
            {
                int digit = letters[index] - '0';
                if (digit < 0 || (digit > 9 && ((digit -= 'a' - '0' - 10) < 10 || digit > 15)))
                    return null;
                word = (word << 4) | digit;
            }

            if (place >= 0 && place < count)
                settings[(Setting)place] = word;
            else if (word != (place < 0 ? Version : Checksum(settings, count)))
                return null;
        }

        return settings;
    }

    /// <summary>
    /// Of the version and the first settings. Each step can be undone, so a change within one word always shows.
    /// A CRC would hold the start back by 10 ms.
    /// </summary>
    public static int Checksum(Settings settings, int count)
    {
        int sum = Version;
        for (int index = 0; index < count; index++)
            sum = (((sum << 13) | ((sum >> 19) & 0x1FFF)) ^ settings[(Setting)index]) * OddMultiplier;
        return sum;
    }
}
