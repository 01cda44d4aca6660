using System.Runtime;
using Ccfl.Hal;

namespace Ccfl.Image;

/// <summary>Runs the words of a <see cref="Plan"/>. <see cref="PlanAction"/> says what each action does.</summary>
internal static class Plans
{
    public static void Read(int[] plan, int[] values)
    {
        for (int first = 0; first < plan.Length; first += RegisterBus.PlanWords)
        {
            int address = plan[first], operand = plan[first + 1], place = plan[first + 2];
            int action = plan[first + 3] & PlanAction.Mask, number = plan[first + 3] & PlanAction.NumberMask;

            // The other actions serve the ESP32-S3's ADC.
            if (action == PlanAction.Move && place == RegisterBus.NoPlace)
                Memory.Write(address, operand);
            else if (action == PlanAction.Move)
                values[place] = (Memory.Read(address) & operand) << number;
            else if (action == PlanAction.Merge)
                values[place] |= (Memory.Read(address) & operand) << number;
            else
                Halt.Stop(StopCause.Unsupported);
        }
    }

    public static void Write(int[] plan, int[] values)
    {
        for (int first = 0; first < plan.Length; first += RegisterBus.PlanWords)
        {
            int address = plan[first], operand = plan[first + 1], place = plan[first + 2];
            int action = plan[first + 3] & PlanAction.Mask, number = plan[first + 3] & PlanAction.NumberMask;
            if (action == PlanAction.Move)
                Memory.Write(address, operand + (place == RegisterBus.NoPlace ? 0 : values[place] << number));
            else if (action is not (PlanAction.SkipIfAny or PlanAction.SkipIfNone))
                Halt.Stop(StopCause.Unsupported);
            else if (Memory.HasAny(address, operand) == (action == PlanAction.SkipIfAny))
                first += number * RegisterBus.PlanWords;
        }
    }
}
