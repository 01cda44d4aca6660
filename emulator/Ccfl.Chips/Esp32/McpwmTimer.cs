using Ccfl.Circuits.Timing;

namespace Ccfl.Chips.Esp32;

/// <summary>
/// An MCPWM timer that counts up. Its alarm stands at the next count that one of its operators waits for.
/// </summary>
internal sealed class McpwmTimer
{
    private const int Wrap = 0x10000;

    private readonly Scheduler _scheduler;
    private readonly Alarm _alarm;
    private long _countedAt;
    private int _count, _nextCount, _divider = 1;

    public McpwmTimer(Scheduler scheduler)
    {
        _scheduler = scheduler;
        _alarm = new Alarm(scheduler, Reach);
    }

    public McpwmOperator[] Operators { get; set; } = [];

    /// <summary>When it last passed through zero.</summary>
    public long ZeroAt { get; private set; }

    /// <summary>The last count of a cycle.</summary>
    public int Period { get; private set; }

    public int WrittenPeriod { get; private set; }

    public int Phase { get; set; }

    public bool TakesSync { get; set; }

    public bool IsRunning { get; private set; }

    public void SetPeriod(int divider, int period, bool atOnce)
    {
        CatchUp();
        (_divider, WrittenPeriod, Period) = (divider, period, atOnce ? period : Period);
        Plan();
    }

    public void Run(bool running)
    {
        CatchUp();
        (IsRunning, _countedAt) = (running, _scheduler.Now);
        Plan();
    }

    public void Sync()
    {
        if (!TakesSync)
            return;
        (_count, _countedAt) = (Phase, _scheduler.Now);
        Plan();
    }

    /// <summary>After a compare value has changed.</summary>
    public void Replan()
    {
        CatchUp();
        Plan();
    }

    public void Reset()
    {
        (IsRunning, TakesSync, Phase, _count) = (false, false, 0, 0);
        SetPeriod(1, 0xFF, atOnce: true);
    }

    private void CatchUp()
    {
        long counts = IsRunning ? Math.Min((_scheduler.Now - _countedAt) / _divider, _nextCount - 1 - _count) : 0;
        if (counts > 0)
            (_count, _countedAt) = (_count + (int)counts, _countedAt + (counts * _divider));
    }

    // A count left above a shortened period runs on to the end of its range.
    private void Plan()
    {
        int next = _count <= Period ? Period + 1 : Wrap;
        foreach (McpwmOperator each in Operators)
            next = each.NextMatch(_count, next);
        _nextCount = next;
        if (IsRunning)
            _alarm.SetAt(_countedAt + ((long)(next - _count) * _divider));
        else
            _alarm.Cancel();
    }

    private void Reach()
    {
        bool isZero = _nextCount == Period + 1 || _nextCount == Wrap;
        (_count, _countedAt) = (isZero ? 0 : _nextCount, _scheduler.Now);
        _nextCount = _count + 1;
        if (isZero)
            (Period, ZeroAt) = (WrittenPeriod, _scheduler.Now);
        foreach (McpwmOperator each in Operators)
            each.Reach(_count);
        Plan();
    }
}
