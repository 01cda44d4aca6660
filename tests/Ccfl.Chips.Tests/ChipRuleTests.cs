using Ccfl.Circuits.Timing;
using Ccfl.Hal.Stm32F767.Registers;
using Espressif = Ccfl.Hal.Esp32S3.Registers;

namespace Ccfl.Chips.Tests;

/// <summary>What the emulated chips refuse, and what their pins do when left alone.</summary>
public class ChipRuleTests
{
    private const int Saradc = Espressif.Peripheral.APB_SARADC, FastScan = Espressif.Saradc.CTRL2_SARADC_TIMER_EN | (29 << 12);

    [Theory]
    [InlineData("stm32f767", 0x40004400, 0, "0x40004400")]
    [InlineData("stm32f767", Peripheral.TIM1 + 0x0C, 1, "TIM1: the register at offset 0x0C")]
    [InlineData("stm32f767", Peripheral.TIM1 + Tim.CR1, 0x20, "TIM1: CR1 with bits 0x00000020")]
    [InlineData("stm32f767", Peripheral.TIM1 + Tim.SMCR, 3, "SMCR.SMS = 3")]
    [InlineData("stm32f767", Peripheral.TIM9 + Tim.BDTR, 0, "TIM9")]
    [InlineData("stm32f767", Peripheral.GPIOE + Gpio.AFRH, 0x70, "alternate function 7 of PE9")]
    [InlineData("esp32s3", 0x60000000, 0, "0x60000000")]
    [InlineData("esp32s3", Espressif.Peripheral.MCPWM0 + Espressif.Mcpwm.TIMER0_CFG1, 2 | (3 << 3), "TIMERn_CFG1")]
    [InlineData("esp32s3", Espressif.Peripheral.MCPWM1 + Espressif.Mcpwm.DB0_CFG, 1, "DBn_CFG")]
    public void What_is_not_modelled_is_an_error_that_names_it(string mcu, int address, int value, string name) =>
        Assert.Contains(name, Refusal(mcu, address, value), StringComparison.Ordinal);

    [Theory]
    [InlineData("stm32f767", Peripheral.TIM1 + Tim.BDTR, Tim.BDTR_BK2E | Tim.BDTR_OSSI, "BDTR.BK2E without both OSSR and OSSI")]
    [InlineData("stm32f767", Peripheral.TIM8 + Tim.BDTR, Tim.BDTR_BK2E | Tim.BDTR_OSSR, "BDTR.BK2E without both OSSR and OSSI")]
    [InlineData("stm32f767", Peripheral.TIM1 + Tim.SMCR, 0x54, "changing SMCR.TS")]
    [InlineData("stm32f767", Peripheral.GPIOF + Gpio.PUPDR, 3, "PUPDR = 3 for PF0")]
    [InlineData("stm32f767", Peripheral.ADC1 + Adc.SMPR1, 6 << 21, "sampling the internal reference for less than 10 µs")]
    [InlineData("esp32s3", Espressif.Peripheral.IO_MUX + Espressif.IoMux.GPIO0 + (4 * 27), 0, "using GPIO27")]
    [InlineData("esp32s3", Saradc + Espressif.Saradc.CTRL2, FastScan, "more than 83,333 conversions")]
    public void What_the_maker_forbids_is_an_error_that_says_so(string mcu, int address, int value, string name) =>
        Assert.Contains($"maker forbids {name}", Refusal(mcu, address, value), StringComparison.Ordinal);

    [Theory]
    [InlineData("stm32f767", Peripheral.GPIOB, "GPIOB: its clock is off")]
    [InlineData("esp32s3", Espressif.Peripheral.MCPWM0 + Espressif.Mcpwm.INT_RAW, "MCPWM0: its clock is off")]
    public void A_peripheral_without_its_clock_is_an_error_too(string mcu, int address, string message) =>
        Assert.Contains(
            message, Assert.Throws<NotModelledException>(() => new BareChip(mcu).Chip.Read(address)).Message, StringComparison.Ordinal);

    // Against 30 kΩ to 3.3 V: 4.7 kΩ gives 0.45 V, 22 kΩ gives 1.4 V and 220 kΩ gives 2.9 V.
    [Theory]
    [InlineData(4.7e3, false)]
    [InlineData(22e3, null)]
    [InlineData(220e3, true)]
    [InlineData(null, true)]
    public void A_pull_down_divides_with_the_images_pull_up(double? ohms, bool? level)
    {
        Pin pin = new BareChip("stm32f767")["Gate"];
        pin.PullDownOhms = ohms;
        Assert.Equal(level, pin.IsFloating ? null : pin.Wire.IsHigh);
    }

    [Theory]
    [InlineData("stm32f767")]
    [InlineData("esp32s3")]
    public void An_unconnected_input_reads_either_way(string mcu)
    {
        var chip = new BareChip(mcu);
        chip.Start();
        HashSet<bool> levels = [];
        int hits = 0;
        for (int sample = 0; sample < 20; sample++)
        {
            chip.Wait(chip.Scheduler.ToClocks(1e-3));
            levels.Add(chip.Read(Hal.Reading.Enabled) != 0);
            hits += chip.Converter.Readings[Hal.BuckReading.OpenLampHits];
        }

        Assert.Equal(2, levels.Count);
        Assert.NotEqual(0, hits);
    }

    [Fact]
    public void The_ESP32s_GPIO18_pulses_high_for_60_us_at_power_on_whatever_pulls_it()
    {
        var scheduler = new Scheduler(Esp32.Esp32S3.ClockHz);
        var chip = new Esp32.Esp32S3(scheduler);
        chip.GetPin(18).PullDownOhms = Adapters.Blocks.Builder.PullDownOhms;
        var high = new Emulator.Measuring.HighTime(chip.GetPin(18).Wire, scheduler);
        chip.PowerOn(0.9);
        scheduler.RunUntil(scheduler.ToClocks(0.01));
        Assert.Equal(scheduler.ToClocks(60e-6), high.Clocks);
    }

    private static string Refusal(string mcu, int address, int value)
    {
        var chip = new BareChip(mcu);
        chip.Start();
        return Assert.Throws<NotModelledException>(() =>
        {
            chip.Chip.Write(address, value);
            chip.Wait(chip.Scheduler.ToClocks(1e-3));
        }).Message;
    }
}
