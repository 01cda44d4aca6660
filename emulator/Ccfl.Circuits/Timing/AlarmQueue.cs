using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ccfl.Circuits.Timing;

/// <summary>
/// The alarms that are set, in order.
/// It holds their numbers, as storing a reference costs a call to the garbage collector.
/// </summary>
internal unsafe struct AlarmQueue
{
    private const int SpareNumbers = 256;

    // Pinned, with a place for every number. The first is never due, and has number zero.
    private Entry[] _pending;
    private Alarm[] _byNumber = [];
    private int _numbered;

    // The last of the pending ones, which is the next that is due.
    private Entry* _next;

    public AlarmQueue()
    {
        _pending = GC.AllocateArray<Entry>(1, pinned: true);
        _next = First;
        _next->Due = long.MaxValue;
    }

    public readonly long NextDue => _next->Due;

    private readonly Entry* First => (Entry*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(_pending));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Alarm TakeNext()
    {
        Entry* taken = _next;
        _next = taken - 1;
        return _byNumber[taken->Number];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Alarm alarm, long due)
    {
        if (alarm.Number == 0)
            GiveNumber(alarm);

        Entry* place = _next;
        _next = place + 1;
        for (; place->Due <= due; place--)
            (place[1].Due, place[1].Number) = (place->Due, place->Number);
        (place[1].Due, place[1].Number) = (due, alarm.Number);
    }

    public void Remove(Alarm alarm)
    {
        Entry* place = _next;
        while (place->Number != alarm.Number)
            place--;
        for (; place < _next; place++)
            (place->Due, place->Number) = (place[1].Due, place[1].Number);
        _next--;
    }

    private void GiveNumber(Alarm alarm)
    {
        if (_numbered + 1 >= _byNumber.Length)
            Renumber();

        _numbered++;
        alarm.Number = _numbered;
        _byNumber[_numbered] = alarm;
    }

    // The alarms that are not set lose their numbers, so that those used only once can be collected.
    private void Renumber()
    {
        Alarm[] before = _byNumber;
        foreach (Alarm? known in before)
            known?.Number = 0;

        _numbered = (int)(_next - First);
        _byNumber = new Alarm[(2 * _numbered) + SpareNumbers];
        if (_pending.Length < _byNumber.Length)
        {
            Entry[] larger = GC.AllocateArray<Entry>(2 * _byNumber.Length, pinned: true);
            _pending.CopyTo(larger, 0);
            _pending = larger;
            _next = First + _numbered;
        }

        for (int number = 1; number <= _numbered; number++)
        {
            Alarm alarm = before[_pending[number].Number];
            _byNumber[number] = alarm;
            alarm.Number = _pending[number].Number = number;
        }
    }

    private struct Entry
    {
        public long Due;
        public int Number;
    }
}
