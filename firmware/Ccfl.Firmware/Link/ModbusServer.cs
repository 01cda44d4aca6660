using Ccfl.Hal;

namespace Ccfl.Firmware.Link;

/// <summary>
/// Modbus RTU in steps that each fit what a tick leaves over.
/// The controller decides when, so traffic never moves its timing.
/// <see cref="FrameFinder"/> finds the requests and <see cref="Responder"/> answers them.
/// </summary>
public sealed class ModbusServer
{
    public const int Unit = 1, ReadHolding = 3, ReadInput = 4, WriteOne = 6, WriteSeveral = 16, ExceptionFlag = 0x80;

    internal const int Broadcast = 0;

    // Turns are up to 5 ms apart, and the native ring fills in 22 ms.
    private const int StepsBetweenPolls = 3;

    private readonly RunningCrc _crc = new();
    private readonly Inbox _inbox;
    private readonly FrameFinder _finder;
    private readonly Responder _responder;
    private LinkStep _step;
    private int _stepsUntilPoll = StepsBetweenPolls;

    internal ModbusServer(RegisterBus bus, RegisterMap map)
    {
        _inbox = new Inbox(bus);
        _finder = new FrameFinder(_inbox, _crc);
        _responder = new Responder(bus, map, _finder, _inbox.Bytes, _crc);
    }

    internal void Serve(int nowUs)
    {
        LinkStep step = _step;
        if (step == LinkStep.Listen)
        {
            _stepsUntilPoll = StepsBetweenPolls;
            _step = _finder.Listen(nowUs);
            return;
        }

        if (step == LinkStep.Send)
        {
            // Polling first tells what came out of turn from the master's next request.
            _inbox.Poll(nowUs);
            _responder.Send();
            _step = LinkStep.Listen;
            return;
        }

        if (_stepsUntilPoll-- == 0)
        {
            Poll(nowUs);
            return;
        }

        _step = step switch
        {
            LinkStep.Hunt => _finder.Hunt(),
            LinkStep.Measure => _finder.Measure(),
            LinkStep.DigestToLength => _crc.Digest(_inbox.Bytes) ? LinkStep.JudgeAtLength : step,
            LinkStep.JudgeAtLength => _finder.JudgeAtLength(),
            LinkStep.AwaitSilence => _finder.AwaitSilence(),
            LinkStep.DigestToSilence => _crc.Search(_inbox.Bytes) ? LinkStep.JudgeAtSilence : step,
            LinkStep.JudgeAtSilence => _finder.JudgeAtSilence(),
            LinkStep.FindJoint => _finder.FindJoint(),
            LinkStep.Reject => _finder.Reject(),
            LinkStep.Vet => _finder.Vet(),
            LinkStep.Discard => _finder.Discard(),
            LinkStep.Decode => _responder.Decode(),
            LinkStep.Write => _responder.Write(),
            LinkStep.Echo => _responder.Echo(),
            LinkStep.Fill => _responder.Fill(),
            LinkStep.Refuse => _responder.Refuse(),
            _ => _crc.Digest(_responder.Reply) ? LinkStep.Send : LinkStep.Seal,
        };
    }

    // A master is silent while it waits for its answer, so then every turn can go to that.
    private void Poll(int nowUs)
    {
        _inbox.Poll(nowUs);
        _stepsUntilPoll = _step >= LinkStep.Decode && _finder.IsAnswerAwaited() ? int.MaxValue : StepsBetweenPolls;
    }
}
