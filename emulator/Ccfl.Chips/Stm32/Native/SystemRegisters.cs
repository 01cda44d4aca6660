using Ccfl.Chips.Cortex;
using Ccfl.Circuits.Timing;
using Ccfl.Hal.Stm32F767;
using static Ccfl.Hal.Stm32F767.SystemControl;

namespace Ccfl.Chips.Stm32.Native;

/// <summary>
/// The processor's own registers, by their whole addresses: the vector table's place, TIM2's interrupt,
/// and an MPU that only forbids.
/// The instruction cache can be turned on, and saves nothing, as the core charges every read of flash in full.
/// </summary>
internal sealed class SystemRegisters(CortexCore core, Wire timerRequest) : RegisterBlock("Cortex-M7")
{
    public const int TimerException = ExceptionNumber.FirstInterrupt + 28;

    private const int ConfigurationAtReset = 0x00040200, Regions = 8;
    private const int SetEnable = Nvic.Address + Nvic.ISER0, ClearPending = Nvic.Address + Nvic.ICPR0;

    private readonly (int Start, int Attributes)[] _regions = new (int, int)[Regions];
    private int _configuration = ConfigurationAtReset, _debug, _protection, _region;
    private bool _isCacheClean;

    public override int Read(int offset) => offset switch
    {
        CCR => _configuration,
        DBGMCU_CR => _debug,
        _ => throw Unmodelled($"reading the register at 0x{offset:X8}"),
    };

    public override void Write(int offset, int value)
    {
        switch (offset)
        {
            case VTOR: core.VectorTable = (uint)value; break;
            case ICIALLU: _isCacheClean = true; break;
            case CCR: Configure(Only(ConfigurationAtReset | CCR_IC, value, "CCR")); break;
            case DBGMCU_CR: _debug = Only(DBGMCU_CR_DBG_SLEEP, value, "DBGMCU_CR"); break;

            // It matters only under a debugger.
            case DBGMCU_APB1_FZ: Only(DBGMCU_APB1_FZ_DBG_IWDG_STOP, value, "DBGMCU_APB1_FZ"); break;
            case SetEnable when NamesTimer(value): core.Exceptions.SetEnabled(TimerException, true); break;

            // A request that lasts is pending again at once.
            case ClearPending when NamesTimer(value):
                core.Exceptions.SetPending(
                TimerException, timerRequest.IsHigh); break;
            case MPU_CTRL or MPU_RNR or MPU_RBAR or MPU_RASR: Protect(offset, value); break;
            default: throw Unmodelled($"0x{value:X8} in the register at 0x{offset:X8}");
        }
    }

    /// <summary>For a write to ICER0.</summary>
    public void DisableInterrupts(int bits)
    {
        if ((bits & Nvic.Tim2Interrupt) != 0)
            core.Exceptions.SetEnabled(TimerException, false);
    }

    public override void Reset()
    {
        (_configuration, _protection, _region, _isCacheClean) = (ConfigurationAtReset, 0, 0, false);
        Array.Clear(_regions);
    }

    private static bool NamesTimer(int bits) => bits == Nvic.Tim2Interrupt;

    private void Configure(int value) =>
        _configuration = (value & CCR_IC) == 0 || _isCacheClean
            ? value
            : throw Forbidden("using the cache before it has been emptied");

    private void Protect(int register, int value)
    {
        const int WithBackground = MPU_CTRL_ENABLE | MPU_CTRL_PRIVDEFENA;
        switch (register)
        {
            case MPU_CTRL:
                _protection = value is 0 or WithBackground
                ? value
                : throw Unmodelled($"MPU_CTRL = {value}"); break;
            case MPU_RNR: _region = Only(Regions - 1, value, "MPU_RNR"); break;
            case MPU_RBAR: _regions[_region].Start = Only(~31, value, "MPU_RBAR"); break;
            default:
                _regions[_region].Attributes =
                Only(MPU_RASR_ENABLE | MPU_RASR_SIZE | MPU_RASR_XN, value, "MPU_RASR"); break;
        }

        core.Guards.Clear();
        foreach ((int start, int attributes) in _regions.Where(region =>
            _protection != 0 && (region.Attributes & MPU_RASR_ENABLE) != 0))
        {
            long bytes = 2L << FieldOf(attributes, MPU_RASR_SIZE);
            if ((uint)start % bytes != 0)
                throw Forbidden("an MPU region that does not start at a multiple of its size");
            core.Guards.Add((uint)start, bytes);
        }
    }
}
