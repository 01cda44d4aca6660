using Ccfl.Hal;

namespace Ccfl.Firmware.Link;

/// <summary>What the Modbus registers mean.</summary>
public sealed class RegisterMap
{
    public const int MapVersion = 1, InputCount = (int)InputRegister.SettingsChecksumLow + 1, HoldingCount = 2;

    /// <summary>10000 times the major version, 100 times the minor, and the patch.</summary>
    public const int FirmwareVersion = 100;

    /// <summary>Modbus exception codes.</summary>
    public const int BadFunction = 1, BadAddress = 2, BadValue = 3, Refused = 4;

    // Each start begins the blanking, the retries or the fault timer anew,
    // so endless restarts would never let them act.
    private const int MostTroubledStops = 8;

    private readonly Controller _controller;
    private readonly int[] _stored = new int[InputCount];
    private readonly int _countsAt6Volts;
    private int _heldPermille = -1;
    private int _troubledStops;

    internal RegisterMap(Controller controller, Settings settings, AdapterScale scale)
    {
        int checksum = SettingsText.Checksum(settings, Settings.Count);
        _controller = controller;
        _countsAt6Volts = scale.DimCounts(6000);
        _stored[(int)InputRegister.MapVersion] = MapVersion;
        _stored[(int)InputRegister.Part] = settings[Setting.Part];
        _stored[(int)InputRegister.Chip] = settings[Setting.Chip];
        _stored[(int)InputRegister.FirmwareVersion] = FirmwareVersion;
        _stored[(int)InputRegister.SettingsChecksumHigh] = (checksum >> 16) & 0xFFFF;
        _stored[(int)InputRegister.SettingsChecksumLow] = checksum & 0xFFFF;
    }

    internal void Remember(Fault fault)
    {
        const int Newest = (int)InputRegister.FaultHistory;
        int[] stored = _stored;
        stored[Newest + 3] = stored[Newest + 2];
        stored[Newest + 2] = stored[Newest + 1];
        stored[Newest + 1] = stored[Newest];
        stored[Newest] = (int)fault;
        stored[(int)InputRegister.FaultCount] = stored[(int)InputRegister.FaultCount] + 1;
    }

    internal int ReadInput(InputRegister register)
    {
        Controller controller = _controller;
        return register switch
        {
            InputRegister.State => (int)controller.State,
            InputRegister.LampCurrentUa => controller.LampCurrentUa(0),
            InputRegister.Fault => (int)controller.Fault,
            InputRegister.Warning => (int)controller.Warning,
            InputRegister.Retries => controller.Retries,
            InputRegister.SecondLampCurrentUa => controller.LampCurrentUa(1),
            InputRegister.SupplyCentivolts => controller.SupplyMv / 10,
            InputRegister.FrequencyDecahertz => controller.OutputEnabled ? controller.FrequencyHz(0) / 10 : 0,
            InputRegister.Drive => controller.OutputEnabled ? controller.Drive(0) : 0,
            InputRegister.SecondFrequencyDecahertz => controller.OutputEnabled ? controller.FrequencyHz(1) / 10 : 0,
            InputRegister.SecondDrive => controller.OutputEnabled ? controller.Drive(1) : 0,
            InputRegister.DimMv => controller.Converter.Readings[Reading.Dim] * 6000 / _countsAt6Volts,
            InputRegister.WorstTickUs => controller.Converter.Bus.WorstTickUs(),
            _ => _stored[(int)register],
        };
    }

    internal int ReadHolding(HoldingRegister register)
    {
        if (register == HoldingRegister.Enable)
            return _heldPermille < 0 ? 1 : 0;
        return _heldPermille < 0 ? _controller.BrightnessPermille : _heldPermille;
    }

    /// <summary>Takes both holding registers or neither. Gives an exception code, or zero.</summary>
    internal int Write(int brightness, int enable)
    {
        if (brightness > Controller.FullBrightness || enable > 1)
            return BadValue;

        Controller controller = _controller;
        int wanted = brightness * enable;
        if (wanted > 0 && _troubledStops >= MostTroubledStops)
            return Refused;
        if (wanted == 0 && controller.OutputEnabled && controller.BrightnessPermille > 0)
        {
            _troubledStops = controller.State == ControllerState.Running && controller.Warning == Fault.None
                ? 0
                : _troubledStops + 1;
        }

        controller.BrightnessPermille = wanted;
        _heldPermille = enable == 0 ? brightness : -1;
        return 0;
    }
}
