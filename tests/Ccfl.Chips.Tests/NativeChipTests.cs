using Ccfl.Chips.Stm32;
using Ccfl.Chips.Stm32.Native;
using Ccfl.Circuits.Timing;
using Ccfl.Hal.Stm32F767.Registers;
using Ccfl.Image.Layout;

namespace Ccfl.Chips.Tests;

/// <summary>The STM32's system peripherals, worked by hand. A start-up that the real chip would not survive must not pass here.</summary>
public class NativeChipTests
{
    private const int RccControl = Peripheral.RCC + Rcc.CR, Pll = Peripheral.RCC + Rcc.PLLCFGR, Switch = Peripheral.RCC + Rcc.CFGR;
    private const int Regulator = Peripheral.PWR + Pwr.CR1, Latency = Peripheral.Flash + Flash.ACR;
    private const int Apb1 = Peripheral.RCC + Rcc.APB1ENR, Timer = Peripheral.TIM2;

    // From 16 MHz to 216 MHz, in the numbers of ST's stm32f767xx.h: M = 8, N = 216, P = 2, and the buses divided by 4 and 2.
    private static readonly (int Address, int Value)[] StartUp =
    [
        (Apb1, 0x1000_0000), (Pll, 0x2900_3608), (RccControl, 0x0100_0083), (Regulator, 0x1_C000), (Regulator, 0x3_C000),
        (Latency, 7), (Switch, 0x9402),
    ];

    private readonly Scheduler _scheduler = new(Stm32F767.ClockHz);
    private readonly NativeStm32F767 _chip;

    public NativeChipTests() => _chip = new NativeStm32F767(_scheduler, MemoryMap.DmaPage, MemoryMap.DmaPageBytes);

    [Theory]
    [InlineData(0, Apb1, 0x1000_0002, "forbids switching to over-drive while a peripheral has its clock")]
    [InlineData(1, Pll, 0x2900_3604, "forbids a PLL that takes 4 MHz")]
    [InlineData(1, Pll, 0x2900_3208, "a clock of 200 MHz is not modelled")]
    [InlineData(1, Pll, 0x2940_3604, "a PLL that is not locked")]
    [InlineData(3, Regulator, 0x3_C000, "forbids switching to over-drive before it is ready")]
    [InlineData(4, Regulator, 0x1_C000, "forbids 216 MHz without the regulator's over-drive")]
    [InlineData(5, Latency, 6, "forbids 216 MHz with fewer than 7 wait states")]
    [InlineData(5, Pll, 0, "forbids changing PLLCFGR while the PLL is on")]
    [InlineData(6, Switch, 0x0002, "running the buses at other than")]
    public void A_wrong_step_of_the_start_up_is_an_error_that_names_it(int step, int address, int value, string message)
    {
        (int, int)[] steps = [.. StartUp];
        steps[step] = (address, value);
        AssertRefuses(message, () => Write(steps));
    }

    [Fact]
    public void A_timer_is_refused_until_the_clocks_are_as_its_model_assumes() =>
        AssertRefuses("TIM2: running before", () => Write((Apb1, Rcc.APB1ENR_TIM2EN), (Timer + Tim.PSC, 107)));

    [Fact]
    public void A_serial_rate_that_the_line_could_not_read_is_refused()
    {
        Write([.. StartUp, (Peripheral.RCC + Rcc.APB2ENR, Rcc.APB2ENR_USART6EN), (Peripheral.USART6 + Usart.BRR, 54_000_000 / 115_200)]);
        AssertRefuses("baud on a line of 115200", () => Write((Peripheral.USART6 + Usart.CR1, Usart.CR1_UE)));
    }

    [Fact]
    public void TIM2_counts_past_16_bits_and_flags_only_a_compare_that_is_still_ahead()
    {
        Write([.. StartUp, (Apb1, Rcc.APB1ENR_TIM2EN), (Timer + Tim.PSC, 107), (Timer + Tim.EGR, Tim.EGR_UG), (Timer + Tim.SR, 0)]);

        // A millisecond passes after each write.
        Write((Timer + Tim.CR1, Tim.CR1_CEN), (Timer + Tim.CCR1, 999));
        _scheduler.RunUntil(_scheduler.Now + _scheduler.ToClocks(0.098));
        Assert.Equal((100_000, 0), (_chip.Read(Timer + Tim.CNT), _chip.Read(Timer + Tim.SR)));
        Write((Timer + Tim.CCR1, 100_500));
        Assert.Equal(Tim.SR_CC1IF, _chip.Read(Timer + Tim.SR));
    }

    [Fact]
    public void The_watchdogs_flag_outlasts_its_reset_until_it_is_cleared()
    {
        const int Causes = Peripheral.RCC + Rcc.CSR;
        Write((Latency, 3), (Peripheral.IWDG + Iwdg.KR, 0xCCCC));
        _scheduler.RunUntil(_scheduler.ToClocks(0.52));
        Assert.Equal((0, Rcc.CSR_WDGRSTF), (_chip.Read(Latency), _chip.Read(Causes)));
        Write((Causes, Rcc.CSR_RMVF));
        Assert.Equal(0, _chip.Read(Causes));
    }

    private static void AssertRefuses(string message, Action action) =>
        Assert.Contains(message, Assert.Throws<NotModelledException>(action).Message, StringComparison.Ordinal);

    private void Write(params (int Address, int Value)[] steps)
    {
        foreach ((int address, int value) in steps)
        {
            _chip.Write(address, value);
            _scheduler.RunUntil(_scheduler.Now + _scheduler.ToClocks(1e-3));
        }
    }
}
