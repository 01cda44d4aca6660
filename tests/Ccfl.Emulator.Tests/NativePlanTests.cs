using Ccfl.Hal;

namespace Ccfl.Emulator.Tests;

/// <summary>The interop's own C++ for running plans, compiled here, against what the emulator does with the same plans.</summary>
public class NativePlanTests
{
    private const int Registers = RegisterBus.DmaBufferBytes / 4;

    // It takes lines of: 1 to read or 0 to write, then three lists that each start with their length. It prints the last two after the run.
    private const string Harness = """
        #include <fstream>
        #include <iostream>
        #include <vector>
        #include "ccfl_plan.h"
        std::vector<int32_t> plan, values, registers;
        volatile uint32_t &ccfl::Register(int32_t address) { return reinterpret_cast<uint32_t &>(registers[(address & 63) / 4]); }
        int main(int, char **arguments)
        {
            std::ifstream input(arguments[1]);
            for (size_t reads, count; input >> reads; std::cout << "\n")
            {
                for (auto *list : {&plan, &values, &registers})
                {
                    input >> count;
                    list->resize(count);
                    for (int32_t &word : *list) input >> word;
                }
                auto run = reads ? ccfl::ReadList : ccfl::WriteList;
                if (!run({plan.data(), uint32_t(plan.size())}, {values.data(), uint32_t(values.size())})) { std::cout << "refused"; continue; }
                for (auto *list : {&values, &registers}) for (int32_t word : *list) std::cout << word << " ";
            }
        }
        """;

    [Fact]
    public void Random_plans_do_the_same_in_both_and_one_out_of_bounds_is_refused()
    {
        string compiler = OutsideProgram.Require("g++");
        using var scratch = new Scratch();
        Finished built = OutsideProgram.Run(
            compiler, "-std=c++17", "-Wall", "-Werror", "-I",
            Repository.PathOf("hardware-abstraction/Ccfl.Hal.Native/native"),
            "-o",
            scratch["plans"],
            scratch.Write("plans.cpp", Harness));
        Assert.True(built.ExitCode == 0, built.Error);

        var chip = new BareChip("esp32s3");
        var random = new Random(13);
        List<string> cases = [], expected = [];
        for (int round = 0; round < 600; round++)
        {
            bool reads = round % 2 == 0, isOutOfBounds = round % 25 == 0;
            int[] values = [.. Enumerable.Range(0, 60).Select(_ => random.Next(4096))];
            int[] registers = [.. Enumerable.Range(0, Registers).Select(_ => (int)random.NextInt64())];
            int[] plan = reads ? ReadingPlan(random, chip.Chip.DmaBufferAddress) : WritingPlan(random, chip.Chip.DmaBufferAddress);
            if (isOutOfBounds)
                plan = [chip.Chip.DmaBufferAddress, 1, values.Length, PlanAction.Move, .. plan];
            cases.Add(
                $"{(reads ? 1 : 0)} "
                + string.Join(' ', new[] { plan, values, registers }.Select(list => $"{list.Length} {string.Join(' ', list)}")));
            expected.Add(isOutOfBounds ? "refused" : Emulate(chip, reads, plan, values, registers));
        }

        string output = OutsideProgram.Run(scratch["plans"], scratch.Write("cases", string.Join('\n', cases))).Output;
        Assert.Equal(expected, output.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries));
    }

    // The DMA buffer stands in for the registers.
    private static string Emulate(BareChip chip, bool reads, int[] plan, int[] values, int[] registers)
    {
        int[] addresses = [.. Enumerable.Range(0, Registers).Select(index => chip.Chip.DmaBufferAddress + (4 * index))];
        foreach ((int address, int word) in addresses.Zip(registers))
            chip.Chip.Write(address, word);
        Action<int[], int[]> run = reads ? chip.Bus.ReadList : chip.Bus.WriteList;
        chip.Do(() => run(plan, values));
        return string.Join(' ', values.Concat(addresses.Select(chip.Chip.Read)));
    }

    // Places 0 to 9 are readings, 20 to 35 sorted counts, and 40 to 56 a curve.
    private static int[] ReadingPlan(Random random, int buffer)
    {
        var plan = new Plan();
        for (int entry = 0; entry < 12; entry++)
        {
            (int place, int address, int mask) = (random.Next(10), buffer + (4 * random.Next(Registers)), (int)random.NextInt64());
            Action[] actions =
            [
                () => plan.Read(place, address, mask, random.Next(9)),
                () => plan.Merge(place, address, mask),
                () => plan.Put(address, mask),
                () => plan.Sort(20, address, 0xFFF, random.Next(29)), () => plan.LookUp(place, 20 + random.Next(16), 40, 8),
                () => plan.Difference(place, address, mask), () => plan.Sum(place, random.Next(60), mask), () => plan.CountRuns(place),
            ];
            actions[random.Next(actions.Length)]();
        }

        return plan.Words;
    }

    private static int[] WritingPlan(Random random, int buffer)
    {
        const int Entries = 12;
        var plan = new Plan();
        for (int entry = 0; entry < Entries; entry++)
        {
            (int address, int word, int skipped) =
                (buffer + (4 * random.Next(Registers)), (int)random.NextInt64(), random.Next(Math.Min(4, Entries - entry)));
            Action[] actions =
            [
                () => plan.Write(random.Next(10), address, word, random.Next(9)), () => plan.Put(address, word),
                () => plan.SkipIfAny(skipped, address, 3 << random.Next(30)), () => plan.SkipIfNone(skipped, address, 3 << random.Next(30)),
            ];
            actions[random.Next(actions.Length)]();
        }

        return plan.Words;
    }
}
