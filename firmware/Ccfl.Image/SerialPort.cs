using Ccfl.Hal;
using Ccfl.Hal.Stm32F767;
using Ccfl.Hal.Stm32F767.Registers;
using Ccfl.Image.Layout;

namespace Ccfl.Image;

/// <summary>
/// USART6 on the pins that nanoFramework's interop uses. DMA moves its bytes, so they never interrupt a tick.
/// </summary>
internal sealed unsafe class SerialPort
{
    private const int Baud = 115_200;
    private const int OutPin = Port.PG + 14, InPin = Port.PG + 9, UsartFunction = 8;
    private const int UsartChannel = 5, ToPeripheral = 1;
    private const int Uart = Peripheral.USART6, Streams = Peripheral.DMA2;

    private int _nextReceived;

    public static void Start(GpioDriver pins)
    {
        Clocks.Enable(Rcc.AHB1ENR, Rcc.AHB1ENR_GPIOGEN | Rcc.AHB1ENR_DMA2EN);
        Clocks.Enable(Rcc.APB2ENR, Rcc.APB2ENR_USART6EN);

        Memory.Write(Streams + Dma.S1PAR, Uart + Usart.RDR);
        Memory.Write(Streams + Dma.S1M0AR, MemoryMap.ReceivedRing);
        Memory.Write(Streams + Dma.S1NDTR, MemoryMap.ReceivedRingBytes);
        Memory.Write(
            Streams + Dma.S1CR, Field.Of(Dma.S1CR_CHSEL, UsartChannel) | Dma.S4CR_MINC | Dma.S4CR_CIRC | Dma.S4CR_EN);

        pins.UseAsSerialInput(InPin, UsartFunction);
        Memory.Write(Uart + Usart.BRR, (Clocks.Apb2Hz + (Baud / 2)) / Baud);
        Memory.Write(Uart + Usart.CR3, Usart.CR3_DMAR | Usart.CR3_DMAT | Usart.CR3_OVRDIS);
        Memory.Write(Uart + Usart.CR1, Usart.CR1_RE | Usart.CR1_TE | Usart.CR1_UE);
        pins.UseAsAlternate(OutPin, UsartFunction);
    }

    /// <summary>Drops the bytes if the last ones have not all gone yet.</summary>
    public static void Send(byte[] buffer, int count)
    {
        if (count > RegisterBus.MostSentBytes)
            Halt.Stop(StopCause.IndexOutOfRange);
        if (count <= 0 || Memory.HasAny(Streams + Dma.S6CR, Dma.S4CR_EN))
            return;

        for (int index = 0; index < count; index++)
            ((byte*)MemoryMap.SendBuffer)[index] = buffer[index];

        const int Flags = Dma.HIFCR_CFEIF6 | Dma.HIFCR_CDMEIF6 | Dma.HIFCR_CTEIF6 | Dma.HIFCR_CHTIF6 | Dma.HIFCR_CTCIF6;
        int route = Field.Of(Dma.S1CR_CHSEL, UsartChannel) | Field.Of(Dma.S4CR_DIR, ToPeripheral);
        Memory.Write(Streams + Dma.HIFCR, Flags);
        Memory.Write(Streams + Dma.S6PAR, Uart + Usart.TDR);
        Memory.Write(Streams + Dma.S6M0AR, MemoryMap.SendBuffer);
        Memory.Write(Streams + Dma.S6NDTR, count);
        Memory.Write(Streams + Dma.S6CR, route | Dma.S4CR_MINC | Dma.S4CR_EN);
    }

    public int Receive(byte[] buffer, int offset, int count)
    {
        const int WithinRing = MemoryMap.ReceivedRingBytes - 1;
        int end = (MemoryMap.ReceivedRingBytes - Memory.Read(Streams + Dma.S1NDTR)) & WithinRing;
        int taken = 0;
        for (; taken < count && _nextReceived != end; taken++)
        {
            buffer[offset + taken] = ((byte*)MemoryMap.ReceivedRing)[_nextReceived];
            _nextReceived = (_nextReceived + 1) & WithinRing;
        }

        return taken;
    }
}
