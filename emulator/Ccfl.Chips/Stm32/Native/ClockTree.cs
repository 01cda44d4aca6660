using Ccfl.Circuits.Timing;
using Ccfl.Hal.Stm32F767.Registers;

namespace Ccfl.Chips.Stm32.Native;

/// <summary>
/// RCC from reset: the two oscillators, the PLL, the switch between them and the cause of the last reset.
/// The other peripherals are modelled only at 216 MHz, with the buses at 54 and 108 MHz,
/// so it switches to nothing else.
/// </summary>
internal sealed class ClockTree : ClockControl
{
    public const int InternalHz = 16_000_000;

    // The Nucleo's ST-LINK gives a clock. The board has no crystal for this oscillator.
    private const int ExternalHz = 8_000_000;

    // The limits in ST's stm32f7xx_ll_utils.c.
    private const int LeastPllInputHz = 950_000, MostPllInputHz = 2_100_000, MostVcoHz = 432_000_000,
        LeastWaitStates = 7;

    // Assumed. ST's driver gives up after 2 ms.
    private const double LockSeconds = 300e-6;

    private const int ControlAtReset = 0x83, PllAtReset = 0x24003010;
    private const int ReadyBits = Rcc.CR_HSIRDY | Rcc.CR_HSERDY | Rcc.CR_PLLRDY;
    private const int ControlBits =
        ReadyBits | Rcc.CR_HSION | Rcc.CR_HSITRIM | Rcc.CR_HSEON | Rcc.CR_HSEBYP | Rcc.CR_CSSON | Rcc.CR_PLLON;

    private const int DividerBits = Rcc.CFGR_PPRE1 | Rcc.CFGR_PPRE2, DividedBy2 = 4, DividedBy4 = 5;

    private readonly Scheduler _scheduler;
    private int _control = ControlAtReset, _pll = PllAtReset, _configuration;
    private long _lockedAt;
    private bool _hasLostClock;

    public ClockTree(Scheduler scheduler)
    {
        _scheduler = scheduler;
        Power = new PowerControl(scheduler, () => IsAnyPeripheralClocked);
    }

    /// <summary>Raised when the processor's clock may have changed.</summary>
    public event Action? Switched;

    /// <summary>Raised when the clock security system finds the external clock gone.</summary>
    public event Action? ExternalClockLost;

    public PowerControl Power { get; }

    public FlashInterface FlashAccess { get; } = new();

    public bool IsOnPll => (_configuration & Rcc.CFGR_SW1) != 0;

    /// <summary>Whether the PLL has been switched to since reset.</summary>
    public bool WasSetUp => IsOnPll || _hasLostClock;

    public bool IsPllOnExternalClock => (_pll & Rcc.PLLCFGR_PLLSRC) != 0;

    /// <summary>It outlasts a reset, though not a loss of power.</summary>
    public bool WasResetByWatchdog { get; set; }

    public bool HasExternalClock
    {
        get;
        set
        {
            bool stops = IsExternalClockReady && !value;
            field = value;
            if (stops)
                LoseExternalClock();
        }
    } = true;

    private bool IsExternalClockReady => HasExternalClock && Has(Rcc.CR_HSEON) && Has(Rcc.CR_HSEBYP);

    private bool IsLocked =>
        Has(Rcc.CR_PLLON) && _scheduler.Now >= _lockedAt && (IsExternalClockReady || !IsPllOnExternalClock);

    private bool IsAnyPeripheralClocked =>
        (Read(Rcc.AHB1ENR) | (Read(Rcc.APB1ENR) & ~Rcc.APB1ENR_PWREN) | Read(Rcc.APB2ENR)) != 0;

    private double PllInputHz =>
        (double)(IsPllOnExternalClock ? ExternalHz : InternalHz) / FieldOf(_pll, 63 * Rcc.PLLCFGR_PLLM0);

    private double VcoHz => PllInputHz * FieldOf(_pll, 511 * Rcc.PLLCFGR_PLLN0);

    private double PllHz => VcoHz / (2 * (FieldOf(_pll, 3 * Rcc.PLLCFGR_PLLP0) + 1));

    public override int Read(int offset) => offset switch
    {
        Rcc.CR => _control | (IsExternalClockReady ? Rcc.CR_HSERDY : 0) | (IsLocked ? Rcc.CR_PLLRDY : 0),
        Rcc.PLLCFGR => _pll,
        Rcc.CFGR => _configuration | (IsOnPll ? Rcc.CFGR_SWS1 : 0),
        Rcc.CIR => _hasLostClock ? Rcc.CIR_CSSF : 0,
        Rcc.CSR => WasResetByWatchdog ? Rcc.CSR_WDGRSTF : 0,
        _ => base.Read(offset),
    };

    public override void Write(int offset, int value)
    {
        switch (offset)
        {
            case Rcc.CR: Control((Only(ControlBits, value, "CR") & ~ReadyBits) | Rcc.CR_HSIRDY); break;
            case Rcc.PLLCFGR:
                _pll = Has(Rcc.CR_PLLON)
                ? throw Forbidden("changing PLLCFGR while the PLL is on")
                : value; break;
            case Rcc.CFGR: Configure(Only(DividerBits | Rcc.CFGR_SW1, value & ~Rcc.CFGR_SWS1, "CFGR")); break;
            case Rcc.CSR: WasResetByWatchdog &= Only(Rcc.CSR_RMVF, value & ~Rcc.CSR_WDGRSTF, "CSR") == 0; break;
            default: base.Write(offset, value); break;
        }
    }

    public override void Reset()
    {
        base.Reset();
        (_control, _pll, _configuration, _hasLostClock) = (ControlAtReset, PllAtReset, 0, false);
    }

    private bool Has(int controlBit) => (_control & controlBit) != 0;

    private void Control(int value)
    {
        int changed = value ^ _control;
        if ((changed & Rcc.CR_HSEBYP) != 0 && Has(Rcc.CR_HSEON))
            throw Forbidden("changing CR.HSEBYP while the external clock is on");
        if ((changed & (Rcc.CR_HSION | Rcc.CR_HSITRIM)) != 0 || (IsOnPll && changed != 0))
            throw Unmodelled("changing a clock that may be in use");

        _control = value;
        if ((changed & value & Rcc.CR_PLLON) == 0)
            return;
        if (PllInputHz is < LeastPllInputHz or > MostPllInputHz || VcoHz > MostVcoHz)
            throw Forbidden($"a PLL that takes {PllInputHz / 1e6:G4} MHz to {VcoHz / 1e6:G4} MHz");
        _lockedAt = _scheduler.Now + _scheduler.ToClocks(LockSeconds);
    }

    private void Configure(int value)
    {
        _configuration = value;
        if (IsOnPll)
            RequireFullSpeedSetUp();
        Switched?.Invoke();
    }

    private void RequireFullSpeedSetUp()
    {
        if (!IsLocked)
            throw Unmodelled("switching to a PLL that is not locked");
        if (PllHz != Stm32F767.ClockHz)
            throw Unmodelled($"a clock of {PllHz / 1e6:G4} MHz");
        if (FieldOf(_configuration, Rcc.CFGR_PPRE1) != DividedBy4
            || FieldOf(_configuration, Rcc.CFGR_PPRE2) != DividedBy2)
        {
            throw Unmodelled("running the buses at other than 54 and 108 MHz");
        }

        if (!Power.IsInOverDrive)
            throw Forbidden("216 MHz without the regulator's over-drive");
        if (FlashAccess.WaitStates < LeastWaitStates)
            throw Forbidden($"216 MHz with fewer than {LeastWaitStates} wait states for the flash");
    }

    private void LoseExternalClock()
    {
        if (!Has(Rcc.CR_CSSON))
            throw Unmodelled("losing the external clock without CR.CSSON");

        _control &= ~(Rcc.CR_HSEON | Rcc.CR_PLLON);
        _hasLostClock = true;
        Configure(_configuration & ~Rcc.CFGR_SW1);
        ExternalClockLost?.Invoke();
    }
}
