using Ccfl.Hal;

namespace Ccfl.Firmware;

/// <summary>
/// The whole program: it makes the controller that the settings name, and paces it by the bus's tick.
/// </summary>
public sealed class MainLoop
{
    public readonly Controller Controller;

    private const int FirstTickUs = 1000;

    private MainLoop(Controller controller) => Controller = controller;

    /// <summary>
    /// Sets the hardware up. With settings that are missing, damaged or for another chip,
    /// it touches no pin and gives null.
    /// </summary>
    public static MainLoop? Start(RegisterBus bus, ConverterFactory drivers, string settingsText)
    {
        // The clock starts first, so that the start-up sequence counts the time that all this takes.
        bus.StartTicks(FirstTickUs);
        Settings? settings = SettingsText.Read(settingsText);
        if (settings is null || settings[Setting.Chip] != drivers.Chip)
            return null;

        Controller controller = Controllers.Create(settings, drivers);
        controller.Start();

        // Ticks count from here, so that the first is not late and cannot delay the second.
        bus.StartTicks(settings[Setting.TickUs]);
        return new MainLoop(controller);
    }

    /// <summary>
    /// Returns only by an exception, with the gates off. Should even that fail, the stall timeout turns them off.
    /// </summary>
    public void Run()
    {
        Controller controller = Controller;
        try
        {
            while (true)
                controller.Tick();
        }
        finally
        {
            controller.Converter.DisableGates();
        }
    }
}
