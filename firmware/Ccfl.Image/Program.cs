using System.Runtime;
using Ccfl.Firmware;
using Ccfl.Hal.Stm32F767;
using Ccfl.Image.Layout;

namespace Ccfl.Image;

/// <summary>
/// The native image from its reset vector on: what nanoFramework's image would do, and then the same firmware.
/// </summary>
internal static unsafe class Program
{
    [RuntimeExport("ccfl_reset")]
    internal static void Reset()
    {
        Gates.PullDown();
        Processor.MaskInterrupts();
        bool wasResetByWatchdog = Watchdog.Start();
        Processor.SetUp();
        Clocks.Start();
        Memory.Zero(MemoryMap.StatusBlock, MemoryMap.Heap);
        Memory.Zero(MemoryMap.DmaPage, MemoryMap.ReceivedRing);
        Heap.Start();

        var bus = new ImageBus();
        if (MainLoop.Start(bus, new Stm32Drivers(bus), ReadSettings()) is { } loop)
            Run(loop.Controller, bus, wasResetByWatchdog);
        Halt.Stop(StopCause.BadSettings);
    }

    private static void Run(Controller controller, ImageBus bus, bool wasResetByWatchdog)
    {
        StatusBlock.Introduce(controller);
        if (wasResetByWatchdog)
            SitOutStallTimeout(controller.Settings[Setting.TickUs]);

        while (true)
        {
            controller.Tick();
            StatusBlock.Show(controller, bus.MissedTicks);
            Watchdog.Feed();
        }
    }

    // A program that crashed must not relight the lamp by itself, or it could do so without end.
    // Missing its first ticks makes the controller latch off as stalled, and say so on the serial link.
    private static void SitOutStallTimeout(int tickUs) =>
        MicrosecondTimer.SleepFor((Controller.TicksToStall + 1) * tickUs);

    private static string ReadSettings()
    {
        int programBytes = Memory.Read(MemoryMap.Flash + ImageFormat.ProgramBytesAt);
        byte* letters = (byte*)(MemoryMap.Flash + programBytes + ImageFormat.DigestBytes);
        int count = 0;
        while (count < ImageFormat.SettingsBytes && letters[count] != ImageFormat.Erased)
            count++;
        return string.FromAscii(letters, count);
    }
}
