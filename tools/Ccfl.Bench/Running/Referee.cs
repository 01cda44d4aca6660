using Ccfl.Boards.Input;
using Ccfl.Emulator;
using Ccfl.Firmware;
using Ccfl.Scenarios;
using Ccfl.Scenarios.Expectations;

namespace Ccfl.Bench.Running;

/// <summary>
/// Judges expectations by a logbook. Its readings are few and each takes time, so whatever they leave open is skipped.
/// </summary>
internal sealed class Referee(Logbook log)
{
    public Outcome Judge(Expectation expectation)
    {
        Window window = expectation.Window;
        if (log.Departure is var (departed, why) && window.ToSeconds >= departed)
            return Skip(expectation, why);
        if (log.Arrival is var (arrived, whyNot) && window.FromSeconds < arrived)
            return Skip(expectation, whyNot);

        return expectation switch
        {
            StatusExpectation status => Judge(
                status, log.Statuses,
                seen => status.Allows(seen.State, seen.Fault, seen.Warning),
                seen => status.Show(seen[0].State, seen[0].Fault, seen[0].Warning),
                Logbook.LinkSource),
            RangeExpectation range => JudgeRange(range),
            EventExpectation
            {
                Kind: EventKind.Fault or EventKind.FaultCleared
                or EventKind.Retry, Number: null or 1
            } counted => JudgeEvent(counted),
            EventExpectation => Skip(expectation, "the link shows faults and retries, but would miss this event."),
            SettlingExpectation => Skip(expectation, "the readings are too far apart to show settling."),
            _ => Skip(expectation, "only the emulator's monitors see violations."),
        };
    }

    private static Outcome Skip(Expectation expectation, string reason) =>
        new(expectation.Place, false, expectation.Expected, reason) { IsSkipped = true };

    private static int Count(EventExpectation expectation, Status before, Status after) => expectation.Kind switch
    {
        EventKind.Retry => Math.Max(0, after.Retries - before.Retries),
        EventKind.FaultCleared => before.Fault != Fault.None && after.Fault == Fault.None ? 1 : 0,
        _ => before.Fault == Fault.None
            && after.Fault != Fault.None
            && Names.Of(after.Fault) == (expectation.Cause ?? Names.Of(after.Fault)) ? 1 : 0,
    };

    private Outcome JudgeRange(RangeExpectation range)
    {
        SignalSource source = range.Source;
        if (!log.Signals.TryGetValue((source.Gauge, source.Number), out List<Sample<double?>>? samples))
        {
            const string Limit = ", and the firmware's reading stands in only for one lamp without bursts";
            return Skip(
                range, $"nothing on this rig reads {source.Name}{(source.Gauge.Name == "lamp.current" ? Limit : "")}.");
        }

        string instrument = log.Sensors.GetValueOrDefault((source.Gauge, source.Number))?.Name ?? Logbook.LinkSource;
        if (Choose(range.Window, samples).Any(sample => sample.Value is null))
            return Skip(range, $"a reading was beyond the range of {instrument}.");
        return Judge(range, samples, value => range.Allows(value!.Value), ShowSpan, instrument);

        string ShowSpan(double?[] values)
        {
            (string least, string most) = (source.Format(values.Min()!.Value), source.Format(values.Max()!.Value));
            return least == most ? least : $"{least} to {most}";
        }
    }

    private Outcome Judge<T>(
        Expectation expectation, List<Sample<T>> samples, Func<T, bool> allows, Func<T[], string> show, string source)
    {
        Window window = expectation.Window;
        Sample<T>[] chosen = Choose(window, samples), wrong = [.. chosen.Where(sample => !allows(sample.Value))];
        bool isInstant = window.FromSeconds == window.ToSeconds;
        if (chosen.Length == 0)
        {
            return Skip(
                expectation,
                $"no whole reading by {source} falls {(isInstant ? "on each side of this time" : "in this window")}.");
        }

        if (isInstant && wrong.Length > 0 && wrong.Length < chosen.Length)
        {
            (string from, string to) =
                (Unit.Second.Format(chosen[0].FromSeconds, 3), Unit.Second.Format(chosen[^1].ToSeconds, 3));
            return Skip(expectation, $"it changed between {from} and {to}, too close to this time to tell.");
        }

        T[] values = [.. chosen.Select(sample => sample.Value)];
        string readings = values.Length > 1 ? $"{values.Length} readings" : "1 reading";
        string measured = wrong.Length > 0 ? show([wrong[0].Value]) : $"{show(values)} in {readings}";
        return new Outcome(
            expectation.Place,
            wrong.Length == 0,
            expectation.Expected,
            measured,
            wrong.FirstOrDefault()?.ToSeconds)
        { Source = source };
    }

    // Those wholly in a window, or those from just before an instant to just after it.
    private Sample<T>[] Choose<T>(Window window, List<Sample<T>> samples)
    {
        double from = window.FromSeconds + log.LatenessAt(window.FromSeconds);
        if (window.FromSeconds < window.ToSeconds)
            return [.. samples.Where(sample => sample.FromSeconds >= from && sample.ToSeconds <= window.ToSeconds)];

        int before = samples.FindLastIndex(sample => sample.ToSeconds <= window.FromSeconds);
        int after = samples.FindIndex(sample => sample.FromSeconds >= from);
        return before < 0 || after < 0 ? [] : [.. samples[Math.Min(before, after)..(Math.Max(before, after) + 1)]];
    }

    private Outcome JudgeEvent(EventExpectation expectation)
    {
        Window window = expectation.Window;
        double slack = log.LatenessAt(window.ToSeconds);
        (int sure, int possible) = (0, 0);
        foreach ((Sample<Status> before, Sample<Status> after) in log.Statuses.Zip(log.Statuses.Skip(1)))
        {
            int count = Count(expectation, before.Value, after.Value);
            sure += before.FromSeconds >= window.FromSeconds && after.ToSeconds <= window.ToSeconds ? count : 0;
            possible += after.ToSeconds >= window.FromSeconds && before.FromSeconds <= window.ToSeconds + slack
                ? count
                : 0;
        }

        IEnumerable<bool> verdicts = Enumerable.Range(sure, possible - sure + 1).Select(expectation.Allows);
        if (verdicts.Distinct().Count() > 1)
        {
            return Skip(
                expectation,
                "it came between two readings that do not both lie in this window, so it cannot be timed.");
        }

        string measured = sure == 0 ? "none" : EventExpectation.Times(sure);
        return new Outcome(expectation.Place, expectation.Allows(sure), expectation.Expected, measured)
        {
            Source = Logbook.LinkSource,
        };
    }
}
