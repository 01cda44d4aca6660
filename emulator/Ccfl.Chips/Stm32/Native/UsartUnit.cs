using Ccfl.Circuits.Timing;
using Ccfl.Hal.Stm32F767.Registers;

namespace Ccfl.Chips.Stm32.Native;

/// <summary>
/// USART6 at 8N1, served by DMA. It deals in whole bytes, which take their time at the rate that BRR sets.
/// </summary>
internal sealed class UsartUnit : RegisterBlock
{
    private const int OutPin = 14, InPin = 9, PinFunction = 8;
    private const int BitsPerByte = 10, ClocksPerBusClock = 2;

    // Two ends that differ by much more would misread each other.
    private const double LineBaud = 115_200, BaudTolerance = 0.02;

    private readonly PeripheralLine _out = new(), _in = new();
    private readonly DmaUnit _streams;
    private readonly Alarm _shifted;
    private int _control, _options, _divider, _received, _shifting;
    private int? _waiting;

    public UsartUnit(Scheduler scheduler, DmaUnit streams)
        : base("USART6")
    {
        _streams = streams;
        _shifted = new Alarm(scheduler, EndByte);
        streams.SerialOut.Enabled += AskForByte;
        Port = new GpioPort('G', FindLine, scheduler);
    }

    /// <summary>Raised as a byte's stop bit ends.</summary>
    public event Action<byte>? Sent;

    /// <summary>The port that has its pins. Nothing else uses that.</summary>
    public GpioPort Port { get; }

    public override int Read(int offset) => offset switch
    {
        Usart.CR1 => _control,
        Usart.RDR => _received,
        _ => throw Unmodelled($"reading the register at offset 0x{offset:X2}"),
    };

    public override void Write(int offset, int value)
    {
        switch (offset)
        {
            case Usart.BRR or Usart.CR3 when Has(Usart.CR1_UE):
                throw Forbidden(
                "changing BRR or CR3.OVRDIS while it is enabled");
            case Usart.BRR: _divider = value; break;
            case Usart.CR3: _options = Only(Usart.CR3_DMAR | Usart.CR3_DMAT | Usart.CR3_OVRDIS, value, "CR3"); break;
            case Usart.CR1: Control(Only(Usart.CR1_UE | Usart.CR1_RE | Usart.CR1_TE, value, "CR1")); break;
            case Usart.TDR: Load(value); break;
            default: throw UnmodelledRegister(offset);
        }
    }

    public override void Reset()
    {
        _control = _options = _divider = _received = 0;
        _waiting = null;
        _shifted.Cancel();
    }

    /// <summary>
    /// A byte's stop bit has ended on the line. It is lost unless the receiver is on and has its pin.
    /// </summary>
    public void Receive(byte value)
    {
        if (!Has(Usart.CR1_UE | Usart.CR1_RE) || !Port.Carries(InPin, _in))
            return;

        _received = value;
        bool wasTaken = (_options & Usart.CR3_DMAR) != 0 && _streams.SerialIn.TryTransfer();
        if (!wasTaken)
            throw Unmodelled("receiving without DMA");
    }

    private bool Has(int controlBits) => (_control & controlBits) == controlBits;

    private PeripheralLine? FindLine(string pin, int function) => (pin, function) switch
    {
        ("PG14", PinFunction) => _out,
        ("PG9", PinFunction) => _in,
        _ => null,
    };

    private void Control(int value)
    {
        _control = value;
        double baud = (double)Stm32F767.ClockHz / ClocksPerBusClock / _divider;
        if (Has(Usart.CR1_UE) && Math.Abs((baud / LineBaud) - 1) > BaudTolerance)
            throw Unmodelled($"{baud:F0} baud on a line of {LineBaud:F0}");
        AskForByte();
    }

    private void Load(int value)
    {
        _waiting = Has(Usart.CR1_UE | Usart.CR1_TE)
            ? value
            : throw Unmodelled("writing TDR while the transmitter is off");
        if (!_shifted.IsSet)
            StartByte();
    }

    private void StartByte()
    {
        if (_waiting is not { } next)
            return;

        (_shifting, _waiting) = (next, null);
        _shifted.SetAfter(BitsPerByte * ClocksPerBusClock * _divider);
        AskForByte();
    }

    private void EndByte()
    {
        if (Port.Carries(OutPin, _out))
            Sent?.Invoke((byte)_shifting);
        StartByte();
    }

    private void AskForByte()
    {
        if (_waiting is null && Has(Usart.CR1_UE | Usart.CR1_TE) && (_options & Usart.CR3_DMAT) != 0)
            _streams.SerialOut.TryTransfer();
    }
}
