using Ccfl.Hal;
using Ccfl.Hal.Stm32F767;
using Ccfl.Image.Layout;

namespace Ccfl.Image;

/// <summary>The register bus where the firmware is machine code: plain loads and stores.</summary>
internal sealed class ImageBus : RegisterBus
{
    private readonly SerialPort _serial = new();
    private int _tickUs, _nextTickUs, _wokeAtUs, _worstTickUs;
    private bool _hasTicked;

    public ImageBus()
    {
        MicrosecondTimer.Start();
        SerialPort.Start(new GpioDriver(this));
    }

    /// <summary>How many ticks have passed unserved.</summary>
    public int MissedTicks { get; private set; }

    public override int DmaBufferAddress => MemoryMap.DmaPage;

    // The drivers count on a few such calls to outlast a peripheral's wake-up, as they do on the interpreter.
    public override void Write(int address, int value)
    {
        Memory.Write(address, value);
        MicrosecondTimer.SleepFor(1);
    }

    public override void Modify(int address, int mask, int value) =>
        Write(address, (Memory.Read(address) & ~mask) | (value & mask));

    public override void ReadList(int[] plan, int[] values) => Plans.Read(plan, values);

    public override void WriteList(int[] plan, int[] values) => Plans.Write(plan, values);

    public override int Receive(byte[] buffer, int offset, int count) => _serial.Receive(buffer, offset, count);

    public override void Send(byte[] buffer, int count) => SerialPort.Send(buffer, count);

    public override void StartTicks(int periodUs)
    {
        _tickUs = periodUs;
        _nextTickUs = MicrosecondTimer.NowUs;
        _hasTicked = false;
    }

    public override int WaitForTick()
    {
        int busyUs = MicrosecondTimer.NowUs - _wokeAtUs;
        if (_hasTicked && busyUs > _worstTickUs)
            _worstTickUs = busyUs;

        _wokeAtUs = MicrosecondTimer.SleepUntil(_nextTickUs);
        int missed = (_wokeAtUs - _nextTickUs) / _tickUs;
        _nextTickUs += (missed + 1) * _tickUs;
        if (_hasTicked)
            MissedTicks += missed;
        _hasTicked = true;
        return _wokeAtUs;
    }

    public override int WorstTickUs() => _worstTickUs;
}
