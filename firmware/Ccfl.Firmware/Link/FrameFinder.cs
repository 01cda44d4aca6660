using static Ccfl.Firmware.Link.ModbusServer;
using static Ccfl.Firmware.Link.RequestLayout;

namespace Ccfl.Firmware.Link;

/// <summary>
/// Finds the requests in the inbox.
/// It runs too seldom to see the short gaps between frames, so it tries three things in turn:
/// a CRC at the length that the head gives, a CRC at the next long silence, and a hunt for a request further on.
/// Other units' frames are followed as well, so that their data is never taken for a request.
/// </summary>
internal sealed class FrameFinder(Inbox inbox, RunningCrc crc)
{
    /// <summary>Where in the inbox the request to answer lies.</summary>
    public int FrameStart, FrameEnd;

    /// <summary>The length that the frame's head gives, which may not be the one that it has.</summary>
    public int StatedLength;

    private const int HuntedBytesPerStep = 5;

    // Each try at an unknown length digests all up to the silence, which is too slow to do all through a long frame.
    private const int LongestHuntedUnknown = 32;

    private readonly byte[] _bytes = inbox.Bytes;
    private readonly RequestLayout _layout = new(inbox.Bytes);

    // All before this place is dealt with.
    private int _start;

    // The place is only a guess at where a frame starts.
    private bool _isHunting;

    // There has been damage since the last silence, so what looks like a frame may be another's data.
    private bool _isInDoubt;

    // How far the damaged frames since the last silence would reach, by their heads.
    private int _damageEnd;

    /// <summary>Whether the master is waiting for the answer to the last thing that it sent.</summary>
    public bool IsAnswerAwaited() => FrameEnd == inbox.End && _bytes[FrameStart] == Unit;

    public LinkStep Listen(int nowUs)
    {
        // When all is dealt with, the inbox fills from the front again. If it was full, bytes may have been missed.
        Inbox box = inbox;
        int end = box.End;
        if (end != 0 && end == _start && !_isInDoubt)
        {
            _start = box.End = 0;
            box.SilenceAt = Inbox.Nowhere;
            box.OverrunAt = end == Inbox.Capacity ? 0 : Inbox.Nowhere;
        }

        box.Poll(nowUs);
        return box.End == 0 ? LinkStep.Listen : _isHunting ? LinkStep.Hunt : LinkStep.Measure;
    }

    /// <summary>Skips what can start neither a request to this unit nor a broadcast write.</summary>
    public LinkStep Hunt()
    {
        int end = inbox.End, silenceAt = inbox.SilenceAt, start = _start;
        if (silenceAt != Inbox.Nowhere)
        {
            // A master that has spoken again no longer waits for an answer to this.
            if (end > silenceAt || silenceAt - start < ShortestFrame)
                return PassSilence();
        }
        else if (end - start < ShortestFrame)
        {
            return WaitIn(LinkStep.Listen);
        }

        byte[] bytes = _bytes;
        int last = end - start > HuntedBytesPerStep ? start + HuntedBytesPerStep : end - 1;
        for (; start < last; start++)
        {
            if (bytes[start] > Unit)
                continue;
            if (bytes[start] == Unit || bytes[start + 1] is WriteOne or WriteSeveral)
                break;

            // That took the time of two bytes.
            last--;
        }

        _start = start;
        return start < last ? LinkStep.Measure : LinkStep.Hunt;
    }

    public LinkStep Measure()
    {
        int start = _start, silenceAt = inbox.SilenceAt;
        if (start == silenceAt)
            return PassSilence();

        int length = StatedLength = _layout.LengthAt(start);
        int arrived = (silenceAt == Inbox.Nowhere ? inbox.End : silenceAt) - start;
        crc.Begin(start, start + length - RunningCrc.Bytes);
        if (length <= arrived)
            return LinkStep.DigestToLength;

        // The head may yet give a length, if it is not whole.
        bool mayGrow = silenceAt == Inbox.Nowhere && (length != Unknown || arrived < LongestHead);
        return mayGrow ? WaitIn(LinkStep.Listen) : LinkStep.AwaitSilence;
    }

    public LinkStep JudgeAtLength() =>
        crc.Matches(_bytes) ? Accept(_start + StatedLength) : _isHunting ? LinkStep.Reject : LinkStep.AwaitSilence;

    public LinkStep AwaitSilence()
    {
        int start = _start, silenceAt = inbox.SilenceAt;
        int arrived = (silenceAt == Inbox.Nowhere ? inbox.End : silenceAt) - start;
        if (_isHunting && (StatedLength != Unknown || arrived > LongestHuntedUnknown))
            return LinkStep.Reject;
        if (silenceAt == Inbox.Nowhere && arrived < LongestFrame + ShortestFrame)
            return WaitIn(LinkStep.AwaitSilence);
        if (arrived < ShortestFrame)
            return LinkStep.Reject;

        crc.Limit = start + (arrived > LongestFrame ? LongestFrame : arrived - RunningCrc.Bytes);
        return LinkStep.DigestToSilence;
    }

    public LinkStep JudgeAtSilence()
    {
        int silenceAt = inbox.SilenceAt;
        bool isFrame = silenceAt != Inbox.Nowhere && silenceAt - _start <= LongestFrame && crc.Matches(_bytes);
        return isFrame ? Accept(silenceAt) : crc.LastMatchAt != 0 ? LinkStep.FindJoint : LinkStep.Reject;
    }

    /// <summary>A frame of unknown length may end before the silence, if a request is joined to it.</summary>
    public LinkStep FindJoint()
    {
        byte[] bytes = _bytes;
        int start = _start, silenceAt = inbox.SilenceAt, end = crc.LastMatchAt;
        if (StatedLength != Unknown)
            return LinkStep.Reject;

        // A match outlasts a zero, and that is how a broadcast starts.
        if (bytes[end] != Unit && bytes[end - 1] == Broadcast)
            end--;
        bool isFollowed = bytes[end] <= Unit && (silenceAt == Inbox.Nowhere || silenceAt - end >= ShortestFrame);
        if (!isFollowed || end - start < ShortestFrame)
            return LinkStep.Reject;

        _isInDoubt = true;
        return Accept(end);
    }

    /// <summary>No frame starts here, so the hunt goes on from the next byte.</summary>
    public LinkStep Reject()
    {
        int start = _start, length = StatedLength, function = _bytes[start + 1];
        if (length == Unknown)
        {
            bool looksLikeRequest = _bytes[start] <= Unit && function > 0 && function < ExceptionFlag;
            length = looksLikeRequest && !_isHunting ? LongestFrame : 0;
        }

        if (start + length > _damageEnd)
            _damageEnd = start + length;
        _isHunting = _isInDoubt = true;
        _start = start + 1;
        return LinkStep.Hunt;
    }

    /// <summary>Tells a request that follows damage from one that is a damaged frame's data.</summary>
    public LinkStep Vet()
    {
        int end = FrameEnd;
        bool isWrite = _bytes[FrameStart + 1] is WriteOne or WriteSeveral;
        bool isWithinDamage = end <= _damageEnd;
        if (isWrite && isWithinDamage)
            return LinkStep.Listen;
        if (end == inbox.SilenceAt)
            return LinkStep.Decode;
        if (end == inbox.End)
            return WaitIn(LinkStep.Vet);

        // More follows, as it would after data. That risk is taken only for a request that changes nothing.
        bool isLikelyRequest = !isWithinDamage || _bytes[end] == Unit;
        return isLikelyRequest && !isWrite ? LinkStep.Decode : LinkStep.Listen;
    }

    /// <summary>Empties a full inbox. The next byte may then be from the middle of a frame.</summary>
    public LinkStep Discard()
    {
        _start = _damageEnd = inbox.End = inbox.OverrunAt = 0;
        _isHunting = false;
        return LinkStep.Listen;
    }

    private LinkStep Accept(int end)
    {
        int start = FrameStart = _start;
        _start = FrameEnd = end;
        _isHunting = false;
        if (start == inbox.OverrunAt)
            _isInDoubt = true;

        int unit = _bytes[start], function = _bytes[start + 1];
        bool isForUs = unit == Unit
            ? function < ExceptionFlag
            : unit == Broadcast && function is WriteOne or WriteSeveral;
        if (!isForUs)
            return LinkStep.Listen;
        return _isInDoubt ? LinkStep.Vet : LinkStep.Decode;
    }

    // A frame is sure to start after a silence.
    private LinkStep PassSilence()
    {
        _start = inbox.SilenceAt;
        inbox.SilenceAt = Inbox.Nowhere;
        _isHunting = _isInDoubt = false;
        _damageEnd = 0;
        return LinkStep.Listen;
    }

    // Waits for more bytes or a silence, unless a flood has left no room to see either.
    private LinkStep WaitIn(LinkStep step) => inbox.End == Inbox.Capacity ? LinkStep.Discard : step;
}
