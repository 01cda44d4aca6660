// What the interop needs from a chip: a microsecond clock and a serial line at 115200 baud, 8N1.
#pragma once

#include <stdint.h>

namespace ccfl
{
// As ConverterFactory numbers it.
extern const int Chip;

constexpr int MostSentBytes = 128;

void StartPlatform();

// Wraps at 2^32. It is called at least once a second while ticks run.
uint32_t Microseconds();

// Neither waits.
int Receive(uint8_t *bytes, int count);
void Send(const uint8_t *bytes, int count);
} // namespace ccfl
