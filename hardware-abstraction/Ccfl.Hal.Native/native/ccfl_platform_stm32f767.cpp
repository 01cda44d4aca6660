// The clock is the core's cycle counter. The serial line is USART6 on PG14 (out) and PG9 (in), served by DMA alone.
#if !defined(ESP_PLATFORM) && !defined(PLATFORM_ESP32)

#include <stm32f767xx.h>
#include <string.h>

#include "ccfl_platform.h"

namespace
{
constexpr uint32_t CyclesPerUs = 216, Apb2Hz = 108000000, Baud = 115200;
constexpr uint32_t UsartChannel = 5u << DMA_SxCR_CHSEL_Pos, UsartFunction = 8, ReceivedBytes = 256;

volatile uint8_t received[ReceivedBytes];
uint8_t sent[ccfl::MostSentBytes];
uint32_t nextReceived, countedCycles, countedUs;

uint32_t Address(const volatile void *place)
{
    return static_cast<uint32_t>(reinterpret_cast<uintptr_t>(place));
}

void ConnectPin(uint32_t pin)
{
    GPIOG->AFR[1] = (GPIOG->AFR[1] & ~(15u << (4 * (pin - 8)))) | (UsartFunction << (4 * (pin - 8)));
    GPIOG->MODER = (GPIOG->MODER & ~(3u << (2 * pin))) | (2u << (2 * pin));
}
} // namespace

const int ccfl::Chip = 1;

void ccfl::StartPlatform()
{
    CoreDebug->DEMCR = CoreDebug->DEMCR | CoreDebug_DEMCR_TRCENA_Msk;
    DWT->LAR = 0xC5ACCE55;
    DWT->CTRL = DWT->CTRL | DWT_CTRL_CYCCNTENA_Msk;
    countedCycles = DWT->CYCCNT;

    RCC->AHB1ENR = RCC->AHB1ENR | RCC_AHB1ENR_GPIOGEN | RCC_AHB1ENR_DMA2EN;
    RCC->APB2ENR = RCC->APB2ENR | RCC_APB2ENR_USART6EN;
    __DSB();
    if (DMA2_Stream1->CR & DMA_SxCR_EN)
        return;

    DMA2_Stream1->PAR = Address(&USART6->RDR);
    DMA2_Stream1->M0AR = Address(received);
    DMA2_Stream1->NDTR = ReceivedBytes;
    DMA2_Stream1->CR = UsartChannel | DMA_SxCR_MINC | DMA_SxCR_CIRC | DMA_SxCR_EN;
    USART6->BRR = (Apb2Hz + Baud / 2) / Baud;
    USART6->CR3 = USART_CR3_DMAR | USART_CR3_DMAT | USART_CR3_OVRDIS;
    USART6->CR1 = USART_CR1_RE | USART_CR1_TE | USART_CR1_UE;
    ConnectPin(9);
    ConnectPin(14);
}

uint32_t ccfl::Microseconds()
{
    uint32_t elapsedUs = (DWT->CYCCNT - countedCycles) / CyclesPerUs;
    countedCycles += elapsedUs * CyclesPerUs;
    return countedUs += elapsedUs;
}

int ccfl::Receive(uint8_t *bytes, int count)
{
    uint32_t end = (ReceivedBytes - DMA2_Stream1->NDTR) % ReceivedBytes;
    int taken = 0;
    for (; taken < count && nextReceived != end; nextReceived = (nextReceived + 1) % ReceivedBytes)
        bytes[taken++] = received[nextReceived];
    return taken;
}

void ccfl::Send(const uint8_t *bytes, int count)
{
    if (count == 0 || (DMA2_Stream6->CR & DMA_SxCR_EN))
        return;

    memcpy(sent, bytes, count);
    __DSB();
    DMA2->HIFCR = DMA_HIFCR_CTCIF6 | DMA_HIFCR_CHTIF6 | DMA_HIFCR_CTEIF6 | DMA_HIFCR_CDMEIF6 | DMA_HIFCR_CFEIF6;
    DMA2_Stream6->PAR = Address(&USART6->TDR);
    DMA2_Stream6->M0AR = Address(sent);
    DMA2_Stream6->NDTR = count;
    DMA2_Stream6->CR = UsartChannel | DMA_SxCR_MINC | DMA_SxCR_DIR_0 | DMA_SxCR_EN;
}

#endif
