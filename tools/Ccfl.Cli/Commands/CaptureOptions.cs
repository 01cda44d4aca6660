using System.CommandLine;
using Ccfl.Boards.Input;
using Ccfl.Captures;
using Ccfl.Captures.Reading;

namespace Ccfl.Cli.Commands;

/// <summary>The options that say what a scope's capture holds.</summary>
internal sealed class CaptureOptions
{
    private readonly Option<string> _channel =
        Common.Text("--channel", "NAME", "Which of the capture's channels, if it has several.");
    private readonly Option<string> _interval =
        Common.Text("--interval", "TIME", "From one sample to the next, if the capture does not say.");
    private readonly Option<string> _probe = Common.Text(
        "--probe", "FACTOR", "What to multiply the samples by, such as 1000, if the scope has not done so.");

    public Option<string> Signal { get; } =
        Common.Text("--signal", "wave.NAME", "What was probed, such as wave.lamp-voltage.");

    public Option<string>[] All => [Signal, _channel, _interval, _probe];

    public double? ProbeFactorOf(ParseResult parsed) =>
        parsed.GetNode(_probe) is { } probe ? ProbeFactor.Read(probe) : null;

    public CaptureHints HintsOf(ParseResult parsed) =>
        new(parsed.GetValue(_channel), parsed.GetNode(_interval)?.AsQuantity(Unit.Second, 1e-12, 1e-2));
}
