using Ccfl.Firmware;
using Ccfl.Image.Layout;

namespace Ccfl.Image;

/// <summary>Fills in the <see cref="StatusWord"/>s. The image itself never reads them.</summary>
internal static unsafe class StatusBlock
{
    public static void Put(StatusWord word, int value) => ((int*)MemoryMap.StatusBlock)[(int)word] = value;

    // Nothing on this heap ever moves.
    public static void Introduce(Controller controller)
    {
        fixed (int* brightness = &controller.BrightnessPermille)
            Put(StatusWord.BrightnessAddress, (int)brightness);
    }

    public static void Show(Controller controller, int missedTicks)
    {
        Put(StatusWord.State, (int)controller.State);
        Put(StatusWord.Fault, (int)controller.Fault);
        Put(StatusWord.Warning, (int)controller.Warning);
        Put(StatusWord.OutputEnabled, controller.OutputEnabled ? 1 : 0);
        Put(StatusWord.BlankingEnded, controller.BlankingEnded ? 1 : 0);
        Put(StatusWord.Retries, controller.Retries);
        Put(StatusWord.SupplyMv, controller.SupplyMv);
        Put(StatusWord.LampCurrentUa, controller.LampCurrentUa(0));
        Put(StatusWord.SecondLampCurrentUa, controller.LampCurrentUa(1));
        Put(StatusWord.MissedTicks, missedTicks);
    }
}
