using Ccfl.Circuits.Timing;
using Ccfl.Hal.Esp32S3.Registers;

namespace Ccfl.Chips.Esp32;

/// <summary>APB_SARADC: a timer steps ADC1 through its pattern, and each result goes to the DMA.</summary>
internal sealed class AdcController : RegisterBlock
{
    private const int ApbClock = 2, Attenuation12Db = 3, ChannelShift = 13, LeastClocks = 12 * 160;
    private const int ControlBits = Saradc.CTRL_SARADC_SAR_CLK_GATED | Saradc.CTRL_SARADC_SAR_CLK_DIV
        | Saradc.CTRL_SARADC_SAR1_PATT_LEN
        | Saradc.CTRL_SARADC_DATA_SAR_SEL | Saradc.CTRL_SARADC_XPD_SAR_FORCE | Saradc.CTRL_SARADC_WAIT_ARB_CYCLE;

    // Only its tag says whose a result is, and users report slips in their order. So one is lost now and then.
    private const int ResultsPerSlip = 1009;

    private readonly Func<int, int> _convert;
    private readonly DmaChannel _dma;
    private readonly Alarm _due;
    private readonly int[] _patterns = new int[2];
    private int _control, _clock, _transfer, _intervalClocks, _position, _sinceEnd, _sinceSlip;

    /// <param name="convert">Gives a channel's count at this instant.</param>
    public AdcController(Func<int, int> convert, DmaChannel dma, Scheduler scheduler)
        : base("APB_SARADC")
    {
        (_convert, _dma) = (convert, dma);
        _due = new Alarm(scheduler, Convert);
        Selector = new SelectorBlock();
    }

    /// <summary>SENS, which hands ADC1 to this controller or keeps it for the RTC's.</summary>
    public RegisterBlock Selector { get; }

    public override int Read(int offset) => throw Unmodelled("reading");

    public override void Write(int offset, int value)
    {
        switch (offset)
        {
            case Saradc.CTRL: _control = Only(ControlBits, value, "CTRL"); break;
            case Saradc.CTRL2:
                Start(
                Only(
                    Saradc.CTRL2_SARADC_TIMER_SEL | Saradc.CTRL2_SARADC_TIMER_TARGET | Saradc.CTRL2_SARADC_TIMER_EN,
                    value, "CTRL2")); break;

            // The waits lie within a conversion's interval.
            case Saradc.FSM_WAIT: break;
            case Saradc.SAR1_PATT_TAB1 or Saradc.SAR1_PATT_TAB2:
                _patterns[(offset - Saradc.SAR1_PATT_TAB1) / 4] =
                value; break;
            case Saradc.DMA_CONF:
                _transfer =
                Only(Saradc.DMA_CONF_APB_ADC_EOF_NUM | Saradc.DMA_CONF_APB_ADC_TRANS, value, "DMA_CONF"); break;
            case Saradc.CLKM_CONF:
                _clock =
                Only(Saradc.CLKM_CONF_CLKM_DIV_NUM | Saradc.CLKM_CONF_CLK_SEL, value, "CLKM_CONF"); break;
            default: throw UnmodelledRegister(offset);
        }
    }

    public override void Reset()
    {
        _control = _clock = _transfer = _position = _sinceEnd = _sinceSlip = 0;
        _due.Cancel();
    }

    private void Start(int value)
    {
        _due.Cancel();
        if ((value & Saradc.CTRL2_SARADC_TIMER_EN) == 0)
            return;

        // The timer counts the 80 MHz bus clock, divided and then halved.
        _intervalClocks =
            4 * ((_clock & Saradc.CLKM_CONF_CLKM_DIV_NUM) + 1) * FieldOf(value, Saradc.CTRL2_SARADC_TIMER_TARGET);
        if (FieldOf(_clock, Saradc.CLKM_CONF_CLK_SEL) != ApbClock
            || _transfer >= 0
            || Selector.Read(Sens.SAR_MEAS1_MUX) >= 0)
        {
            throw Unmodelled("a scan without the bus clock, DMA and SENS's SAR1_DIG_FORCE");
        }

        if (FieldOf(_control, Saradc.CTRL_SARADC_WAIT_ARB_CYCLE) != 1)
            throw Unmodelled("CTRL.WAIT_ARB_CYCLE other than the 1 that ESP-IDF leaves there");
        if (_intervalClocks < LeastClocks)
            throw Forbidden("more than 83,333 conversions a second");
        _due.SetAfter(_intervalClocks);
    }

    private void Convert()
    {
        _due.SetAfter(_intervalClocks);
        int entry = _position < 8
            ? (_patterns[_position / 4] >> (18 - (6 * (_position % 4)))) & 0x3F
            : throw Unmodelled("a pattern of more than 8 entries");
        int channel = (entry & 3) == Attenuation12Db ? entry >> 2 : throw Unmodelled("an attenuation other than 12 dB");
        _position = _position < FieldOf(_control, Saradc.CTRL_SARADC_SAR1_PATT_LEN) ? _position + 1 : 0;
        _sinceSlip = (_sinceSlip + 1) % ResultsPerSlip;
        if (_sinceSlip == 0)
            return;

        _sinceEnd = (_sinceEnd + 1) % Math.Max(1, _transfer & Saradc.DMA_CONF_APB_ADC_EOF_NUM);
        _dma.Receive(_convert(channel) | (channel << ChannelShift), endsFrame: _sinceEnd == 0);
    }

    private sealed class SelectorBlock() : RegisterBlock("SENS")
    {
        private int _select;

        public override int Read(int offset) =>
            offset == Sens.SAR_MEAS1_MUX ? _select : throw UnmodelledRegister(offset);

        public override void Write(int offset, int value) =>
            _select = offset == Sens.SAR_MEAS1_MUX ? value : throw UnmodelledRegister(offset);

        public override void Reset() => _select = 0;
    }
}
