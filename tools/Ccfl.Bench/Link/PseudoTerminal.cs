using System.ComponentModel;
using System.Runtime.InteropServices;

namespace Ccfl.Bench.Link;

/// <summary>A Unix pseudo-terminal, which other programs open as a serial port.</summary>
internal sealed class PseudoTerminal : ISerialEnd
{
    private const int ReadWrite = 2;
    private const short CanRead = 1, CanWrite = 4;

    private static readonly Lock Naming = new();

    private readonly int _master, _slave;

    public PseudoTerminal()
    {
        if (OperatingSystem.IsWindows())
        {
            throw new IOException(
                "Windows has no pseudo-terminals. Use 'ccfl device --port' on one end of a pair of serial ports.");
        }

        // O_NOCTTY, and on Linux O_CLOEXEC.
        int flags = ReadWrite | (OperatingSystem.IsLinux() ? 0x100 | 0x80000 : 0x20000);
        _master = Check(posix_openpt(flags));
        Check(grantpt(_master));
        Check(unlockpt(_master));
        lock (Naming)
            Path = Marshal.PtrToStringUTF8(ptsname(_master))!;

        // Holding the other side open keeps the line raw, and up between one client and the next.
        _slave = Check(open(System.Text.Encoding.UTF8.GetBytes(Path + '\0'), flags));
        byte[] termios = new byte[256];
        Check(tcgetattr(_slave, termios));
        cfmakeraw(termios);
        Check(tcsetattr(_slave, 0, termios));
    }

    public string Path { get; }

    public byte[] Receive(int patienceMs)
    {
        byte[] bytes = new byte[256];
        return Can(CanRead, patienceMs) ? bytes[..(int)Math.Max(0, read(_master, bytes, bytes.Length))] : [];
    }

    public void Send(byte[] bytes)
    {
        if (bytes.Length > 0 && Can(CanWrite, 0))
            _ = write(_master, bytes, bytes.Length);
    }

    public void Dispose() => _ = close(_slave) + close(_master);

    private static int Check(int result) =>
        result >= 0
            ? result
            : throw new IOException(
                $"no pseudo-terminal can be made. {new Win32Exception(Marshal.GetLastPInvokeError()).Message}");

    [DllImport("libc", SetLastError = true)]
    private static extern int posix_openpt(int flags);

    [DllImport("libc", SetLastError = true)]
    private static extern int grantpt(int file);

    [DllImport("libc", SetLastError = true)]
    private static extern int unlockpt(int file);

    [DllImport("libc")]
    private static extern nint ptsname(int file);

    [DllImport("libc", SetLastError = true)]
    private static extern int open(byte[] path, int flags);

    [DllImport("libc", SetLastError = true)]
    private static extern int tcgetattr(int file, [Out] byte[] termios);

    [DllImport("libc")]
    private static extern void cfmakeraw([In, Out] byte[] termios);

    [DllImport("libc", SetLastError = true)]
    private static extern int tcsetattr(int file, int when, byte[] termios);

    [DllImport("libc")]
    private static extern int poll(ref PollRequest request, nuint count, int patienceMs);

    [DllImport("libc")]
    private static extern nint read(int file, [Out] byte[] bytes, nint count);

    [DllImport("libc")]
    private static extern nint write(int file, byte[] bytes, nint count);

    [DllImport("libc")]
    private static extern int close(int file);

    private bool Can(short what, int patienceMs)
    {
        var request = new PollRequest(_master, what, 0);
        return poll(ref request, 1, patienceMs) > 0 && (request.Found & what) != 0;
    }

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct PollRequest(int File, short Wanted, short Found);
}
