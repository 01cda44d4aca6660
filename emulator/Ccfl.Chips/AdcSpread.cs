using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace Ccfl.Chips;

/// <summary>
/// Where one chip's ADC lies within its maker's limits. Each share runs from -1 to 1, and 0 is typical.
/// </summary>
/// <param name="Gain">The STM32's reference rail, or the ESP32-S3's gain as its factory measured it.</param>
/// <param name="Error">
/// The STM32's offset and internal reference, or what the ESP32-S3's calibration leaves over.
/// </param>
internal readonly record struct AdcSpread(double Gain, double Error)
{
    /// <summary>An ESP32-S3 whose factory wrote no calibration.</summary>
    public bool IsUncalibrated { get; init; }

    /// <summary>Evenly within the limits, and always the same for one number.</summary>
    public static AdcSpread Draw(int sample, int chip = 0)
    {
        // Random's first values for neighbouring seeds lie on a line, and a hash's do not.
        byte[] bytes = SHA256.HashData(Encoding.ASCII.GetBytes(chip == 0 ? $"adc {sample}" : $"adc {sample} {chip}"));
        return new AdcSpread(Share(0), Share(2));

        double Share(int first) => BinaryPrimitives.ReadInt16LittleEndian(bytes.AsSpan(first)) / 32768.0;
    }
}
