using Ccfl.Hal;

namespace Ccfl.Firmware;

/// <summary>Paces a controller by the bus's tick.</summary>
public sealed class MainLoop(RegisterBus bus, Controller controller, int tickUs)
{
    // Bounds every sum of elapsed time far below overflow, however long a stall lasts.
    private const int LongestElapsedUs = 1_000_000;

    private int _previousUs;

    public void Start()
    {
        _previousUs = bus.StartTicks(tickUs);
        controller.Start();
    }

    public void RunOnce()
    {
        int nowUs = bus.WaitForTick();
        int elapsedUs = nowUs - _previousUs;
        _previousUs = nowUs;
        controller.Tick(elapsedUs < 0 || elapsedUs > LongestElapsedUs ? LongestElapsedUs : elapsedUs);
    }
}
