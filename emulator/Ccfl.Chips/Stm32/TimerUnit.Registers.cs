using Ccfl.Hal.Stm32F767.Registers;

namespace Ccfl.Chips.Stm32;

// The timer as software sees it.
internal sealed partial class TimerUnit
{
    private const int ChannelModeBits = Tim.CCMR1_CC1S | Tim.CCMR1_OC1PE | Tim.CCMR1_OC1M | Tim.CCMR1_OC1CE;
    private const int BreakBits = Tim.BDTR_DTG | OffStates | Tim.BDTR_MOE | Tim.BDTR_BKE | Tim.BDTR_BKP
        | Tim.BDTR_BK2E | Tim.BDTR_BK2P | Tim.BDTR_BK2F;

    // OSSR matters only to an output whose complement is enabled without it, which is not modelled.
    private const int OffStates = Tim.BDTR_OSSI | Tim.BDTR_OSSR;

    private int _wiredTriggers;

    public override int Read(int offset)
    {
        if (ChannelAt(offset) is { } channel)
        {
            if (channel.IsInput)
                _status &= ~channel.Flag;
            return channel.Written;
        }

        CatchUp();
        return offset switch
        {
            Tim.CR1 => _control,
            Tim.SR => _status,
            Tim.CNT => _count,
            Tim.PSC => _writtenPrescaler,
            Tim.ARR => _writtenReload,
            Tim.BDTR when _kind.HasBreak => _breaks,
            _ => throw Unmodelled($"reading the register at offset 0x{offset:X2}"),
        };
    }

    public override void Write(int offset, int value)
    {
        CatchUp();
        switch (offset)
        {
            case Tim.CR1: _control = Only(Tim.CR1_CEN | Tim.CR1_ARPE, value, "CR1"); break;
            case Tim.CR2 when _kind.HasTriggerOutput:
                SetMasterMode(
                FieldOf(Only(Tim.CR2_MMS, value, "CR2"), Tim.CR2_MMS)); break;
            case Tim.SMCR when _kind.HasSlaveMode: SetSlaveMode(Only(Tim.SMCR_SMS | Tim.SMCR_TS, value, "SMCR")); break;
            case Tim.SR: _status &= value; break;
            case Tim.EGR: GenerateEvents(Only(Tim.EGR_UG, value, "EGR")); break;
            case Tim.CCMR1: SetChannelModes(0, value, "CCMR1"); break;
            case Tim.CCMR2 when _channels.Length > 2: SetChannelModes(2, value, "CCMR2"); break;
            case Tim.CCER: EnableChannels(value); break;
            case Tim.CNT: _count = Only(Tim.ARR_ARR, value, "CNT"); break;
            case Tim.PSC: _writtenPrescaler = Only(Tim.ARR_ARR, value, "PSC"); break;
            case Tim.ARR: SetReload(Only(Tim.ARR_ARR, value, "ARR")); break;
            case Tim.BDTR when _kind.HasBreak: SetBreaks(Only(BreakBits, value, "BDTR")); break;
            default:
                SetCompare(
                ChannelAt(offset) ?? throw UnmodelledRegister(offset), Only(Tim.ARR_ARR, value, "CCRx")); break;
        }

        Refresh();
    }

    public override void Reset()
    {
        _control = _status = _breaks = _slaveMode = _triggerSource = _masterMode = _writtenPrescaler = _count = 0;
        _writtenReload = _reload = Tim.ARR_ARR;
        _clocksPerCount = _kind.ClockDivider;
        foreach (TimerChannel channel in _channels)
            channel.Reset();
        _isComplementEnabled = _lastReference = false;
        _deadTime.Cancel();
        FilterBreak2();
        _outputs = _channels;
        TriggerOutput.Set(false);
        Refresh();
        _outputs = [];
    }

    private TimerChannel? ChannelAt(int offset) =>
        offset >= Tim.CCR1 && offset < Tim.CCR1 + (4 * _channels.Length) ? _channels[(offset - Tim.CCR1) / 4] : null;

    private static void SetCompare(TimerChannel channel, int value)
    {
        if (channel.IsInput)
            return;

        channel.Written = value;
        if (!channel.IsPreloaded)
            channel.Compare = value;
    }

    private void SetBreaks(int value)
    {
        if ((value & Tim.BDTR_BK2E) != 0 && (value & OffStates) != OffStates)
            throw Forbidden("BDTR.BK2E without both OSSR and OSSI");
        _breaks = value;
    }

    private void SetReload(int value)
    {
        _writtenReload = value > 0 ? value : throw Unmodelled("ARR = 0, which stops the counter,");
        if ((_control & Tim.CR1_ARPE) == 0)
            _reload = value;
    }

    private void GenerateEvents(int events)
    {
        if (events != 0)
            Update(isReset: true);
    }

    private void SetMasterMode(int mode) =>
        _masterMode = mode is TriggerOnReset or TriggerOnUpdate or >= TriggerOnReference1
            ? mode
            : throw Unmodelled($"CR2.MMS = {mode}");

    private void SetSlaveMode(int value)
    {
        int mode = FieldOf(value, Tim.SMCR_SMS), source = FieldOf(value, Tim.SMCR_TS);
        if (mode is not (NoSlaveMode or ResetMode or ExternalClockMode))
            throw Unmodelled($"SMCR.SMS = {mode}");
        if (mode != NoSlaveMode
            && source is not (Input1Trigger or Input2Trigger)
            && ((_wiredTriggers >> source) & 1) == 0)
        {
            throw Unmodelled($"SMCR.TS = {source}");
        }

        if (source != _triggerSource && mode != NoSlaveMode && _slaveMode != NoSlaveMode)
            throw Forbidden("changing SMCR.TS while a slave mode uses it");
        (_slaveMode, _triggerSource) = (mode, source);
    }

    private void SetChannelModes(int first, int value, string register)
    {
        Only(_channels.Length > 1 ? ChannelModeBits * 0x101 : ChannelModeBits, value, register);
        for (int index = first; index < Math.Min(first + 2, _channels.Length); index++, value >>= 8)
        {
            TimerChannel channel = _channels[index];
            int direction = FieldOf(value, Tim.CCMR1_CC1S), mode = FieldOf(value, Tim.CCMR1_OC1M);
            if (direction > 1 || (direction == 1 && (value & ChannelModeBits) != 1))
                throw Unmodelled($"{register} with a crossed, filtered or prescaled input");
            if (mode is > TimerChannel.Frozen and < TimerChannel.ForcedLow)
                throw Unmodelled($"{register}.OCxM = {mode}");

            // The direction is locked while the channel is enabled.
            if (!channel.IsEnabled)
                channel.IsInput = direction == 1;
            channel.Mode = mode;
            channel.IsPreloaded = (value & Tim.CCMR1_OC1PE) != 0;
            channel.ClearsOnEtr = (value & Tim.CCMR1_OC1CE) != 0;
        }

        ListOutputs();
    }

    private void EnableChannels(int value)
    {
        Only((0x1111 & ((1 << (4 * _channels.Length)) - 1)) | (_kind.HasBreak ? Tim.CCER_CC1NE : 0), value, "CCER");
        if ((value & (Tim.CCER_CC1E | Tim.CCER_CC1NE)) == Tim.CCER_CC1NE)
            throw Unmodelled("CCER.CC1NE without CC1E");
        _isComplementEnabled = (value & Tim.CCER_CC1NE) != 0;
        for (int index = 0; index < _channels.Length; index++)
            _channels[index].IsEnabled = ((value >> (4 * index)) & Tim.CCER_CC1E) != 0;
        ListOutputs();
    }

    // Channels that were never set up are left out of the per-cycle work.
    private void ListOutputs()
    {
        _outputs = [.. _channels.Where(channel =>
            !channel.IsInput && (channel.IsEnabled || channel.Mode != TimerChannel.Frozen))];
        foreach (TimerChannel unused in _channels.Except(_outputs))
            unused.Line.Release();
    }
}
