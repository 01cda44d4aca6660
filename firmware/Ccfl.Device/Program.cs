using System;
using Ccfl.Firmware;
using Ccfl.Hal;
using Ccfl.Hal.Esp32S3;
using Ccfl.Hal.Native;
using Ccfl.Hal.Stm32F767;

namespace Ccfl.Device;

public static class Program
{
    public static void Main()
    {
        // The catch matters: nanoCLR runs a finally block only on the way to one.
        try
        {
            var bus = new NativeBus();
            ConverterFactory drivers = Interop.Chip() == ConverterFactory.Esp32S3
                ? new Esp32Drivers(bus)
                : new Stm32Drivers(bus);
            MainLoop.Start(bus, drivers, StoredSettings.Text())?.Run();
            Console.WriteLine("ccfl: the settings are missing, damaged or for another chip. The gates stay off.");
        }
        catch (Exception exception)
        {
            Console.WriteLine("ccfl: stopped with the gates off. " + exception.ToString());
        }
    }
}
