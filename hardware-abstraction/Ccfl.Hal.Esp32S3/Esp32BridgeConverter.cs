using Ccfl.Hal.Esp32S3.Registers;

namespace Ccfl.Hal.Esp32S3;

/// <summary>A phase-shift bridge: MCPWM1's first timer sets the cycle, and two of MCPWM0's drive a leg each.</summary>
internal sealed class Esp32BridgeConverter(RegisterBus bus) : Esp32Converter(
    bus,
    McpwmDriver.ClockHz / Divider,
    BridgeReading.Count,
    BridgeCommand.Count,
    new[] { BridgePins.HighA, BridgePins.LowA, BridgePins.HighB, BridgePins.LowB },
    1)
{
    private const int Divider = BridgeCommand.LegCountsPerCount, Never = McpwmDriver.LongestPeriod - 1;

    protected override void StartStage(ConverterSetup setup)
    {
        WatchAlarms();
        WatchLimit(BridgePins.Unlimited);
        Watch(BridgeReading.Unlimited, BridgePins.Unlimited);
        Pins.UseAsOutput(BridgePins.SignalFault);

        StartCycle(setup.PeriodCounts);
        First.Guard(2, EnablePlan, DisablePlan);
        DisableGates();
        StartLeg(0, setup, BridgePins.MarkA, BridgePins.HighA, BridgePins.LowA);
        StartLeg(1, setup, BridgePins.StartB, BridgePins.HighB, BridgePins.LowB);
    }

    // The alarms' pins are in the order of their readings.
    private void WatchAlarms()
    {
        const int Alarms = BridgeReading.External - BridgeReading.OverVoltage + 1;
        const int FirstPin = BridgePins.OverVoltage;
        const int AnyAlarm = ((1 << Alarms) - 1) << FirstPin;
        for (int index = 0; index < Alarms; index++)
        {
            Pins.UseAsInput(FirstPin + index);
            WatchEdges(BridgeReading.OverVoltage + index, FirstPin + index, Edges.Rising);
        }

        ReadPlan.Read(BridgeReading.AnyAlarm, GpioDriver.FlagAddress(FirstPin), AnyAlarm);
        ReadPlan.Put(GpioDriver.FlagClearAddress(FirstPin), AnyAlarm);
        for (int index = 0; index < Alarms; index++)
            MergeLevel(BridgeReading.OverVoltage + index, FirstPin + index);
        ReadPlan.Merge(BridgeReading.AnyAlarm, GpioDriver.InputAddress(FirstPin), AnyAlarm);
    }

    private void StartCycle(int periodCounts)
    {
        McpwmDriver unit = Second;
        unit.SetOperator(
            0, 0, Never, Never,
            McpwmDriver.LowAtZero | McpwmDriver.HighAtA,
            McpwmDriver.LowAtZero | McpwmDriver.HighAtB);
        unit.SetOperator(1, 0, Never, Never, McpwmDriver.LowAtZero | McpwmDriver.HighAtA);
        unit.SyncTimer(0, BridgePins.SyncIn);
        unit.StartTimer(0, Divider, periodCounts, 0);
        unit.Capture(0, BridgePins.SyncIn);
        unit.Connect(0, 0, BridgePins.MarkA);
        unit.Connect(0, 1, BridgePins.MarkB);
        unit.Connect(1, 0, BridgePins.SyncWindow);

        ReadPlan.Read(BridgeReading.Synced, unit.Register(Mcpwm.INT_RAW), Mcpwm.INT_RAW_CAP0_INT_RAW);
        ReadPlan.Put(unit.Register(Mcpwm.INT_CLR), Mcpwm.INT_RAW_CAP0_INT_RAW);
        ReadPlan.Read(BridgeReading.Period, unit.Register(Mcpwm.CAP_CH0), 0xFFFF);
        WritePlan.Write(
            BridgeCommand.LastCount,
            unit.TimerRegister(0, Mcpwm.TIMER0_CFG0),
            McpwmDriver.PeriodBits(Divider),
            McpwmDriver.PeriodShift);
        WritePlan.Write(
            BridgeCommand.LastCount,
            unit.TimerRegister(0, Mcpwm.TIMER0_SYNC),
            McpwmDriver.SyncBits - (1 << McpwmDriver.PhaseShift),
            McpwmDriver.PhaseShift);
        WritePlan.Write(BridgeCommand.MarkA, unit.OperatorRegister(0, Mcpwm.CMPR0_VALUE0));
        WritePlan.Write(BridgeCommand.MarkB, unit.OperatorRegister(0, Mcpwm.CMPR0_VALUE1));
        WritePlan.Write(BridgeCommand.SyncWindow, unit.OperatorRegister(1, Mcpwm.CMPR0_VALUE0));
    }

    private void StartLeg(int leg, ConverterSetup setup, int startPin, int highPin, int lowPin)
    {
        McpwmDriver unit = First;
        unit.SetOperator(leg, leg, setup.PeriodCounts, 0, McpwmDriver.HighAtZero | McpwmDriver.LowAtA);
        unit.SetDeadTime(leg, setup.DeadTimeNs);
        unit.SyncTimer(leg, startPin);
        unit.StartTimer(leg, 1, McpwmDriver.LongestPeriod, McpwmDriver.LongestPeriod - McpwmDriver.SyncLead);
        unit.Connect(leg, 0, highPin);
        unit.Connect(leg, 1, lowPin);
        WritePlan.Write(BridgeCommand.HalfPeriod, unit.OperatorRegister(leg, Mcpwm.CMPR0_VALUE0));
    }
}
