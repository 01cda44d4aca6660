using Ccfl.Hal;

namespace Ccfl.Emulator.Hosting;

/// <summary>What the interop does with a plan that reads. A test holds the two against each other.</summary>
internal static class ReadPlans
{
    public static void Run(int[] plan, int[] values, Chips.Chip chip)
    {
        for (int first = 0; first < plan.Length; first += RegisterBus.PlanWords)
        {
            (int address, int operand, int place) = (plan[first], plan[first + 1], plan[first + 2]);
            (int action, int number) = (plan[first + 3] & PlanAction.Mask, plan[first + 3] & PlanAction.NumberMask);
            switch (action)
            {
                case PlanAction.Move when place == RegisterBus.NoPlace:
                    chip.Write(address, operand);
                    break;
                case PlanAction.Move:
                    values[place] = (chip.Read(address) & operand) << number;
                    break;
                case PlanAction.Merge:
                    values[place] |= (chip.Read(address) & operand) << number;
                    break;
                case PlanAction.Sort:
                    int word = chip.Read(address);
                    values[place + ((word >> number) & (PlanAction.Tags - 1))] = word & operand;
                    break;
                case PlanAction.LookUp:
                    values[place] = LookUp(values.AsSpan(operand), values[address], number);
                    break;
                case PlanAction.Difference:
                    int count = chip.Read(address) & operand;
                    (values[place], values[place + 1]) = ((count - values[place + 1]) & operand, count);
                    break;
                case PlanAction.Add:
                    values[place] += address < 0 ? 1 : values[address];
                    break;
                default:
                    throw new ArgumentException($"A plan that reads has no action 0x{action:X}.", nameof(plan));
            }
        }
    }

    private static int LookUp(ReadOnlySpan<int> curve, int input, int spacingBits)
    {
        int point = input >> spacingBits, past = input - (point << spacingBits);
        int rise = curve[point + 1] - curve[point], half = (1 << spacingBits) >> 1;
        return curve[point] + (((rise * past) + half) >> spacingBits);
    }
}
