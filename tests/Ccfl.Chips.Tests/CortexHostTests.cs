using Ccfl.Chips.Cortex;
using static Ccfl.Chips.Cortex.CortexCore;
using static Ccfl.Chips.Tests.CortexRig;
using static Ccfl.Chips.Tests.Thumb;

namespace Ccfl.Chips.Tests;

/// <summary>What the core's host sees: budgets, cycles, the bus, and refusals.</summary>
public class CortexHostTests
{
    private const int TakenBranch = CycleTable.Branch + CycleTable.Refill;

    [Fact]
    public void An_endless_loop_ends_at_the_budget()
    {
        var rig = new CortexRig(Spin);
        Assert.Equal(StopReason.BudgetUsed, rig.Core.Run(100 * TakenBranch));
        Assert.Equal((100 * TakenBranch, 100), (rig.Core.Cycles, rig.Core.Instructions));
        Assert.Equal((StopReason.BudgetUsed, 100), (rig.Core.Run(0), rig.Core.Instructions));
    }

    [Theory]
    [InlineData(CountInR4, CycleTable.Simple)]
    [InlineData(0xEB01_0182, CycleTable.Shifted)]       // add.w r1, r1, r2, lsl #2
    [InlineData(0xFAB1_F181, CycleTable.Shifted)]       // clz r1, r1
    [InlineData(0xF381_0108, CycleTable.Saturate)]      // usat r1, #8, r1
    [InlineData(0xFBA1_1202, CycleTable.Multiply)]      // umull r1, r2, r1, r2
    [InlineData(0xD000, CycleTable.Branch)]             // beq .+4
    [InlineData(0xD100, TakenBranch)]                   // bne .+4
    [InlineData(0xE8D0_F001, CycleTable.Load + TakenBranch)]    // tbb [r0, r1]
    [InlineData(Divide, CycleTable.Divide)]
    [InlineData(LoadR1, CycleTable.Load)]
    [InlineData(StoreR1, CycleTable.Store)]
    [InlineData(LoadThree, CycleTable.Load + (2 * CycleTable.FurtherRegister))]
    [InlineData(StorePair, CycleTable.Store + CycleTable.FurtherRegister)]
    [InlineData(PopPc, CycleTable.Load + CycleTable.FurtherRegister + CycleTable.Refill)]
    [InlineData(MaskInterrupts, CycleTable.System)]
    public void An_instruction_costs_what_the_table_says(uint instruction, int cycles)
    {
        var rig = new CortexRig(instruction);
        rig.Core.Registers[0] = RamStart;
        rig.Step();
        Assert.Equal(cycles, rig.Core.Cycles);
    }

    [Fact]
    public void Flash_makes_the_core_wait_at_each_new_line_each_read_and_each_taken_branch()
    {
        const int Wait = 7;
        var rig = new CortexRig(Nop, LoadR1, Nop, Nop, Nop, Nop, Nop, Divide, Spin);
        List<long> waits = [];
        long[] bare = [1, CycleTable.Load, 1, 1, 1, 1, 1, CycleTable.Divide, TakenBranch];
        rig.Core.Registers[0] = FlashAliasStart + 4;
        rig.Core.FlashWaitStates = Wait;
        rig.Core.Executed = (_, cycles) => waits.Add(cycles - bare[waits.Count]);
        rig.Core.Run(bare.Sum() + (4 * Wait));
        Assert.Equal([Wait, Wait, 0, 0, 0, 0, 0, Wait, Wait], waits);
    }

    [Fact]
    public void A_listener_hears_of_every_cycle_and_changes_nothing()
    {
        Dictionary<uint, long> profile = [];
        CortexRig[] rigs = [new(CountInR4, BackOne), new(CountInR4, BackOne)];
        rigs[0].Core.Executed = (address, cycles) => profile[address] = profile.GetValueOrDefault(address) + cycles;
        foreach (CortexRig rig in rigs)
        {
            rig.SetHandler(16, Return);
            rig.Pend(16);
            rig.Run();
        }

        Assert.Equal((rigs[1].Core.Cycles, rigs[1].Core.Registers[4]), (profile.Values.Sum(), rigs[0].Core.Registers[4]));
        Assert.Equal(rigs[0].Core.Registers[4] * CycleTable.Simple, profile[Start]);
        Assert.Equal(CycleTable.ExceptionEntry + TakenBranch + CycleTable.ExceptionReturn, profile[HandlerOf(16)]);
    }

    [Fact]
    public void The_bus_sees_the_time_and_the_place_and_can_stall_and_stop_the_core()
    {
        const int AtAccess = CycleTable.Simple + CycleTable.Store + CycleTable.BusAccess;
        var rig = new CortexRig(Nop, StoreR1Moving, CountInR4);
        rig.Core.Registers[0] = Peripheral;
        rig.OnAccess = () =>
        {
            Assert.Equal((AtAccess, Start + 2), (rig.Core.Cycles, rig.Core.InstructionAddress));
            rig.Core.Stall(100);
            rig.Core.RequestStop();
        };
        Assert.Equal(StopReason.Requested, rig.Run());
        Assert.Equal((AtAccess + 100, Start + 6, Peripheral + 4), (rig.Core.Cycles, rig.Core.Pc, rig.Core.Registers[0]));
        rig.RunTo(Start + 8);
    }

    [Theory]
    [InlineData(FlashStart)]
    [InlineData(FlashAliasStart)]
    public void Flash_reads_at_both_addresses_and_a_write_to_it_goes_to_the_bus(uint flash)
    {
        var rig = new CortexRig(StoreR1, LoadR1);
        rig.Core.Registers[0] = flash;
        rig.RunTo(Start + 4);
        Assert.Equal(StackTop, rig.Core.Registers[1]);
        Assert.Equal([flash], rig.BusAddresses);
    }

    [Fact]
    public void The_stack_pointer_has_no_low_bits()
    {
        var rig = new CortexRig(SpFromR0);
        rig.Core.Registers[0] = RamStart + 7;
        rig.Step();
        Assert.Equal(RamStart + 4, rig.Sp);
    }

    [Theory]
    [InlineData(0xEE30_0A20, "0xEE300A20 at 0x08000402 is not modelled")]       // vadd.f32 s0, s0, s1
    [InlineData(0xFA81_F042, "0xFA81F042 at 0x08000402 is not modelled")]       // uadd8 r0, r1, r2
    [InlineData(0xFFFF_FFFF, "0xFFFFFFFF at 0x08000402 is not modelled")]       // Erased flash.
    [InlineData(0xB400, "0xB400 at 0x08000402 is not modelled, or is unpredictable")]           // A push of nothing.
    [InlineData(0xFB0D_F000, "0xFB0DF000 at 0x08000402 is not modelled, or is unpredictable")]  // A product of SP.
    [InlineData(ControlFromR0, "0xF3808814 at 0x08000402 sets CONTROL for unprivileged")]
    public void An_instruction_that_is_not_modelled_is_named(uint instruction, string message)
    {
        var rig = new CortexRig(Nop, instruction);
        rig.Core.Registers[0] = 1;
        AssertRefuses(rig, message);
    }

    [Fact]
    public void A_branch_in_the_middle_of_an_IT_block_is_refused() =>
        AssertRefuses(new CortexRig(IfEqualElse, Return), "0x4770 at 0x08000402 is unpredictable at this place in an IT block");

    [Fact]
    public void A_return_to_a_floating_point_frame_is_refused()
    {
        var rig = new CortexRig(SupervisorCall);
        rig.SetHandler(11, JumpToR0);
        rig.Core.Registers[0] = 0xFFFF_FFE9;
        AssertRefuses(rig, "returns to a floating-point frame");
    }

    [Theory]
    [InlineData(RamStart, "running code at 0x20000000, outside the image in flash")]
    [InlineData(FlashStart + FlashBytes, "running code at 0x08001000, outside the image in flash")]
    [InlineData(FlashStart + FlashBytes - 2, "0xF000... at 0x08000FFE is cut off")]
    public void Running_out_of_the_image_is_refused(uint target, string message)
    {
        var rig = new CortexRig(JumpToR0);
        rig.Place(FlashStart + FlashBytes - 2, [0xF000]);
        rig.Core.Registers[0] = target | 1;
        AssertRefuses(rig, message);
    }

    [Fact]
    public void Random_bytes_end_in_a_stop_or_a_refusal()
    {
        int seeds = (10 * Soak.SeedCount) ?? 2000;
        for (int seed = 0; seed < seeds; seed++)
        {
            var random = new Random(seed);
            var rig = new CortexRig();
            random.NextBytes(rig.Flash.AsSpan(random.Next(4) == 0 ? 0 : (int)(Start - FlashStart)));
            rig.Core.Reset();
            rig.Core.HaltsAtBreakpoint = false;
            rig.Core.Guards.Add(0, 0x1000);
            Exception? failure = Record.Exception(() => rig.Run());
            Assert.True(failure is null or NotModelledException, $"Seed {seed}: {failure}");
            Assert.InRange(rig.Core.Cycles, 0, 10_500);
        }
    }

    [Fact]
    public void Decoding_running_and_faulting_allocate_nothing()
    {
        static long Allocated()
        {
            var rig = new CortexRig(PushLr, Divide, LoadR1, SupervisorCall, Undefined);
            rig.SetHandler(11, Return);
            rig.SetHandler(3, CountInR4, Return);
            rig.Core.Registers[0] = FlashStart;
            long before = GC.GetAllocatedBytesForCurrentThread();
            rig.Run();
            long after = GC.GetAllocatedBytesForCurrentThread();
            Assert.True(rig.Core.Registers[4] > 100);
            return after - before;
        }

        // The first run builds the decoder's tables.
        Allocated();
        Assert.Equal(0, Allocated());
    }

    private static void AssertRefuses(CortexRig rig, string message) =>
        Assert.Contains(message, Assert.Throws<NotModelledException>(() => rig.Run()).Message, StringComparison.Ordinal);
}
