using Ccfl.Hal;

namespace Ccfl.Replay;

/// <summary>Passes every call over a tape: to record it if there is a live bus, and to replay it if not.</summary>
public sealed class TapeBus(Tape tape, RegisterBus? live) : RegisterBus
{
    private const int CallSlot = 0, TimeSlot = 1, ArgumentSlot = 2, ByteSlot = 5, ReadSlots = 8, WriteSlots = 128;

    private enum Call
    {
        DmaBufferAddress,
        Modify,
        ReadList,
        WriteList,
        Receive,
        Send,
        StartTicks,
        WaitForTick,
        WorstTickUs,
    }

    public override int DmaBufferAddress => Begin(Call.DmaBufferAddress).Input(ArgumentSlot, live is null ? 0 : live.DmaBufferAddress);

    public override void Write(int address, int value) => Modify(address, -1, value);

    public override void Modify(int address, int mask, int value)
    {
        live?.Modify(address, mask, value);
        Begin(Call.Modify).Output(ArgumentSlot, address);
        tape.Output(ArgumentSlot + 1, mask);
        tape.Output(ArgumentSlot + 2, value);
    }

    public override void ReadList(int[] plan, int[] values)
    {
        live?.ReadList(plan, values);
        int planSum = 0, curvePlace = values.Length;
        Begin(Call.ReadList);
        for (int first = 0; first < plan.Length; first += PlanWords)
        {
            int place = plan[first + 2];
            planSum = (planSum * 31) + plan[first] + (plan[first + 1] * 7) + (place * 1009) + plan[first + 3];
            int action = plan[first + 3] & PlanAction.Mask;
            if (action == PlanAction.LookUp)
                curvePlace = plan[first + 1];
            if (place >= 0 && action != PlanAction.Sort)
                values[place] = tape.Input(ReadSlots + place, values[place]);
        }

        // The firmware works the ADC's curve out, so that is one of its results too.
        for (int place = curvePlace; place < values.Length; place++)
            planSum = (planSum * 31) + values[place];

        tape.Output(WriteSlots - 1, planSum);
    }

    public override void WriteList(int[] plan, int[] values)
    {
        live?.WriteList(plan, values);
        Begin(Call.WriteList);
        for (int first = 0; first < plan.Length; first += PlanWords)
        {
            tape.Output(WriteSlots + first, plan[first]);
            tape.Output(
                WriteSlots + first + 1,
                plan[first + 1] + (plan[first + 2] < 0 ? plan[first + 3] : values[plan[first + 2]] << plan[first + 3]));
        }
    }

    public override int Receive(byte[] buffer, int offset, int count)
    {
        int taken = live is null ? 0 : live.Receive(buffer, offset, count);
        taken = Begin(Call.Receive).Input(ByteSlot + 1, taken);
        for (int index = offset; index < offset + taken; index++)
            buffer[index] = (byte)tape.Input(ByteSlot, buffer[index]);
        return taken;
    }

    public override void Send(byte[] buffer, int count)
    {
        live?.Send(buffer, count);
        Begin(Call.Send).Output(ByteSlot + 2, count);
        for (int index = 0; index < count; index++)
            tape.Output(ByteSlot, buffer[index]);
    }

    public override void StartTicks(int periodUs)
    {
        live?.StartTicks(periodUs);
        Begin(Call.StartTicks).Output(ArgumentSlot, periodUs);
    }

    public override int WaitForTick() => Begin(Call.WaitForTick).Input(TimeSlot, live is null ? 0 : live.WaitForTick());

    public override int WorstTickUs() => Begin(Call.WorstTickUs).Input(ArgumentSlot, live is null ? 0 : live.WorstTickUs());

    private Tape Begin(Call call)
    {
        tape.Output(CallSlot, (int)call);
        return tape;
    }
}
