namespace Ccfl.Cli;

internal static class ExitCode
{
    public const int Done = 0, CheckFailed = 1, BadInput = 2, OutsideFailed = 3, Interrupted = 130;
}
