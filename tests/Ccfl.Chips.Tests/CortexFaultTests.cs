using Ccfl.Chips.Cortex;
using static Ccfl.Chips.Cortex.CortexCore;
using static Ccfl.Chips.Tests.CortexRig;
using static Ccfl.Chips.Tests.Thumb;

namespace Ccfl.Chips.Tests;

/// <summary>Faults. The numbers and bits are those of sections B1.5 and B3.2 of the ARMv7-M Architecture Reference Manual.</summary>
public class CortexFaultTests
{
    private const int HardFault = 3;
    private const int MemManage = 4;
    private const int BusFault = 5;
    private const int UsageFault = 6;
    private const int Interrupt = 16;
    private const uint Forced = 0x4000_0000;
    private const uint Guard = RamStart + 0x100;

    public static TheoryData<uint, uint, int, uint, uint> Faults => new()
    {
        // The instruction, R0, the fault, CFSR, and the address that the handler would return to.
        { Undefined, 0, UsageFault, 0x0001_0000, Start },
        { JumpToR0, Start + 0x10, UsageFault, 0x0002_0000, Start + 0x10 },
        { CallR0, 0, UsageFault, 0x0002_0000, 0 },
        { LoadThree, RamStart + 2, UsageFault, 0x0100_0000, Start },
        { StoreTwo, RamStart + 2, UsageFault, 0x0100_0000, Start },
        { LoadPair, RamStart + 1, UsageFault, 0x0100_0000, Start },
        { StorePair, RamStart + 1, UsageFault, 0x0100_0000, Start },
        { LoadExclusive, RamStart + 2, UsageFault, 0x0100_0000, Start },
        { StoreExclusive, RamStart + 2, UsageFault, 0x0100_0000, Start },
        { LoadR1, Peripheral + 2, UsageFault, 0x0100_0000, Start },
        { StoreR1, Peripheral + 2, UsageFault, 0x0100_0000, Start },
        { Divide, 0, UsageFault, 0x0200_0000, Start },
        { LoadR1, 8, MemManage, 0x82, Start },
        { StoreR1, Guard, MemManage, 0x82, Start },
        { JumpToR0, 0x11, MemManage, 0x01, 0x10 },
        { JumpToR0, Peripheral + 1, MemManage, 0x01, Peripheral },
        { JumpToR0, 0xFFFF_FFF9, MemManage, 0x01, 0xFFFF_FFF8 },
        { LoadR1, Peripheral, BusFault, 0x8200, Start },
        { StoreR1, Start, BusFault, 0x8200, Start },
        { LoadR1, RamStart + RamBytes - 2, BusFault, 0x8200, Start },
    };

    [Theory]
    [MemberData(nameof(Faults))]
    public void A_fault_goes_to_its_own_handler_if_that_is_enabled(uint instruction, uint r0, int fault, uint cfsr, uint pc)
    {
        CortexRig rig = Guarded(instruction, r0);
        rig.Enable(fault);
        rig.RunToHandler(fault);
        Assert.Equal((cfsr, 0u, pc), (Cfsr(rig), Hfsr(rig), rig.Stacked(StackedPc)));
        Assert.Equal((cfsr == 0x82 ? r0 : 0, cfsr == 0x8200 ? r0 : 0), (rig.Core.Faults.Mmfar, rig.Core.Faults.Bfar));
    }

    [Theory]
    [MemberData(nameof(Faults))]
    public void A_fault_that_is_not_enabled_escalates(uint instruction, uint r0, int fault, uint cfsr, uint pc)
    {
        CortexRig rig = Guarded(instruction, r0);
        rig.RunToHandler(HardFault);
        Assert.Equal((cfsr, Forced, pc, pc), (Cfsr(rig), Hfsr(rig), rig.Stacked(StackedPc), rig.Core.Faults.FirstPc));
        Assert.False(rig.Core.Exceptions.IsPending(fault));
    }

    [Theory]
    [InlineData(Undefined, Start + 2)]
    [InlineData(SupervisorCall, Start + 4)]
    public void What_Primask_holds_back_escalates(uint instruction, uint pc)
    {
        var rig = new CortexRig(MaskInterrupts, instruction);
        rig.Enable(UsageFault);
        rig.RunToHandler(HardFault);
        Assert.Equal((Forced, pc), (Hfsr(rig), rig.Stacked(StackedPc)));
    }

    [Fact]
    public void A_fault_in_its_own_handler_escalates()
    {
        var rig = new CortexRig(Undefined);
        rig.Enable(UsageFault);
        rig.SetHandler(UsageFault, Undefined);
        rig.RunToHandler(HardFault);
        Assert.Equal((0xFFFF_FFF1, 0x0100_0006u), (rig.Lr, rig.Stacked(StackedXpsr)));
    }

    [Fact]
    public void A_fault_in_the_HardFault_handler_locks_up_until_reset()
    {
        var rig = new CortexRig(Undefined);
        rig.SetHandler(HardFault, Undefined);
        Assert.Equal((StopReason.LockedUp, Start), (rig.Run(), rig.Core.Faults.FirstPc));
        rig.Pend(Interrupt);
        Assert.Equal((StopReason.LockedUp, 50_000), (rig.Core.Run(50_000), rig.Core.Cycles));

        rig.SetVector(1, Start + 3);
        rig.Core.Reset();
        rig.RunTo(Start + 2);
        Assert.Equal((0u, 0x0100_0000u), (Cfsr(rig), rig.Core.Xpsr));
    }

    [Fact]
    public void A_fault_under_Faultmask_locks_up() => Assert.Equal(StopReason.LockedUp, new CortexRig(MaskFaults, Undefined).Run());

    [Fact]
    public void A_breakpoint_without_a_debugger_is_a_HardFault()
    {
        var rig = new CortexRig(Breakpoint);
        rig.SetHandler(HardFault, Spin);
        rig.Core.HaltsAtBreakpoint = false;
        Assert.Equal((StopReason.BudgetUsed, HardFault), (rig.Run(), rig.Core.CurrentException));
        Assert.Equal((0x8000_0000, Start), (Hfsr(rig), rig.Stacked(StackedPc)));
    }

    [Theory]
    [InlineData(LoadR1Moving, Guard)]
    [InlineData(StoreR1Moving, Guard)]
    [InlineData(LoadThree, Guard - 8)]
    [InlineData(StoreTwo, Guard - 4)]
    [InlineData(LoadPair, Guard - 4)]
    public void An_instruction_that_faults_changes_no_register_and_keeps_its_place_in_an_IT_block(uint instruction, uint r0)
    {
        var rig = new CortexRig(IfEqualElse, instruction);
        rig.Core.Guards.Add(Guard, 32);
        rig.Core.Apsr = 0x4000_0000;
        rig.Core.Registers[0] = r0;
        rig.Core.Registers[1] = 11;
        rig.RunToHandler(HardFault);
        Assert.Equal((r0, 11u), (rig.Stacked(0), rig.Stacked(1)));
        Assert.Equal((Start + 2, 0x4100_0C00u), (rig.Stacked(StackedPc), rig.Stacked(StackedXpsr)));
        Assert.Equal(Guard, rig.Core.Faults.Mmfar);
    }

    [Theory]
    [InlineData(LoadR1, Guard - 4, false)]
    [InlineData(LoadR1, Guard - 3, true)]
    [InlineData(StoreR1, Guard - 1, true)]
    [InlineData(LoadByteR1, Guard - 1, false)]
    [InlineData(LoadByteR1, Guard + 31, true)]
    [InlineData(LoadR1, Guard + 32, false)]
    [InlineData(LoadByteR1, RamStart + RamBytes - 1, false)]
    public void A_guard_stops_exactly_the_accesses_that_touch_it(uint instruction, uint r0, bool faults) =>
        Guarded(instruction, r0).RunTo(faults ? HandlerOf(HardFault) : Start + 2);

    [Fact]
    public void A_guard_that_the_bus_puts_on_flash_stops_code_that_runs_into_it()
    {
        var rig = new CortexRig(StoreR1, Nop, Divide);
        rig.Core.Registers[0] = Peripheral;
        rig.OnAccess = () => rig.Core.Guards.Add(Start + 6, 32);
        rig.RunToHandler(HardFault);
        Assert.Equal((1u, Start + 4), (Cfsr(rig), rig.Stacked(StackedPc)));
    }

    [Fact]
    public void Cleared_guards_stop_nothing()
    {
        CortexRig rig = Guarded(LoadR1, Guard);
        rig.Core.Guards.Clear();
        rig.RunTo(Start + 2);
    }

    [Theory]
    [InlineData(true, MemManage)]
    [InlineData(false, HardFault)]
    public void A_stack_that_overflows_into_a_guard_reaches_a_handler_though_no_frame_can_be_written(bool isEnabled, int handler)
    {
        var rig = new CortexRig(PushLr, BackOne);
        rig.Core.Guards.Add(Guard - 64, 64);
        rig.Core.Exceptions.SetEnabled(MemManage, isEnabled);
        rig.RunToHandler(handler);
        Assert.Equal((0x92u, Guard - 8, Guard - 32), (Cfsr(rig), rig.Core.Faults.Mmfar, rig.Sp));
        Assert.All(rig.Ram[..0x100], value => Assert.Equal(0, value));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_HardFault_handler_passes_the_guards_unless_told_not_to(bool applyInHardFault)
    {
        CortexRig rig = Guarded(LoadR1, Guard);
        rig.SetHandler(HardFault, LoadR1);
        rig.Core.Guards.ApplyInHardFault = applyInHardFault;
        Assert.Equal(applyInHardFault ? StopReason.LockedUp : StopReason.Breakpoint, rig.Run());
    }

    [Fact]
    public void A_bus_error_while_stacking_an_interrupt_takes_its_place_and_leaves_it_pending()
    {
        CortexRig rig = Guarded(Nop, 0);
        rig.Core.Registers[13] = RamStart;
        rig.Enable(BusFault, 0x10);
        rig.Pend(Interrupt, 0x20);
        rig.RunToHandler(BusFault);
        Assert.Equal((0x1000u, RamStart - 32, true), (Cfsr(rig), rig.Sp, rig.Core.Exceptions.IsPending(Interrupt)));
    }

    [Theory]
    [InlineData(Guard, 0x08u)]
    [InlineData(Peripheral, 0x0800u)]
    public void A_fault_while_unstacking_leaves_the_frame_where_it_is(uint stack, uint cfsr)
    {
        CortexRig rig = Guarded(Nop, stack);
        rig.SetHandler(Interrupt, SpFromR0, Return);
        rig.Pend(Interrupt);
        rig.RunToHandler(HardFault);
        Assert.Equal((cfsr, stack, 0xFFFF_FFF9), (Cfsr(rig), rig.Sp, rig.Lr));
    }

    [Theory]
    [InlineData(0xFFFF_FFF5)]
    [InlineData(0xFFFF_FFF8)]
    [InlineData(0xFFFF_FFF1)]
    public void A_bad_exception_return_is_a_UsageFault_on_the_same_frame(uint exceptionReturn)
    {
        CortexRig rig = Guarded(Nop, exceptionReturn);
        rig.SetHandler(Interrupt, JumpToR0);
        rig.Enable(UsageFault);
        rig.Pend(Interrupt);
        rig.RunToHandler(UsageFault);
        Assert.Equal((0x0004_0000u, exceptionReturn, StackTop - 32), (Cfsr(rig), rig.Lr, rig.Sp));
    }

    [Fact]
    public void A_frame_that_claims_a_handler_cannot_return_to_a_thread()
    {
        var rig = new CortexRig();
        rig.SetHandler(Interrupt, StoreR1, Return);
        rig.Core.Registers[0] = StackTop - 4;
        rig.Core.Registers[1] = 0x0100_01FF;
        rig.Pend(Interrupt);
        rig.RunToHandler(HardFault);
        Assert.Equal(0x0004_0000u, Cfsr(rig));
    }

    [Fact]
    public void A_vector_without_its_Thumb_bit_faults_at_the_first_instruction()
    {
        var rig = new CortexRig();
        rig.SetVector(1, Start);
        rig.Core.Reset();
        rig.RunToHandler(HardFault);
        Assert.Equal((0x0002_0000u, 0u), (Cfsr(rig), rig.Stacked(StackedXpsr)));
    }

    [Fact]
    public void A_vector_that_cannot_be_read_is_a_HardFault()
    {
        CortexRig rig = Guarded(Nop, 0);
        BitConverter.GetBytes(HandlerOf(HardFault) | 1).CopyTo(rig.Ram, RamBytes - 0x80 + (4 * HardFault));
        rig.Core.VectorTable = RamStart + RamBytes - 0x80;
        rig.Pend(40);
        rig.RunToHandler(HardFault);
        Assert.Equal(2u, Hfsr(rig));
    }

    [Fact]
    public void With_no_vector_table_at_all_the_core_locks_up()
    {
        CortexRig rig = Guarded(Undefined, 0);
        rig.Core.VectorTable = Peripheral;
        Assert.Equal(StopReason.LockedUp, rig.Run());
        rig.Core.Reset(Peripheral);
        Assert.Equal(StopReason.LockedUp, rig.Run());
    }

    private static uint Cfsr(CortexRig rig) => (uint)rig.Core.Faults.Cfsr;

    private static uint Hfsr(CortexRig rig) => (uint)rig.Core.Faults.Hfsr;

    /// <summary>One instruction, where all that can fault does: two guards, a bus that refuses everything, and division by zero.</summary>
    private static CortexRig Guarded(uint instruction, uint r0)
    {
        var rig = new CortexRig(instruction);
        rig.Core.Registers[0] = r0;
        rig.Core.Guards.Add(0, 0x1000);
        rig.Core.Guards.Add(Guard, 32);
        rig.Core.TrapsDivideByZero = true;
        rig.OnAccess = () => rig.Core.FailAccess(AccessFault.Bus);
        return rig;
    }
}
