using Ccfl.Adapters;
using Esp32 = Ccfl.Hal.Esp32S3;
using Stm32 = Ccfl.Hal.Stm32F767;

namespace Ccfl.Emulator.Hosting;

/// <summary>One chip's pins by their roles, for each family.</summary>
internal sealed record Pinouts(
    Dictionary<PinRole, int> Common,
    Dictionary<PinRole, int> Buck,
    Dictionary<PinRole, int> Piezo,
    Dictionary<PinRole, int> Bridge)
{
    public static readonly Pinouts Stm32F767 = new(
        new()
        {
            [PinRole.LampCurrent] = Stm32.CommonPins.LampCurrent,
            [PinRole.Supply] = Stm32.CommonPins.Supply,
            [PinRole.Dim] = Stm32.CommonPins.Dim,
            [PinRole.BurstGap] = Stm32.CommonPins.BurstGap,
            [PinRole.Trip] = Stm32.CommonPins.Trip,
            [PinRole.StallIn] = Stm32.CommonPins.StallIn,
            [PinRole.StallOut] = Stm32.CommonPins.StallOut,
            [PinRole.Enabled] = Stm32.CommonPins.Enabled,
            [PinRole.Tracking] = Stm32.CommonPins.Tracking,
            [PinRole.FollowDimming] = Stm32.CommonPins.FollowDimming,
        },
        new()
        {
            [PinRole.Gate] = Stm32.BuckPins.Gate,
            [PinRole.ZeroDetect] = Stm32.BuckPins.ZeroDetect,
            [PinRole.Clamp] = Stm32.BuckPins.Clamp,
            [PinRole.Inhibit] = Stm32.BuckPins.Inhibit,
            [PinRole.OpenLamp] = Stm32.BuckPins.OpenLamp,
            [PinRole.OpenLampLevel] = Stm32.BuckPins.OpenLampLevel,
            [PinRole.ClampLevel] = Stm32.BuckPins.ClampLevel,
            [PinRole.LfdSync] = Stm32.BuckPins.LfdSync,
            [PinRole.ModeHigh] = Stm32.BuckPins.ModeHigh,
            [PinRole.LampCurrent2] = Stm32.BuckPins.LampCurrent2,
            [PinRole.Gate2] = Stm32.BuckPins.Gate2,
            [PinRole.ZeroDetect2] = Stm32.BuckPins.ZeroDetect2,
            [PinRole.Clamp2] = Stm32.BuckPins.Clamp2,
            [PinRole.Inhibit2] = Stm32.BuckPins.Inhibit2,
            [PinRole.Trip2] = Stm32.BuckPins.Trip2,
            [PinRole.StallIn2] = Stm32.BuckPins.StallIn2,
            [PinRole.OpenLamp2] = Stm32.BuckPins.OpenLamp2,
        },
        new()
        {
            [PinRole.PhaseA] = Stm32.PiezoPins.PhaseA,
            [PinRole.PhaseB] = Stm32.PiezoPins.PhaseB,
            [PinRole.DriverEnable] = Stm32.PiezoPins.DriverEnable,
            [PinRole.OpenLamp] = Stm32.PiezoPins.OpenLamp,
            [PinRole.IgnoreShutdown] = Stm32.CommonPins.FollowDimming,
            [PinRole.Unlimited] = Stm32.PiezoPins.Unlimited,
            [PinRole.NearStrike] = Stm32.PiezoPins.NearStrike,
            [PinRole.AtStrike] = Stm32.PiezoPins.AtStrike,
        },
        new()
        {
            [PinRole.HighA] = Stm32.BridgePins.HighA,
            [PinRole.LowA] = Stm32.BridgePins.LowA,
            [PinRole.StartA] = Stm32.BridgePins.StartA,
            [PinRole.HighB] = Stm32.BridgePins.HighB,
            [PinRole.LowB] = Stm32.BridgePins.LowB,
            [PinRole.StartB] = Stm32.BridgePins.StartB,
            [PinRole.Trip2] = Stm32.BridgePins.Trip2,
            [PinRole.StallIn2] = Stm32.BridgePins.StallIn2,
            [PinRole.MarkA] = Stm32.BridgePins.MarkA,
            [PinRole.SyncIn] = Stm32.BridgePins.SyncIn,
            [PinRole.MarkB] = Stm32.BridgePins.MarkB,
            [PinRole.SyncWindow] = Stm32.BridgePins.SyncWindow,
            [PinRole.OverCurrent] = Stm32.BridgePins.OverCurrent,
            [PinRole.Unlimited] = Stm32.BridgePins.Unlimited,
            [PinRole.OverVoltage] = Stm32.BridgePins.OverVoltage,
            [PinRole.VoltageLimited] = Stm32.BridgePins.VoltageLimited,
            [PinRole.Arcing] = Stm32.BridgePins.Arcing,
            [PinRole.HardSwitching] = Stm32.BridgePins.HardSwitching,
            [PinRole.External] = Stm32.BridgePins.External,
            [PinRole.SignalFault] = Stm32.BridgePins.SignalFault,
        });

    public static readonly Pinouts Esp32S3 = new(
        new()
        {
            [PinRole.LampCurrent] = Esp32.CommonPins.LampCurrent,
            [PinRole.Supply] = Esp32.CommonPins.Supply,
            [PinRole.Dim] = Esp32.CommonPins.Dim,
            [PinRole.Reference] = Esp32.CommonPins.Reference,
            [PinRole.BurstGap] = Esp32.CommonPins.BurstGap,
            [PinRole.Trip] = Esp32.CommonPins.Trip,
            [PinRole.StallOut] = Esp32.CommonPins.StallOut,
            [PinRole.Enabled] = Esp32.CommonPins.Enabled,
            [PinRole.Tracking] = Esp32.CommonPins.Tracking,
            [PinRole.FollowDimming] = Esp32.CommonPins.FollowDimming,
        },
        new()
        {
            [PinRole.Gate] = Esp32.BuckPins.Gate,
            [PinRole.ZeroDetect] = Esp32.BuckPins.ZeroDetect,
            [PinRole.Clamp] = Esp32.BuckPins.Clamp,
            [PinRole.Inhibit] = Esp32.BuckPins.Inhibit,
            [PinRole.OpenLamp] = Esp32.BuckPins.OpenLamp,
            [PinRole.LfdSync] = Esp32.BuckPins.LfdSync,
            [PinRole.ModeHigh] = Esp32.BuckPins.ModeHigh,
            [PinRole.LampCurrent2] = Esp32.BuckPins.LampCurrent2,
            [PinRole.Gate2] = Esp32.BuckPins.Gate2,
            [PinRole.ZeroDetect2] = Esp32.BuckPins.ZeroDetect2,
            [PinRole.Clamp2] = Esp32.BuckPins.Clamp2,
            [PinRole.Inhibit2] = Esp32.BuckPins.Inhibit2,
            [PinRole.Trip2] = Esp32.BuckPins.Trip2,
            [PinRole.OpenLamp2] = Esp32.BuckPins.OpenLamp2,
        },
        new()
        {
            [PinRole.PhaseA] = Esp32.PiezoPins.PhaseA,
            [PinRole.PhaseB] = Esp32.PiezoPins.PhaseB,
            [PinRole.DriverEnable] = Esp32.PiezoPins.DriverEnable,
            [PinRole.OpenLamp] = Esp32.PiezoPins.OpenLamp,
            [PinRole.IgnoreShutdown] = Esp32.CommonPins.FollowDimming,
            [PinRole.Unlimited] = Esp32.PiezoPins.Unlimited,
            [PinRole.NearStrike] = Esp32.PiezoPins.NearStrike,
            [PinRole.AtStrike] = Esp32.PiezoPins.AtStrike,
        },
        new()
        {
            [PinRole.HighA] = Esp32.BridgePins.HighA,
            [PinRole.LowA] = Esp32.BridgePins.LowA,
            [PinRole.HighB] = Esp32.BridgePins.HighB,
            [PinRole.LowB] = Esp32.BridgePins.LowB,
            [PinRole.StartB] = Esp32.BridgePins.StartB,
            [PinRole.MarkA] = Esp32.BridgePins.MarkA,
            [PinRole.SyncIn] = Esp32.BridgePins.SyncIn,
            [PinRole.MarkB] = Esp32.BridgePins.MarkB,
            [PinRole.SyncWindow] = Esp32.BridgePins.SyncWindow,
            [PinRole.OverCurrent] = Esp32.BridgePins.OverCurrent,
            [PinRole.Unlimited] = Esp32.BridgePins.Unlimited,
            [PinRole.OverVoltage] = Esp32.BridgePins.OverVoltage,
            [PinRole.VoltageLimited] = Esp32.BridgePins.VoltageLimited,
            [PinRole.Arcing] = Esp32.BridgePins.Arcing,
            [PinRole.HardSwitching] = Esp32.BridgePins.HardSwitching,
            [PinRole.External] = Esp32.BridgePins.External,
            [PinRole.SignalFault] = Esp32.BridgePins.SignalFault,
        });
}
