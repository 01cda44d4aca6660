namespace Ccfl.Metering;

/// <summary>
/// What nanoCLR spends on each piece of IL, in units of one x86-64 instruction,
/// and the running total of the firmware on this thread.
/// </summary>
public static class InterpreterCost
{
    public const int Opcode = 32, Field = 120;

    /// <summary>For each of a method's locals, at every call. That is a reference's cost; an integer's is 53.</summary>
    public const int Local = 62;

    public const int InstanceCall = 405, StaticCall = 461, VirtualCall = 481, InterfaceCall = 629, Getter = 492;
    public const int NativeCall = 680;

    /// <summary>The most that a tick may cost: 0.72 ms at the slow end of the interpreter's speed.</summary>
    public const int TickBudget = 30_000;

    [ThreadStatic]
    private static int _units;

    [ThreadStatic]
    private static Action<string, int>? _listener;

    /// <summary>Is told of every cost on this thread, with the method that ran it up.</summary>
    public static Action<string, int>? Listener
    {
        get => _listener;
        set => _listener = value;
    }

    /// <summary>The metered firmware calls this at the start of each straight run of its IL.</summary>
    public static void Add(string method, int units)
    {
        _units += units;
        _listener?.Invoke(method, units);
    }

    /// <summary>The units since the last call.</summary>
    public static int Take()
    {
        int units = _units;
        _units = 0;
        return units;
    }
}
