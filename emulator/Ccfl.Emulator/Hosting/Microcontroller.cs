using Ccfl.Boards;
using Ccfl.Chips;
using Ccfl.Circuits.Timing;
using Ccfl.Firmware;

namespace Ccfl.Emulator.Hosting;

/// <summary>A controller's status fields, as they stood at the end of a tick.</summary>
internal readonly record struct Status(
    ControllerState State, Fault Fault, Fault Warning, bool OutputEnabled, bool BlankingEnded, int Retries);

/// <summary>
/// A chip and the firmware on it: power, boot and ticks. Work is counted in the runtime's own units,
/// which are the interpreter's, or the processor's cycles.
/// </summary>
internal abstract class Microcontroller(Scheduler scheduler, Settings settings)
{
    /// <summary>Raised after each tick, and when power is lost.</summary>
    public event Action? StatusChanged;

    public event Action<long>? TicksMissed;

    /// <summary>Gives the tick's cost in units.</summary>
    public event Action<int>? TickEnded;

    public abstract Chip Chip { get; }

    public Status Status { get; private set; }

    public bool IsPowered { get; private set; }

    /// <summary>It has power, and is on its way to the program's first tick.</summary>
    public abstract bool IsBooting { get; }

    /// <summary>Whether a tick that has not ended yet may have enabled the output.</summary>
    public abstract bool MayHaveEnabledOutput { get; }

    /// <summary>The program makes no progress, as at a breakpoint. The peripherals run on.</summary>
    public abstract bool IsFrozen { get; set; }

    /// <summary>Makes every tick this much longer.</summary>
    public double LatenessSeconds { get; set; }

    /// <summary>How long after power-up the program starts.</summary>
    public double BootSeconds { get; set; }

    /// <summary>What the chip carries. It is read at each boot.</summary>
    public string SettingsText { get; set; } = Firmware.SettingsText.Write(settings);

    public SerialLine Serial { get; } = new(scheduler);

    public int WorstTickUnits { get; private set; }

    public abstract double SecondsPerUnit { get; }

    public double WorstTickSeconds => WorstTickUnits * SecondsPerUnit;

    /// <summary>Is told of every cost within a tick, with the method that ran it up. Set it before the boot.</summary>
    public Action<string, int>? CostListener { get; set; }

    /// <summary>The firmware's own reading. Zero while it does not run.</summary>
    public abstract int SupplyMv { get; }

    protected Scheduler Scheduler => scheduler;

    /// <summary>The one that a board asks for.</summary>
    public static Microcontroller For(Board board, Settings settings, Scheduler scheduler) => board.IsNative
        ? new NativeMicrocontroller(board, settings, scheduler)
        : new InterpretedMicrocontroller(
            McuKind.Named(board[Keys.Mcu]), settings, board[Keys.InterpreterUnit], scheduler);

    /// <inheritdoc cref="SupplyMv"/>
    public abstract int LampCurrentUa(int channel);

    /// <summary>Sets the brightness as the host equipment would, which repeats it after a restart.</summary>
    public abstract void Command(int brightnessPermille);

    public void SetPower(bool isOn)
    {
        if (IsPowered == isOn)
            return;

        IsPowered = isOn;
        if (IsPowered)
        {
            Chip.PowerOn(BootSeconds);
            BootAfter(scheduler.ToClocks(BootSeconds));
            return;
        }

        ForgetProgram();
        Status = default;
        Chip.PowerOff();
        StatusChanged?.Invoke();
    }

    protected abstract void BootAfter(long clocks);

    /// <summary>Power has gone.</summary>
    protected abstract void ForgetProgram();

    protected void ReportMissedTicks(long count) => TicksMissed?.Invoke(count);

    protected void ReportTick(int units)
    {
        WorstTickUnits = Math.Max(WorstTickUnits, units);
        TickEnded?.Invoke(units);
    }

    protected void ReportStatus(Status status)
    {
        Status = status;
        StatusChanged?.Invoke();
    }
}
