using Ccfl.Hal;

namespace Ccfl.Firmware;

/// <summary>Paces a controller by the bus's tick.</summary>
public sealed class MainLoop(RegisterBus bus, Controller controller)
{
    public void Start()
    {
        bus.StartTicks(controller.Settings[Setting.TickUs]);
        controller.Start();
    }

    public void RunOnce() => controller.Tick(bus.WaitForTick());
}
