using Ccfl.Chips.Cortex;
using static Ccfl.Chips.Cortex.CortexCore;
using static Ccfl.Chips.Tests.CortexRig;
using static Ccfl.Chips.Tests.Thumb;

namespace Ccfl.Chips.Tests;

/// <summary>Reset, interrupts and sleep. Expected values follow section B1.5 of the ARMv7-M Architecture Reference Manual.</summary>
public class CortexExceptionTests
{
    private const int First = 16;
    private const int Second = 17;
    private const int Last = 127;

    [Fact]
    public void Reset_takes_the_stack_and_the_entry_from_the_vector_table()
    {
        var rig = new CortexRig();
        rig.SetVector(0, 0x2000_0403);
        rig.SetVector(1, 0x0020_0501);
        rig.Core.Reset(FlashStart);
        Assert.Equal((0x2000_0400u, 0xFFFF_FFFFu, 0x0100_0000u), (rig.Sp, rig.Lr, rig.Core.Xpsr));
        rig.RunTo(0x0020_0500);
    }

    [Fact]
    public void An_interrupt_stacks_eight_words_and_enters_its_handler()
    {
        var rig = new CortexRig();
        for (int number = 0; number <= 12; number++)
            rig.Core.Registers[number] = 100 + (uint)number;
        rig.Core.Apsr = 0xA800_0000;
        rig.Pend(Last);
        rig.RunToHandler(Last);
        Assert.Equal([100, 101, 102, 103, 112, 0xFFFF_FFFF, Start, 0xA900_0000], Enumerable.Range(0, 8).Select(rig.Stacked));
        Assert.Equal((StackTop - 32, 0xFFFF_FFF9), (rig.Sp, rig.Lr));
        Assert.Equal((false, true), (rig.Core.Exceptions.IsPending(Last), rig.Core.Exceptions.IsActive(Last)));
    }

    [Theory]
    [InlineData(Nop, Return)]
    [InlineData(PushLr, PopPc)]
    public void A_return_restores_what_the_handler_changed(uint prologue, uint epilogue)
    {
        var rig = new CortexRig();
        rig.SetHandler(First, prologue, ClearR0, CountInR5, epilogue);
        rig.Core.Registers[0] = 77;
        rig.Core.Apsr = 0x9000_0000;
        rig.Pend(First);
        rig.RunTo(Start);
        Assert.Equal((77u, 1u), (rig.Core.Registers[0], rig.Core.Registers[5]));
        Assert.Equal((StackTop, 0xFFFF_FFFF, 0x9100_0000), (rig.Sp, rig.Lr, rig.Core.Xpsr));
        Assert.False(rig.Core.Exceptions.IsActive(First));
    }

    [Fact]
    public void A_frame_is_padded_to_a_multiple_of_eight_and_the_return_undoes_that()
    {
        var rig = new CortexRig();
        rig.SetHandler(First, Nop, Return);
        rig.Core.Registers[13] = StackTop - 4;
        rig.Pend(First);
        rig.Step();
        Assert.Equal((StackTop - 40, 0x0100_0200u), (rig.Sp, rig.Stacked(StackedXpsr)));
        rig.RunTo(Start);
        Assert.Equal((StackTop - 4, 0x0100_0000u), (rig.Sp, rig.Core.Xpsr));
    }

    [Fact]
    public void A_thread_on_the_process_stack_is_stacked_there_and_its_handler_uses_the_main_one()
    {
        var rig = new CortexRig(ControlFromR0, SupervisorCall);
        rig.SetHandler(11, IpsrToR4, Return);
        rig.Core.Registers[0] = 2;
        rig.Core.ProcessStackPointer = RamStart + 0x100;
        rig.Step();
        rig.Step();
        rig.Step();
        Assert.Equal((StackTop, RamStart + 0xE0, 0xFFFF_FFFD, 0u), (rig.Sp, rig.Core.ProcessStackPointer, rig.Lr, rig.Core.Control));
        rig.RunTo(Start + 6);
        Assert.Equal((RamStart + 0x100, 2u, 11u), (rig.Sp, rig.Core.Control, rig.Core.Registers[4]));
    }

    [Fact]
    public void An_IT_block_goes_on_after_an_interrupt_and_does_not_reach_into_the_handler()
    {
        var rig = new CortexRig(IfEqualElse, CountInR4, CountInR5);
        rig.SetHandler(First, CountInR4, Return);
        rig.Step();
        rig.Pend(First);
        rig.Step();
        Assert.Equal(0x0100_0C00u, rig.Stacked(StackedXpsr));
        rig.RunTo(Start + 6);
        Assert.Equal((1u, 1u), (rig.Core.Registers[4], rig.Core.Registers[5]));
    }

    [Theory]
    [InlineData(0x20, 0x10, Second)]
    [InlineData(0x10, 0x20, First)]
    [InlineData(0x10, 0x10, First)]
    [InlineData(0x1F, 0x10, First)]
    public void The_lowest_priority_in_four_bits_goes_first_and_then_the_lowest_number(int first, int second, int taken)
    {
        var rig = new CortexRig();
        rig.Pend(First, first);
        rig.Pend(Second, second);
        rig.RunToHandler(taken);
    }

    [Theory]
    [InlineData(0x20, 0, true)]
    [InlineData(0x30, 0, false)]
    [InlineData(0x20, 3, true)]
    [InlineData(0x20, 4, false)]
    public void Only_a_more_urgent_group_preempts_a_handler(int priority, int priorityGroup, bool preempts)
    {
        var rig = new CortexRig();
        rig.Core.Exceptions.PriorityGroup = priorityGroup;
        rig.Pend(First, 0x30);
        rig.RunToHandler(First);
        rig.Pend(Second, priority);
        rig.RunToHandler(preempts ? Second : First);
        Assert.Equal(preempts ? 0xFFFF_FFF1 : 0xFFFF_FFF9, rig.Lr);
    }

    [Fact]
    public void A_nested_handler_returns_to_the_one_below()
    {
        var rig = new CortexRig();
        rig.SetHandler(Second, CountInR4, Return);
        rig.Pend(First, 0x30);
        rig.RunToHandler(First);
        rig.Pend(Second, 0x20);
        rig.RunToHandler(First);
        Assert.Equal((1u, StackTop - 32), (rig.Core.Registers[4], rig.Sp));
    }

    [Theory]
    [InlineData(0x40, 0x30, true)]
    [InlineData(0x40, 0x40, false)]
    [InlineData(0, 0xF0, true)]
    public void Basepri_holds_back_its_own_priority_and_the_less_urgent(byte basepri, int priority, bool isTaken)
    {
        var rig = new CortexRig();
        rig.Core.Basepri = basepri;
        rig.Pend(First, priority);
        rig.RunTo(isTaken ? HandlerOf(First) : Start);
    }

    [Fact]
    public void A_disabled_interrupt_stays_pending()
    {
        var rig = new CortexRig();
        rig.Core.Exceptions.SetPending(First, true);
        rig.RunTo(Start);
        rig.Enable(First);
        rig.RunToHandler(First);
    }

    [Fact]
    public void An_NMI_passes_both_masks()
    {
        var rig = new CortexRig(MaskInterrupts, MaskFaults);
        rig.RunTo(Start + 4);
        rig.Core.Exceptions.SetPending(2, true);
        rig.RunToHandler(2);
    }

    [Fact]
    public void A_return_clears_Faultmask()
    {
        var rig = new CortexRig();
        rig.SetHandler(First, MaskFaults, Return);
        rig.Pend(First);
        rig.Step();
        Assert.True(rig.Core.Faultmask);
        rig.RunTo(Start);
        Assert.False(rig.Core.Faultmask);
    }

    [Fact]
    public void An_interrupt_that_the_bus_pends_comes_before_the_next_instruction()
    {
        var rig = new CortexRig(StoreR1, CountInR4);
        rig.Core.Registers[0] = Peripheral;
        rig.OnAccess = () => rig.Pend(First);
        rig.RunToHandler(First);
        Assert.Equal(Start + 2, rig.Stacked(StackedPc));
    }

    [Fact]
    public void The_vector_table_can_move_to_RAM()
    {
        var rig = new CortexRig();
        BitConverter.GetBytes(Start + 0x21).CopyTo(rig.Ram, 0x200 + (4 * First));
        rig.Core.VectorTable = RamStart + 0x200;
        rig.Pend(First);
        rig.RunTo(Start + 0x20);
    }

    [Fact]
    public void An_interrupt_between_an_exclusive_load_and_its_store_fails_the_store()
    {
        var rig = new CortexRig(LoadExclusive, StoreExclusive);
        rig.SetHandler(First, Return);
        rig.Core.Registers[0] = RamStart;
        rig.Step();
        rig.Core.Registers[1] = 9;
        rig.Pend(First);
        rig.RunTo(Start + 8);
        Assert.Equal((1u, 0), (rig.Core.Registers[2], rig.Ram[0]));
    }

    [Fact]
    public void WFI_returns_at_once_and_then_sleeps_through_each_budget_until_an_interrupt()
    {
        var rig = new CortexRig(Wfi);
        Assert.Equal(StopReason.Asleep, rig.Core.Run(1000));
        Assert.InRange(rig.Core.Cycles, 1, 10);
        Assert.Equal((StopReason.Asleep, 5000), (rig.Core.Run(5000), rig.Core.Cycles));
        rig.Pend(First);
        rig.RunToHandler(First);
        Assert.Equal(Start + 2, rig.Stacked(StackedPc));
    }

    [Fact]
    public void With_Primask_set_an_interrupt_wakes_WFI_and_is_taken_only_when_unmasked()
    {
        var rig = new CortexRig(MaskInterrupts, Wfi, CountInR4, UnmaskInterrupts, CountInR5);
        Assert.Equal(StopReason.Asleep, rig.Run());
        rig.Pend(First);
        rig.RunToHandler(First);
        Assert.Equal((1u, 0u), (rig.Core.Registers[4], rig.Core.Registers[5]));
    }

    [Fact]
    public void WFI_does_not_sleep_with_an_interrupt_pending_unless_Basepri_masks_it()
    {
        var rig = new CortexRig(Wfi, StoreR1, Wfi);
        rig.Core.Primask = true;
        rig.Core.Registers[0] = Peripheral;
        rig.OnAccess = () => rig.Core.Basepri = 0x40;
        rig.Pend(First, 0x40);
        Assert.Equal((StopReason.Asleep, Start + 6), (rig.Run(), rig.Core.Pc));
    }

    [Fact]
    public void WFE_uses_up_an_event_and_sleeps_without_one()
    {
        var rig = new CortexRig(Sev, Wfe, Wfe);
        Assert.Equal((StopReason.Asleep, Start + 6), (rig.Run(), rig.Core.Pc));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_disabled_interrupt_wakes_WFE_only_with_SEVONPEND(bool sevOnPend)
    {
        var rig = new CortexRig(Wfe);
        rig.Core.Exceptions.PendingIsEvent = sevOnPend;
        rig.Run();
        rig.Core.Exceptions.SetPending(First, true);
        Assert.Equal(sevOnPend ? StopReason.Breakpoint : StopReason.Asleep, rig.Run());
    }
}
