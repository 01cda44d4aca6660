using Ccfl.Chips.Stm32;
using Ccfl.Circuits;
using Ccfl.Circuits.Timing;
using Ccfl.Emulator.Hosting;
using Ccfl.Firmware.Buck;
using Ccfl.Hal.Stm32F767;

namespace Ccfl.Emulator.Buck;

/// <summary>All that stands in for the dead chip: firmware, microcontroller and adapter. It faces a plant or a tester alike.</summary>
internal sealed class BuckReplacement
{
    public BuckReplacement(BuckDesign design, Scheduler scheduler, Signal tank, Signal sense, Signal switchCurrent)
    {
        BuckSettings settings = design.Settings;
        var chip = new Stm32F767(scheduler);
        Adapter = new BuckAdapter(design, chip, scheduler, tank, sense, switchCurrent);
        Mcu = new Microcontroller(chip, scheduler, settings.TickUs, bus => new BuckController(design.Part, settings, new Stm32BuckConverter(bus)));
    }

    public BuckAdapter Adapter { get; }

    public Microcontroller Mcu { get; }

    public static Scheduler CreateScheduler() => new(Stm32F767.ClockHz);

    public void SetSupply(double volts)
    {
        Adapter.SupplyVolts = volts;
        Mcu.SetSupply(volts);
    }
}
