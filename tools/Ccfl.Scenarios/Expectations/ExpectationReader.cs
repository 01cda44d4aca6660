using Ccfl.Boards.Input;
using Ccfl.Emulator;
using Ccfl.Emulator.Measuring;
using Ccfl.Firmware;

namespace Ccfl.Scenarios.Expectations;

/// <summary>Reads the items under <c>expect</c>. It refuses any that could not fail.</summary>
/// <param name="burstSeconds">What a sample must span to be steady, if the lamp is dimmed.</param>
internal sealed class ExpectationReader(Simulation simulation, double durationSeconds, double? burstSeconds)
{
    private const double SampleSeconds = 1e-3, DefaultTolerance = 0.02;

    private static readonly string[] SignalKeys = ["signal", "lamp", "channel", "average", "from", "to"];
    private static readonly string[] RangeKeys = ["at", "min", "max", "settles-at"];
    private static readonly string[] SettlingKeys = ["settles-at", "tolerance", "within", "overshoot"];
    private static readonly string[] EventKeys = ["event", "from", "to", "count", "absent"];
    private static readonly string[] StatusKeys = ["state", "fault", "warning"];

    public static string[] Keys =>
        [.. SignalKeys, .. StatusKeys, .. RangeKeys, .. SettlingKeys, .. EventKeys, "violation"];

    public Expectation Read(MapNode item)
    {
        if (item["signal"] is not null)
            return item["settles-at"] is null ? ReadRange(item) : ReadSettling(item);
        if (item["event"] is { } name)
            return ReadEvent(item, Choose<EventKind>(name));
        if (item["violation"] is { } violation)
        {
            item.AllowOnly(["violation", "from", "to"]);
            return new ViolationExpectation(item.Place, ReadWindow(item), Choose<ViolationKind>(violation));
        }

        item.AllowOnly([.. StatusKeys, "at", "from", "to", "signal", "event", "violation"]);
        return StatusKeys.Any(key => item[key] is not null)
            ? ReadStatus(item)
            : throw item.Problem(
                "this expects nothing. Add 'signal', 'event', 'state', 'fault', 'warning' or 'violation'.");
    }

    private static T Choose<T>(Node node)
        where T : struct, Enum => Names.All<T>()[node.AsChoice(Names.All<T>().Keys)];

    private static T? ChooseIfGiven<T>(Node? node)
        where T : struct, Enum => node is null ? null : Choose<T>(node);

    private static long Frames(double seconds, Func<double, double> round) =>
        (long)round(Math.Round(seconds / Meter.FrameSeconds, 6));

    private StatusExpectation ReadStatus(MapNode item)
    {
        bool hasWindow = item["at"] is null && (item["from"] ?? item["to"]) is not null;
        return new StatusExpectation(
            item.Place,
            hasWindow ? ReadWindow(item) : ReadInstant(item),
            ChooseIfGiven<ControllerState>(item["state"]),
            ChooseIfGiven<Fault>(item["fault"]),
            ChooseIfGiven<Fault>(item["warning"]));
    }

    private EventExpectation ReadEvent(MapNode item, EventKind kind)
    {
        string[] causeKeys = kind switch
        {
            EventKind.Fault or EventKind.FaultRevised => ["fault"],
            EventKind.Warning => ["warning"],
            _ => [],
        };
        bool isOfLamp = kind is EventKind.LampStruck or EventKind.LampOut;
        if (item["at"] is { } at)
            throw at.Problem("an event is never exactly on time. Give it a window with 'from' and 'to'.");
        item.AllowOnly([.. EventKeys, isOfLamp ? "lamp" : "channel", .. causeKeys]);
        if (item["absent"] is { } both && item["count"] is not null)
            throw both.Problem("give 'count' or 'absent', not both.");

        int? count = item["absent"]?.AsChoice(["true", "false", "yes", "no"]) is "true" or "yes"
            ? 0
            : item["count"]?.AsWholeNumber(0, int.MaxValue);
        Fault? cause = ChooseIfGiven<Fault>(item["fault"] ?? item["warning"]);
        int? number = (item["lamp"] ?? item["channel"])?.AsWholeNumber(
            1, isOfLamp ? simulation.Faults.LampCount : simulation.Inverter.Adapters.Count());
        return new EventExpectation(
            item.Place, ReadWindow(item), kind, cause is { } known ? Names.Of(known) : null, number, count);
    }

    private RangeExpectation ReadRange(MapNode item)
    {
        item.AllowOnly([.. SignalKeys, .. RangeKeys]);
        Window window = item["at"] is null ? ReadWindow(item) : ReadInstant(item);
        SignalSource source = ReadSource(item, window);
        double? least = SignalLimit.Read(item["min"], source.Gauge);
        double? most = SignalLimit.Read(item["max"], source.Gauge, isUpper: true);
        if (least is null && most is null)
            throw item.Problem("the signal has no limit. Add 'min', 'max' or 'settles-at'.");
        return least > most
            ? throw item["min"]!.Problem("this is above 'max'. Swap them, or check their prefixes.")
            : new(item.Place, window, source, least, most);
    }

    private SettlingExpectation ReadSettling(MapNode item)
    {
        item.AllowOnly([.. SignalKeys, .. SettlingKeys]);
        Window window = ReadWindow(item);
        SignalSource source = ReadSource(item, window);
        double target = SignalLimit.Read(item["settles-at"], source.Gauge)!.Value;
        return target <= 0
            ? throw item["settles-at"]!.Problem(
                "the target must be above zero, as the band is a share of it. Use 'max' for a signal that dies away.")
            : new SettlingExpectation(
                item.Place,
                window,
                source,
                target,
                item["tolerance"]?.AsQuantity(Unit.Percent, 0, 1) ?? DefaultTolerance,
                item["within"]?.AsQuantity(Unit.Second, 0, window.ToSeconds - window.FromSeconds + 1e-9),
                item["overshoot"]?.AsQuantity(Unit.Percent, 0, 100));
    }

    private SignalSource ReadSource(MapNode item, Window window)
    {
        Gauge[] gauges = [.. simulation.Meter.Readings.Select(reading => reading.Gauge)];
        string name = item["signal"]!.AsChoice(gauges.Select(gauge => gauge.Name).Distinct());
        Gauge[] matching = [.. gauges.Where(gauge => gauge.Name == name)];
        string right = matching[0].NumberKey, wrong = right == "lamp" ? "channel" : "lamp";
        if (item[wrong] is { } misplaced)
            throw misplaced.Problem($"{name} is chosen by '{right}'.");

        double? average = item["average"]?.AsQuantity(Unit.Second, Meter.FrameSeconds, Scenario.LongestSeconds);
        long perSample = Frames(average ?? burstSeconds ?? SampleSeconds, Math.Round);
        long end = Frames(window.ToSeconds, Math.Floor);
        long first = item["at"] is null ? Frames(window.FromSeconds, Math.Ceiling) : Math.Max(0, end - perSample);
        long needed = average is null ? 1 : perSample;
        if (end - first < needed)
        {
            throw item.Problem(
                $"the window {window} holds no sample, as one takes "
                + $"{Unit.Second.Format(needed * Meter.FrameSeconds)}. Widen it.");
        }

        int number = item[right]?.AsWholeNumber(1, matching.Length) ?? 1;
        return new SignalSource(matching[0], number, first, end - first, perSample);
    }

    private Window ReadInstant(MapNode item)
    {
        if ((item["from"] ?? item["to"]) is { } extra)
            throw extra.Problem("give 'at', or 'from' and 'to', not both.");
        double seconds = ReadTime(item["at"]) ?? durationSeconds;
        return new Window(seconds, seconds);
    }

    private Window ReadWindow(MapNode item)
    {
        var window = new Window(ReadTime(item["from"]) ?? 0, ReadTime(item["to"]) ?? durationSeconds);
        return window.FromSeconds < window.ToSeconds
            ? window
            : throw item.Problem("the window holds no sample, as 'from' is not before 'to'.");
    }

    private double? ReadTime(Node? node)
    {
        double? seconds = node?.AsQuantity(Unit.Second, 0, Scenario.LongestSeconds);
        return seconds > durationSeconds
            ? throw node!.Problem(
                $"the run ends at {Unit.Second.Format(durationSeconds)}, so there is no sample at this time. "
                + "Lengthen the duration.")
            : seconds;
    }
}
