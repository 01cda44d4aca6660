// The clock is ESP-IDF's timer. The serial line is UART0 on GPIO43 (out) and GPIO44 (in), so the image must talk to nanoff over USB.
#if defined(ESP_PLATFORM) || defined(PLATFORM_ESP32)

#include <driver/uart.h>
#include <esp_adc/adc_oneshot.h>
#include <esp_timer.h>

#include "ccfl_platform.h"

namespace
{
constexpr uart_port_t Port = UART_NUM_0;

// The ADC's calibration sits behind an internal bus that has no registers. One conversion by ESP-IDF loads it.
void CalibrateAdc()
{
    adc_oneshot_unit_init_cfg_t unit = {};
    unit.unit_id = ADC_UNIT_1;
    adc_oneshot_chan_cfg_t channel = {};
    channel.atten = ADC_ATTEN_DB_12;
    channel.bitwidth = ADC_BITWIDTH_12;

    adc_oneshot_unit_handle_t adc;
    int counts;
    if (adc_oneshot_new_unit(&unit, &adc) == ESP_OK && adc_oneshot_config_channel(adc, ADC_CHANNEL_0, &channel) == ESP_OK)
        adc_oneshot_read(adc, ADC_CHANNEL_0, &counts);
}
} // namespace

const int ccfl::Chip = 2;

void ccfl::StartPlatform()
{
    CalibrateAdc();
    uart_config_t line = {};
    line.baud_rate = 115200;
    line.data_bits = UART_DATA_8_BITS;
    line.stop_bits = UART_STOP_BITS_1;
    line.source_clk = UART_SCLK_DEFAULT;
    if (!uart_is_driver_installed(Port))
        uart_driver_install(Port, 256, 0, 0, nullptr, 0);
    uart_param_config(Port, &line);
}

uint32_t ccfl::Microseconds()
{
    return static_cast<uint32_t>(esp_timer_get_time());
}

int ccfl::Receive(uint8_t *bytes, int count)
{
    int taken = uart_read_bytes(Port, bytes, count, 0);
    return taken > 0 ? taken : 0;
}

void ccfl::Send(const uint8_t *bytes, int count)
{
    uart_tx_chars(Port, reinterpret_cast<const char *>(bytes), count);
}

#endif
