using System.Runtime.InteropServices;
using System.Text;

namespace Ccfl.Outputs;

/// <summary>What Linux and macOS can do with files, and .NET's own classes cannot.</summary>
internal static class Unix
{
    private const int LongestPathBytes = 4096;

    private static readonly int TryAgainError = OperatingSystem.IsLinux() ? 11 : 35;

    /// <summary>The status of what the path leads to, or null if nothing is there.</summary>
    public static Status? StatusOf(string path) =>
        SystemNative_Stat(ToCString(path), out Status status) == 0 ? status : null;

    /// <summary>The path with no link left in it, or null if nothing is there.</summary>
    public static string? RealPath(string path)
    {
        byte[] real = new byte[LongestPathBytes];
        return realpath(ToCString(path), real) == 0
            ? null
            : Encoding.UTF8.GetString(real, 0, Array.IndexOf(real, (byte)0));
    }

    /// <summary>
    /// Whether the program that started this one left the descriptor open for writing.
    /// .NET marks its own close-on-exec.
    /// </summary>
    public static bool IsInheritedForWriting(int descriptor)
    {
        const int GetDescriptorFlags = 1, GetStatusFlags = 3, AccessMask = 3, ReadOnly = 0;
        return fcntl(descriptor, GetDescriptorFlags) == 0
            && (fcntl(descriptor, GetStatusFlags) & AccessMask) != ReadOnly;
    }

    public static bool HasLostReader(int descriptor)
    {
        const short ErrorOrHangUp = 0x8 | 0x10, Writable = 0x4;
        var request = new PollRequest { Descriptor = descriptor, Wanted = Writable };
        return poll(ref request, count: 1, timeoutMs: 0) > 0 && (request.Found & ErrorOrHangUp) != 0;
    }

    public static void SeekToEnd(int descriptor)
    {
        const int FromEnd = 2;
        _ = lseek(descriptor, 0, FromEnd);
    }

    /// <summary>
    /// Writes at the position that the descriptor shares with the shell. A FileStream would keep one of its own.
    /// </summary>
    public static void Write(int descriptor, byte[] bytes)
    {
        const int InterruptedError = 4, PauseMs = 5;
        int done = 0;
        while (done < bytes.Length)
        {
            nint written = write(descriptor, ref bytes[done], bytes.Length - done);
            int error = Marshal.GetLastPInvokeError();
            if (written >= 0)
                done += (int)written;
            else if (error == InterruptedError || error == TryAgainError)
                Thread.Sleep(PauseMs);
            else
                throw new IOException(Marshal.GetPInvokeErrorMessage(error), error);
        }
    }

    private static byte[] ToCString(string text) => Encoding.UTF8.GetBytes(text + '\0');

    // The runtime's wrapper has one layout everywhere, while that of the C library differs with each
    // system and processor.
    [DllImport("libSystem.Native")]
    private static extern int SystemNative_Stat(byte[] path, out Status status);

    [DllImport("libc")]
    private static extern nint realpath(byte[] path, [Out] byte[] real);

    [DllImport("libc")]
    private static extern int fcntl(int descriptor, int command);

    [DllImport("libc")]
    private static extern nint lseek(int descriptor, nint offset, int origin);

    [DllImport("libc", SetLastError = true)]
    private static extern nint write(int descriptor, ref byte first, nint count);

    [DllImport("libc")]
    private static extern int poll(ref PollRequest request, nuint count, int timeoutMs);

    [StructLayout(LayoutKind.Sequential)]
    private struct PollRequest
    {
        public int Descriptor;
        public short Wanted;
        public short Found;
    }

    /// <summary>Three fields of the runtime's <c>FileStatus</c>, with room for the rest.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    public readonly struct Status
    {
        [FieldOffset(4)]
        public readonly int Mode;

        [FieldOffset(88)]
        public readonly long Device;

        [FieldOffset(104)]
        public readonly long Inode;
    }
}
