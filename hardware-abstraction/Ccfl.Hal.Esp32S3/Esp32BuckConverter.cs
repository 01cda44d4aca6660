using Ccfl.Hal.Esp32S3.Registers;

namespace Ccfl.Hal.Esp32S3;

/// <summary>One or two synchronised bucks, each with an MCPWM unit and two pulse counters.</summary>
internal sealed class Esp32BuckConverter(RegisterBus bus, int channels) : Esp32Converter(
    bus,
    McpwmDriver.ClockHz,
    Reading.LampCurrent + (channels * BuckReading.Stride),
    BuckCommand.OnTime + channels,
    new[] { BuckPins.Gate, BuckPins.Gate2 },
    channels)
{
    // The pulse rises here and not at zero.
    // With no on-time both compares then match at once, and the one that lowers it wins.
    private const int RisingCount = 1;

    private const int FirstCounterSignal = 33, CountsUp = 1;

    private readonly int _channels = channels;

    protected override void StartStage(ConverterSetup setup)
    {
        First.SyncTimer(SlowTimer, BuckPins.LfdSync);
        Watch(BuckReading.LfdSync, BuckPins.LfdSync);
        Watch(BuckReading.ModeHigh, BuckPins.ModeHigh);
        StartChannel(
            0, First, setup,
            new[] { BuckPins.Gate, BuckPins.ZeroDetect, BuckPins.Clamp, BuckPins.Inhibit, BuckPins.OpenLamp });
        if (_channels > 1)
        {
            Protect(Second, BuckPins.Trip2, Reading.Tripped + BuckReading.Stride);
            StartChannel(
                1, Second, setup,
                new[] { BuckPins.Gate2, BuckPins.ZeroDetect2, BuckPins.Clamp2, BuckPins.Inhibit2, BuckPins.OpenLamp2 });
        }

        Bus.Write(Peripheral.PCNT + Pcnt.CTRL, 0);
    }

    private void StartChannel(int channel, McpwmDriver unit, ConverterSetup setup, int[] pins)
    {
        int gate = pins[0], zeroDetect = pins[1], clamp = pins[2], inhibit = pins[3], openLamp = pins[4];
        unit.Guard(1, EnablePlan, DisablePlan);
        DisableGates();
        unit.ListenForFault(McpwmDriver.InhibitFault, inhibit);
        unit.SetOperator(0, 0, RisingCount, RisingCount, McpwmDriver.HighAtA | McpwmDriver.LowAtB);
        unit.SyncTimer(0, zeroDetect);
        unit.StartTimer(0, 1, setup.PeriodCounts, setup.PeriodCounts - McpwmDriver.SyncLead);
        unit.Capture(0, zeroDetect);
        unit.Capture(1, clamp);
        unit.Connect(0, 0, gate);
        WritePlan.Write(BuckCommand.OnTime + channel, unit.OperatorRegister(0, Mcpwm.CMPR0_VALUE1), RisingCount);

        int first = channel * BuckReading.Stride;
        ReadPlan.Read(first + BuckReading.Synced, unit.Register(Mcpwm.INT_RAW), Mcpwm.INT_RAW_CAP0_INT_RAW);
        ReadPlan.Merge(first + Reading.Limited, unit.Register(Mcpwm.INT_RAW), Mcpwm.INT_RAW_CAP1_INT_RAW);
        ReadPlan.Put(unit.Register(Mcpwm.INT_CLR), Mcpwm.INT_RAW_CAP0_INT_RAW | Mcpwm.INT_RAW_CAP1_INT_RAW);
        ReadPlan.Read(first + BuckReading.Period, unit.Register(Mcpwm.CAP_CH0), 0xFFFF, 1);
        Count(2 * channel, gate, first + BuckReading.Pulses);
        ReadPlan.Sum(first + BuckReading.PulsedLong, first + BuckReading.Pulses, BuckReading.FourOrMore);
        Count((2 * channel) + 1, openLamp, first + BuckReading.OpenLampHits);
        ReadPlan.Sum(first + BuckReading.WasHigh, first + BuckReading.OpenLampHits);
    }

    // A counter returns to zero at its upper limit, which makes it wrap within the mask.
    private void Count(int counter, int pin, int reading)
    {
        int address = Peripheral.PCNT + (counter * Pcnt.U1_CONF0);
        Pins.Listen(FirstCounterSignal + (4 * counter), pin);
        Bus.Write(address + Pcnt.U0_CONF2, CounterMask + 1);
        Bus.Write(address + Pcnt.U0_CONF0, Pcnt.U0_CONF0_THR_H_LIM_EN | Field.Of(Pcnt.U0_CONF0_CH0_POS_MODE, CountsUp));
        Bus.Modify(Peripheral.PCNT + Pcnt.CTRL, Pcnt.CTRL_CNT_RST_U0 << (2 * counter), -1);
        ReadPlan.Difference(reading, Peripheral.PCNT + Pcnt.U0_CNT + (4 * counter), CounterMask);
    }
}
