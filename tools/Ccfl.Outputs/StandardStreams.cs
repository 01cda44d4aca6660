namespace Ccfl.Outputs;

/// <summary>A command's standard output and standard error, and what interrupts it.</summary>
/// <param name="IsInteractive">Whether standard output is a terminal.</param>
internal record StandardStreams(TextWriter Out, TextWriter Error, bool IsInteractive, CancellationToken Cancellation)
{
    /// <summary>Whether standard output is a pipe that nobody reads any more. .NET hides that from a writer.</summary>
    public bool HasLostReader =>
        Out == Console.Out && !OperatingSystem.IsWindows() && Unix.HasLostReader(Destination.StandardOutputDescriptor);
}
