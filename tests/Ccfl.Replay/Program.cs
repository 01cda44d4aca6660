using System;
using Ccfl.Firmware;
using Ccfl.Hal;
using Ccfl.Hal.Esp32S3;
using Ccfl.Hal.Stm32F767;

namespace Ccfl.Replay;

/// <summary>Feeds the firmware a recording of its bus, on whatever runs this, and tells whether it writes what it wrote then.</summary>
public static class Program
{
    public static void Main() => Console.WriteLine(Replay("no recording"));

    /// <param name="recording">The chip's number as a digit, the settings, a space, and the tape.</param>
    public static string Replay(string recording)
    {
        int space = recording.IndexOf(' ');
        var player = new Player(recording.ToCharArray(), space + 1);
        var bus = new TapeBus(player, null);
        ConverterFactory drivers = recording[0] - '0' == ConverterFactory.Esp32S3 ? new Esp32Drivers(bus) : new Stm32Drivers(bus);
        var loop = MainLoop.Start(bus, drivers, recording.Substring(1, space - 1));
        int ticks = 0;
        for (; loop is not null && !player.IsAtEnd && player.Differences == 0; ticks++)
            loop.Controller.Tick();
        return "replayed " + ticks.ToString() + " ticks, " + player.Compared.ToString() + " words, " + player.Differences.ToString()
            + " different";
    }
}
