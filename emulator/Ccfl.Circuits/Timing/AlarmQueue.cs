using System.Runtime.CompilerServices;

namespace Ccfl.Circuits.Timing;

/// <summary>
/// The alarms that are set, in order.
/// It holds their numbers, as storing a reference costs a call to the garbage collector.
/// </summary>
internal sealed class AlarmQueue
{
    private const int SpareNumbers = 256;

    // The next one is last. The first is never due, and has number zero.
    private (long Due, int Number)[] _pending = [(long.MaxValue, 0)];
    private Alarm[] _byNumber = [];
    private int _last, _numbered;

    public long NextDue => _pending[_last].Due;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Alarm TakeNext() => _byNumber[_pending[_last--].Number];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Alarm alarm, long due)
    {
        if (alarm.Number == 0)
            GiveNumber(alarm);

        (long Due, int Number)[] pending = _pending;
        int place = _last++;
        for (; pending[place].Due <= due; place--)
            pending[place + 1] = pending[place];
        pending[place + 1] = (due, alarm.Number);
    }

    public void Remove(Alarm alarm)
    {
        (long Due, int Number)[] pending = _pending;
        (long Due, int Number) moved = pending[_last];
        for (int place = --_last; moved.Number != alarm.Number; place--)
            (moved, pending[place]) = (pending[place], moved);
    }

    // Now and then the alarms that are not set lose their numbers, so that those used only once can be collected.
    private void GiveNumber(Alarm alarm)
    {
        if (_numbered + 1 >= _byNumber.Length)
        {
            Alarm[] before = _byNumber;
            foreach (Alarm? known in before)
                known?.Number = 0;
            _byNumber = new Alarm[(2 * _last) + SpareNumbers];
            Array.Resize(ref _pending, _byNumber.Length);
            for (_numbered = 0; _numbered < _last; _numbered++)
            {
                _byNumber[_numbered + 1] = before[_pending[_numbered + 1].Number];
                _byNumber[_numbered + 1].Number = _pending[_numbered + 1].Number = _numbered + 1;
            }
        }

        _byNumber[alarm.Number = ++_numbered] = alarm;
    }
}
