using Ccfl.Hal.Esp32S3.Registers;

namespace Ccfl.Hal.Esp32S3;

/// <summary>
/// ADC1's pattern, converted round and round into the DMA buffer by a descriptor that points to itself.
/// </summary>
internal sealed class AdcDriver(RegisterBus bus)
{
    /// <summary>
    /// The last places of the readings hold each channel's raw count, and the curve that corrects it.
    /// </summary>
    public const int WorkPlaces = PlanAction.Tags + AdcCalibration.Points;

    // A result's word holds the count, and above it the channel.
    private const int DataMask = 0xFFF, ChannelShift = 13;

    private const int Attenuation12Db = 3, ArbiterWaitAtReset = 1;

    // 80 MHz / 16 / 2 / 40: a conversion every 16 µs, where 12 µs is the least.
    private const int ApbClock = 2, ClockDivider = 16, Interval = 40;
    private const int AdcPeripheral = 8, OwnedByDma = 1 << 31, AlwaysPowered = 3, DescriptorOffset = 32;

    /// <summary>
    /// The results go round as many words of the buffer as there are pins, in no fixed order. Up to eight.
    /// </summary>
    public void StartScan(int[] pins, int count)
    {
        int descriptor = bus.DmaBufferAddress + DescriptorOffset;
        bus.Write(descriptor, OwnedByDma | (4 * count));
        bus.Write(descriptor + 4, bus.DmaBufferAddress);
        bus.Write(descriptor + 8, descriptor);
        bus.Write(Peripheral.DMA + Dma.IN_CONF0_CH4, Dma.IN_CONF0_CH4_IN_RST);
        bus.Write(Peripheral.DMA + Dma.IN_CONF0_CH4, 0);
        bus.Write(Peripheral.DMA + Dma.IN_PERI_SEL_CH4, AdcPeripheral);
        bus.Write(
            Peripheral.DMA + Dma.IN_LINK_CH4,
            (descriptor & Dma.IN_LINK_CH4_INLINK_ADDR) | Dma.IN_LINK_CH4_INLINK_START);

        // Four entries of six bits to a table, from the top.
        int[] tables = new int[2];
        for (int index = 0; index < count; index++)
            tables[index / 4] |= ((ChannelOf(pins[index]) << 2) | Attenuation12Db) << (18 - (6 * (index % 4)));

        bus.Modify(
            Peripheral.SENS + Sens.SAR_MEAS1_MUX, Sens.SAR_MEAS1_MUX_SAR1_DIG_FORCE, Sens.SAR_MEAS1_MUX_SAR1_DIG_FORCE);
        Write(Saradc.SAR1_PATT_TAB1, tables[0]);
        Write(Saradc.SAR1_PATT_TAB2, tables[1]);
        Write(Saradc.CLKM_CONF, (ClockDivider - 1) | Field.Of(Saradc.CLKM_CONF_CLK_SEL, ApbClock));
        Write(
            Saradc.FSM_WAIT,
            Field.Of(Saradc.FSM_WAIT_SARADC_XPD_WAIT, 5) | Field.Of(Saradc.FSM_WAIT_SARADC_RSTB_WAIT, 8)
            | Field.Of(Saradc.FSM_WAIT_SARADC_STANDBY_WAIT, 100));
        Write(Saradc.CTRL, Saradc.CTRL_SARADC_SAR_CLK_GATED | Field.Of(Saradc.CTRL_SARADC_SAR_CLK_DIV, 1)
            | Field.Of(Saradc.CTRL_SARADC_SAR1_PATT_LEN, count - 1)
            | Saradc.CTRL_SARADC_DATA_SAR_SEL | Field.Of(Saradc.CTRL_SARADC_XPD_SAR_FORCE, AlwaysPowered)
            | Field.Of(Saradc.CTRL_SARADC_WAIT_ARB_CYCLE, ArbiterWaitAtReset));
        Write(Saradc.DMA_CONF, count | Saradc.DMA_CONF_APB_ADC_TRANS);
        Write(
            Saradc.CTRL2,
            Saradc.CTRL2_SARADC_TIMER_SEL | Field.Of(Saradc.CTRL2_SARADC_TIMER_TARGET, Interval)
            | Saradc.CTRL2_SARADC_TIMER_EN);
    }

    /// <summary>Sorts the scan's results by their channels, and brings each pin's to its place, corrected.</summary>
    public void PlanReading(Plan plan, int[] readings, int[] pins, int[] places, int count)
    {
        int rawPlace = readings.Length - WorkPlaces;
        int curvePlace = rawPlace + PlanAction.Tags;
        int buffer = bus.DmaBufferAddress;
        AdcCalibration.Tabulate(bus, readings, curvePlace);
        for (int word = 0; word < count; word++)
            plan.Sort(rawPlace, buffer + (4 * word), DataMask, ChannelShift);
        for (int index = 0; index < count; index++)
            plan.LookUp(places[index], rawPlace + ChannelOf(pins[index]), curvePlace, AdcCalibration.SpacingBits);
    }

    private static int ChannelOf(int pin) => pin - 1;

    private void Write(int offset, int value) => bus.Write(Peripheral.APB_SARADC + offset, value);
}
