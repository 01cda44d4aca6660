using Ccfl.Hal.Stm32F767.Registers;

namespace Ccfl.Hal.Stm32F767;

/// <summary>ADC1 scanning into the DMA buffer, and the two DACs.</summary>
internal sealed class AnalogDriver(RegisterBus bus)
{
    public const int ReferenceChannel = 17;

    private const int FullScaleMv = 3300, FullScaleCounts = 4096;

    // 108 MHz / 4 = 27 MHz, under the ADC's 36 MHz.
    private const int ClockDividedBy4 = 1;

    // 480 cycles for each of nine channels, as the reference needs 10 µs.
    private const int LongestSampling = (1 << 27) - 1;
    private const int WholeWord = 2, BitsPerRank = 5;

    public static int ToCounts(int millivolts) => ((millivolts * FullScaleCounts) + (FullScaleMv / 2)) / FullScaleMv;

    /// <summary>Converts up to six channels round and round, each into its own word of the DMA buffer.</summary>
    public void StartScan(int[] channels, int count)
    {
        const int Running = Adc.CR2_ADON | Adc.CR2_CONT | Adc.CR2_DMA | Adc.CR2_DDS;
        bus.Write(Peripheral.ADC1 + Adc.CR2, 0);
        bus.Write(
            Peripheral.ADC_Common + AdcCommon.CCR,
            Field.Of(AdcCommon.CCR_ADCPRE, ClockDividedBy4) | AdcCommon.CCR_TSVREFE);
        StartDma(count);

        int sequence = 0;
        for (int rank = 0; rank < count; rank++)
            sequence |= channels[rank] << (BitsPerRank * rank);

        bus.Write(Peripheral.ADC1 + Adc.CR1, Adc.CR1_SCAN);
        bus.Write(Peripheral.ADC1 + Adc.CR2, Running);

        // These calls outlast the 3 µs that the ADC needs between power-up and start.
        bus.Write(Peripheral.ADC1 + Adc.SMPR1, LongestSampling);
        bus.Write(Peripheral.ADC1 + Adc.SMPR2, LongestSampling);
        bus.Write(Peripheral.ADC1 + Adc.SQR1, Field.Of(Adc.SQR1_L, count - 1));
        bus.Write(Peripheral.ADC1 + Adc.SQR3, sequence);
        bus.Write(Peripheral.ADC1 + Adc.SR, 0);
        bus.Write(Peripheral.ADC1 + Adc.CR2, Running | Adc.CR2_SWSTART);
    }

    public void SetDacs(int firstMv, int secondMv)
    {
        bus.Write(Peripheral.DAC + Dac.DHR12R1, ToCounts(firstMv));
        bus.Write(Peripheral.DAC + Dac.DHR12R2, ToCounts(secondMv));
        bus.Write(Peripheral.DAC + Dac.CR, Dac.CR_EN1 | Dac.CR_EN2);
    }

    private void StartDma(int words)
    {
        bus.Write(Peripheral.DMA2 + Dma.S4CR, 0);
        bus.Write(Peripheral.DMA2 + Dma.HIFCR,
            Dma.HIFCR_CFEIF4 | Dma.HIFCR_CDMEIF4 | Dma.HIFCR_CTEIF4 | Dma.HIFCR_CHTIF4 | Dma.HIFCR_CTCIF4);
        bus.Write(Peripheral.DMA2 + Dma.S4PAR, Peripheral.ADC1 + Adc.DR);
        bus.Write(Peripheral.DMA2 + Dma.S4M0AR, bus.DmaBufferAddress);
        bus.Write(Peripheral.DMA2 + Dma.S4NDTR, words);
        bus.Write(Peripheral.DMA2 + Dma.S4CR, Dma.S4CR_EN | Dma.S4CR_CIRC | Dma.S4CR_MINC
            | Field.Of(Dma.S4CR_PSIZE, WholeWord) | Field.Of(Dma.S4CR_MSIZE, WholeWord));
    }
}
