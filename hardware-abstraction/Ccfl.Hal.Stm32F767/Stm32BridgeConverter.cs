using Ccfl.Hal.Stm32F767.Registers;

namespace Ccfl.Hal.Stm32F767;

/// <summary>A phase-shift bridge: TIM3 sets the cycle, and TIM1 and TIM8 drive a leg each.</summary>
public sealed class Stm32BridgeConverter(RegisterBus bus)
    : Stm32Converter(bus, TimerDriver.Apb1ClockHz, BridgeReading.Count, BridgeCommand.Count, 2)
{
    private const int Cycle = Peripheral.TIM3;

    private protected override void HoldOutputsLow()
    {
        foreach (int pin in new[]
        {
            BridgePins.HighA, BridgePins.HighB, BridgePins.LowA, BridgePins.LowB, BridgePins.SignalFault,
        })
        {
            Gpio.UseAsOutput(pin);
        }
    }

    private protected override void StartStage(ConverterSetup setup)
    {
        // In the order of their readings, and all on one port.
        int[] alarms =
        {
            BridgePins.OverVoltage, BridgePins.VoltageLimited, BridgePins.OverCurrent, BridgePins.Arcing,
            BridgePins.HardSwitching, BridgePins.External,
        };
        int anyAlarm = 0;
        for (int index = 0; index < alarms.Length; index++)
        {
            Gpio.UseAsInput(alarms[index]);
            WatchEdges(BridgeReading.OverVoltage + index, alarms[index], Edges.Rising);
            anyAlarm |= GpioDriver.InputMask(alarms[index]);
        }

        ReadPlan.Read(BridgeReading.AnyAlarm, EdgeFlagDriver.Address, anyAlarm);
        ReadPlan.Put(EdgeFlagDriver.Address, anyAlarm);
        for (int index = 0; index < alarms.Length; index++)
            MergeLevel(BridgeReading.OverVoltage + index, alarms[index]);
        ReadPlan.Merge(BridgeReading.AnyAlarm, GpioDriver.InputAddress(BridgePins.OverVoltage), anyAlarm);

        WatchLimit(BridgePins.Unlimited);
        SourceLevel(BridgeReading.Unlimited, BridgePins.Unlimited);

        ReadPlan.Read(BridgeReading.Synced, Cycle + Tim.SR, Tim.SR_CC2IF);
        ReadPlan.Read(BridgeReading.Period, Cycle + Tim.CCR2, Tim.CCR2_CCR2);
        WritePlan.Write(BridgeCommand.LastCount, Cycle + Tim.ARR);
        WritePlan.Write(BridgeCommand.MarkA, Cycle + Tim.CCR1);
        WritePlan.Write(BridgeCommand.MarkB, Cycle + Tim.CCR3);
        WritePlan.Write(BridgeCommand.SyncWindow, Cycle + Tim.CCR4);
        WritePlan.Write(BridgeCommand.HalfPeriod, Peripheral.TIM1 + Tim.CCR1);
        WritePlan.Write(BridgeCommand.HalfPeriod, Peripheral.TIM8 + Tim.CCR1);

        Timer(Cycle).StartMarks(setup.PeriodCounts);
        Timer(Peripheral.TIM1).StartLeg();
        Timer(Peripheral.TIM8).StartLeg();
        ProtectSecondTimer(BridgePins.Trip2, BridgePins.StallIn2);
        ReadPlan.Merge(Reading.Tripped, Peripheral.TIM8 + Tim.SR, Tim.SR_BIF);
        Gpio.UseAsAlternate(
            new[] { BridgePins.MarkA, BridgePins.SyncIn, BridgePins.MarkB, BridgePins.SyncWindow }, Tim3To5Function);
        Gpio.UseAsAlternate(new[] { BridgePins.StartA, BridgePins.HighA, BridgePins.LowA }, Tim1Function);
        Gpio.UseAsAlternate(new[] { BridgePins.StartB, BridgePins.HighB, BridgePins.LowB }, Tim8To11Function);
    }
}
