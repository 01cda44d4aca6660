using Ccfl.Hal;
using Ccfl.Image.Layout;

namespace Ccfl.Image;

/// <summary>
/// Runs the words of a <see cref="Plan"/>. <see cref="PlanAction"/> says what each action does.
/// This is half of a tick's work, so it walks the entries by pointer. Places are still checked.
/// </summary>
internal static unsafe class Plans
{
    public static void Read(int[] plan, int[] values)
    {
        fixed (int* words = plan)
        {
            for (Entry* entry = (Entry*)words, end = (Entry*)(words + plan.Length); entry < end; entry++)
            {
                int place = entry->Place, action = entry->Action;
                if (place == RegisterBus.NoPlace)
                    Memory.Write(entry->Address, entry->Operand);
                else if (action == PlanAction.Move)
                    values[place] = entry->ReadMasked() << entry->Number;
                else if (action == PlanAction.Merge)
                    values[place] |= entry->ReadMasked() << entry->Number;
                else
                    Count(entry, values);
            }
        }
    }

    public static void Write(int[] plan, int[] values)
    {
        fixed (int* words = plan)
        {
            for (Entry* entry = (Entry*)words, end = (Entry*)(words + plan.Length); entry < end; entry++)
            {
                int place = entry->Place;
                if (entry->Action == PlanAction.Move)
                {
                    int value = place == RegisterBus.NoPlace ? 0 : values[place] << entry->Number;
                    Memory.Write(entry->Address, entry->Operand + value);
                }
                else if (Skips(entry))
                {
                    entry += entry->Number;
                }
            }
        }
    }

    // The actions that are left serve the ESP32-S3's ADC.
    private static void Count(Entry* entry, int[] values)
    {
        int place = entry->Place;
        if (entry->Action == PlanAction.Difference)
        {
            int count = entry->ReadMasked();
            values[place] = (count - values[place + 1]) & entry->Operand;
            values[place + 1] = count;
        }
        else if (entry->Action == PlanAction.Add)
        {
            values[place] += entry->Address == RegisterBus.NoPlace ? 1 : values[entry->Address] & entry->Operand;
        }
        else
        {
            Halt.Stop(StopCause.Unsupported);
        }
    }

    private static bool Skips(Entry* entry)
    {
        if (entry->Action is not (PlanAction.SkipIfAny or PlanAction.SkipIfNone))
            Halt.Stop(StopCause.Unsupported);
        return Memory.HasAny(entry->Address, entry->Operand) == (entry->Action == PlanAction.SkipIfAny);
    }

    private readonly struct Entry(int address, int operand, int place, int actionAndNumber)
    {
        public readonly int Address = address, Operand = operand, Place = place;

        private readonly int _actionAndNumber = actionAndNumber;

        public int Action => _actionAndNumber & PlanAction.Mask;

        public int Number => _actionAndNumber & PlanAction.NumberMask;

        public int ReadMasked() => Memory.Read(Address) & Operand;
    }
}
