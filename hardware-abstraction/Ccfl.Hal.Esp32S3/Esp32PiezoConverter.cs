using Ccfl.Hal.Esp32S3.Registers;

namespace Ccfl.Hal.Esp32S3;

/// <summary>
/// The VCO, on MCPWM0's first timer. One operator makes the two phases, and another the drivers' enable.
/// </summary>
internal sealed class Esp32PiezoConverter(RegisterBus bus) : Esp32Converter(
    bus,
    McpwmDriver.ClockHz,
    PiezoReading.Count,
    PiezoCommand.Count,
    new[] { PiezoPins.DriverEnable, PiezoPins.PhaseA, PiezoPins.PhaseB },
    1)
{
    protected override void StartStage(ConverterSetup setup)
    {
        // This flag lasts as long as the trip that it explains, so it is set again as a level that outlasted
        // a clearing ends.
        Pins.UseAsInput(PiezoPins.OpenLamp);
        WatchEdges(PiezoReading.OpenLamp, PiezoPins.OpenLamp, Edges.Both);
        MergeLevel(PiezoReading.OpenLamp, PiezoPins.OpenLamp);
        ClearPlan.Put(GpioDriver.FlagClearAddress(PiezoPins.OpenLamp), GpioDriver.Mask(PiezoPins.OpenLamp));
        WatchLimit(PiezoPins.Unlimited);
        WatchPulses(PiezoReading.NearStrike, PiezoPins.NearStrike);
        WatchPulses(PiezoReading.AtStrike, PiezoPins.AtStrike);

        // A push-pull's drivers invert the phases, so the enable must go first and come last.
        First.Guard(2, EnablePlan, DisablePlan);
        DisableGates();

        First.SetOperator(0, 0, setup.PeriodCounts / 2, 0, McpwmDriver.HighAtZero | McpwmDriver.LowAtA);
        First.SetDeadTime(0, setup.DeadTimeNs);
        First.SetOperator(1, 0, 0, 0, McpwmDriver.HighAtZero);
        First.StartTimer(0, 1, setup.PeriodCounts, 0);
        First.Connect(0, 0, PiezoPins.PhaseA);
        First.Connect(0, 1, PiezoPins.PhaseB);
        First.Connect(1, 0, PiezoPins.DriverEnable);
        WritePlan.Write(
            PiezoCommand.LastCount,
            First.TimerRegister(0, Mcpwm.TIMER0_CFG0),
            McpwmDriver.PeriodBits(1),
            McpwmDriver.PeriodShift);
        WritePlan.Write(PiezoCommand.HalfPeriod, First.OperatorRegister(0, Mcpwm.CMPR0_VALUE0));
    }

    private void WatchPulses(int reading, int pin)
    {
        Pins.UseAsInput(pin);
        WatchEdges(reading, pin, Edges.Rising);
        ClearEdges(pin);
    }
}
