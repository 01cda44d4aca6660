using Ccfl.Firmware.Bridge;
using Ccfl.Firmware.Buck;
using Ccfl.Firmware.Piezo;
using Ccfl.Hal;

namespace Ccfl.Firmware;

public static class Controllers
{
    /// <summary>The controller of the part that the settings name, on a chip's peripherals.</summary>
    public static Controller Create(Settings settings, ConverterFactory chip)
    {
        ControllerPart part = settings.Part;
        if (part is ControllerPart.Uba2074 or ControllerPart.Uba2074A)
            return new BridgeController(new BridgePart(settings), settings, chip.CreateBridge());
        if (part is ControllerPart.Ucc3975 or ControllerPart.Ucc3976 or ControllerPart.Ucc3977)
            return new PiezoController(settings, chip.CreatePiezo());

        var buck = new BuckPart(part);
        return new BuckController(buck, settings, chip.CreateBuck(buck.Channels));
    }
}
