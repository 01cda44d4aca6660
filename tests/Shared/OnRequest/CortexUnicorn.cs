using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;

namespace Ccfl.Testing;

/// <summary>Unicorn's numbers for the registers. R1 to R12 follow R0.</summary>
internal enum UnicornRegister
{
    Lr = 10,
    Pc = 11,
    Sp = 12,
    R0 = 66,
    Msp = 115,
    Psp = 116,
    Control = 117,
    Xpsr = 120,
    Primask = 123,
    Basepri = 124,
    Faultmask = 126,
    Flags = 127,
}

/// <summary>The errors of Unicorn's that a program can cause.</summary>
internal enum UnicornStop
{
    /// <summary>Asked to stop, out of instructions, or at WFI.</summary>
    Finished = 0,
    ReadUnmapped = 6,
    WriteUnmapped = 7,
    FetchUnmapped = 8,
    InvalidInstruction = 10,
    WriteProtected = 12,
    FetchProtected = 14,

    /// <summary>BKPT, SVC or a fault. Unicorn enters no handler.</summary>
    Exception = 21,
}

/// <summary>
/// The Cortex-M7 of the Unicorn library, which shares nothing with our core. It is under the GPL, so only tests may load it.
/// Memory is mapped in multiples of 1 KB.
/// </summary>
internal sealed class CortexUnicorn : IDisposable
{
    private const string Library = "libunicorn.so.2";
    private const int ArmArchitecture = 1;
    private const int ThumbMode = 1 << 4;
    private const int CortexM7 = 10;
    private const int SetCpuModel = (1 << 30) | (1 << 26) | 7;
    private const int ForgetTranslations = (1 << 30) | (2 << 26) | 9;
    private const uint Readable = 1;
    private const uint Writable = 2;
    private const uint Executable = 4;

    private readonly nint engine;

    // Native code holds these, unseen by the collector.
    private readonly List<Delegate> callbacks = [];
    private ExceptionDispatchInfo? callbackFailure;

    public CortexUnicorn()
    {
        OutsideProgram.RequireLibrary(Library);

        // Unicorn's own mode for the M profile would put a Cortex-M33 in place of the model chosen here.
        Check(uc_open(ArmArchitecture, ThumbMode, out engine));
        Check(uc_ctl(engine, SetCpuModel, CortexM7, 0));
    }

    private delegate ulong ReadCallback(nint engine, ulong offset, uint bytes, nint unused);

    private delegate void WriteCallback(nint engine, ulong offset, uint bytes, ulong value, nint unused);

    public uint this[UnicornRegister register]
    {
        get
        {
            Check(uc_reg_read(engine, register, out uint value));
            return value;
        }

        set => Check(uc_reg_write(engine, register, in value));
    }

    /// <summary>R0 to R12, SP (13) or LR (14).</summary>
    public static UnicornRegister Numbered(int number) => number switch
    {
        13 => UnicornRegister.Sp,
        14 => UnicornRegister.Lr,
        _ => UnicornRegister.R0 + number,
    };

    public void MapFlash(uint start, int bytes) => Check(uc_mem_map(engine, start, (nuint)bytes, Readable | Executable));

    public void MapRam(uint start, int bytes) => Check(uc_mem_map(engine, start, (nuint)bytes, Readable | Writable));

    /// <param name="read">Takes the address and the size in bytes.</param>
    /// <param name="write">Takes the address, the size in bytes and the value.</param>
    public void MapDevice(uint start, int bytes, Func<uint, int, uint> read, Action<uint, int, uint> write)
    {
        ReadCallback onRead = (_, offset, size, _) =>
        {
            uint value = 0;
            CallBack(() => value = read(start + (uint)offset, (int)size));
            return value;
        };
        WriteCallback onWrite = (_, offset, size, value, _) => CallBack(() => write(start + (uint)offset, (int)size, (uint)value));
        callbacks.AddRange([onRead, onWrite]);
        Check(uc_mmio_map(engine, start, (nuint)bytes, onRead, 0, onWrite, 0));
    }

    /// <summary>Writes to RAM or to flash. After changing code that has run, call <see cref="ForgetCode"/>.</summary>
    public void Write(uint address, byte[] bytes) => Check(uc_mem_write(engine, address, bytes, (nuint)bytes.Length));

    public void Read(uint address, byte[] bytes) => Check(uc_mem_read(engine, address, bytes, (nuint)bytes.Length));

    public void ForgetCode(uint start, int bytes) => Check(uc_ctl(engine, ForgetTranslations, start, start + (ulong)bytes));

    /// <summary>Runs Thumb code from an address. What a device throws comes out here.</summary>
    public UnicornStop Run(uint start, long mostInstructions)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(mostInstructions);
        const ulong NoAddress = uint.MaxValue;
        callbackFailure = null;
        int result = uc_emu_start(engine, start | 1, NoAddress, 0, (nuint)mostInstructions);
        callbackFailure?.Throw();
        return (UnicornStop)result;
    }

    /// <summary>For a device, to end the run.</summary>
    public void Stop() => Check(uc_emu_stop(engine));

    public void Dispose() => Check(uc_close(engine));

    private static void Check(int error)
    {
        if (error != 0)
            throw new InvalidOperationException($"Unicorn gave error {error}.");
    }

    /// <summary>An exception must not pass through native code.</summary>
    private void CallBack(Action action)
    {
        try
        {
            action();
        }
        catch (Exception failure)
        {
            callbackFailure ??= ExceptionDispatchInfo.Capture(failure);
            Stop();
        }
    }

    [DllImport(Library)]
    private static extern int uc_open(int architecture, int mode, out nint engine);

    [DllImport(Library)]
    private static extern int uc_close(nint engine);

    [DllImport(Library)]
    private static extern int uc_ctl(nint engine, int control, ulong first, ulong second);

    [DllImport(Library)]
    private static extern int uc_reg_read(nint engine, UnicornRegister register, out uint value);

    [DllImport(Library)]
    private static extern int uc_reg_write(nint engine, UnicornRegister register, in uint value);

    [DllImport(Library)]
    private static extern int uc_mem_map(nint engine, ulong start, nuint size, uint permissions);

    [DllImport(Library)]
    private static extern int uc_mmio_map(nint engine, ulong start, nuint size, ReadCallback read, nint _, WriteCallback write, nint __);

    [DllImport(Library)]
    private static extern int uc_mem_read(nint engine, ulong address, [Out] byte[] bytes, nuint size);

    [DllImport(Library)]
    private static extern int uc_mem_write(nint engine, ulong address, [In] byte[] bytes, nuint size);

    [DllImport(Library)]
    private static extern int uc_emu_start(nint engine, ulong start, ulong until, ulong timeout, nuint count);

    [DllImport(Library)]
    private static extern int uc_emu_stop(nint engine);
}
