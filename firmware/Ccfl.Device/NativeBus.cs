using Ccfl.Hal;
using Ccfl.Hal.Native;

namespace Ccfl.Device;

/// <summary>
/// The register bus on a board. It is kept out of the interop assembly, whose checksum covers every method.
/// </summary>
internal sealed class NativeBus : RegisterBus
{
    public override int DmaBufferAddress => Interop.DmaBufferAddress();

    public override void Write(int address, int value) => Interop.Modify(address, -1, value);

    public override void Modify(int address, int mask, int value) => Interop.Modify(address, mask, value);

    public override void ReadList(int[] plan, int[] values) => Interop.RunReadPlan(plan, values);

    public override void WriteList(int[] plan, int[] values) => Interop.WritePlan(plan, values);

    public override int Receive(byte[] buffer, int offset, int count) => Interop.Receive(buffer, offset, count);

    public override void Send(byte[] buffer, int count) => Interop.Send(buffer, count);

    public override void StartTicks(int periodUs) => Interop.Start(periodUs);

    public override int WaitForTick() => Interop.WaitForTick();

    public override int WorstTickUs() => Interop.WorstTickUs();
}
