using System.Text;
using Ccfl.Boards.Input;
using Ccfl.Captures.Reading;

namespace Ccfl.Captures.Tests;

/// <summary>The same sine of 2 V at 47.3 kHz, in each maker's layout. Any other channel holds 9 V.</summary>
public class CaptureReaderTests
{
    private const double Hertz = 47.3e3, StepSeconds = 200e-9;
    private const int Points = 1200;

    // In a row, {0} is the count, {1} the time in s, {2} the time in ms, {3} the volts and {4} the millivolts.
    [Theory]
    [InlineData("X,CH1,CH2,Start,Increment,\nSequence,Volt,Volt,-3.0e-05,2.000000e-07\n", "{0},9.0e+00,{3:e2},", "CH2")]
    [InlineData("X,CH1,\nSecond,Volt,\n", "{1:e7},{3:e5},")]
    [InlineData("CH1V,t0 = -6.0e-03,tInc = 2.000000e-07,\n", "{3:e3},,")]
    [InlineData("Time(s),CH1V,CH3V\n", "{1:e6},9,{3:F3}", "3")]
    [InlineData(
        "\"Sampling Frequency (Hz)=\",5000000,\n\"Pos (V) = \",0.2,-6\n\"Time (s)\",\"Voltage (V)\",\"Voltage (V)\"\n",
        "{1},9,{3:F2}",
        "2")]
    [InlineData(
        "Record Length,Analog:1200\nSample Interval,CH1:0.0000002\nHorizontal Units,us,,,\nSource,CH1\nSecond,Volt\n", " {1:F11},{3:F5}")]
    [InlineData("Record Length,1.2e+03,,  -0.0000302,  -0.86,\n", ",,,{1:F12},  {3:F5},")]
    [InlineData("Model,MSO2024\nSample Interval,2e-07\n\nLabel,\nTIME,CH1,CH2\n", "{1:e5},{3:F2},9", "ch1")]
    [InlineData("x-axis,1,2\nsecond,Volt,Volt\n-30.2E-06,,\n", "{1:+0.000000E+00;-0.000000E+00},+9.0E+00,{3:E5}", "2")]
    [InlineData("CH1 (mV),Time (µs)\n", "{4:F2},{5:F3}")]
    [InlineData("Time (µs),CH1 (mV)\nn/a,-0.4\n", "{5:F3},{4:F2}")]
    [InlineData("Time (µs),CH1 (mV)\n-30.2,NaN\n", "{5:F3},{4:F2}")]
    [InlineData("Time\uFF08µs\uFF09,CH1\uFF08mV\uFF09\n", "{5:F3},{4:F2}")]
    [InlineData("Time (µs),CH1 (V)\n-,V\n", "{5:F3},{3:F3}")]
    [InlineData("in s,C1 in V\n", "{1:E7},{3:E6}")]
    [InlineData("Time;Channel A;Channel B\n(ms);(V);(mV)\n\n", "{2:F8};9,0;{4:F5}", "B", "de-DE")]
    [InlineData("Zeit\tKanal A\n(µs)\t(V)\n", "{5:F3}\t{3:F4}", null, "de-DE", 1252)]
    [InlineData("#,Time(ms),CH1(mV)\n", "{0},{2:F7},{4:F2}", null, "", 1200)]
    [InlineData("# time (s)  lamp (V)\n", "  {1:e8}   {3:e8} ")]
    [InlineData("", " {1:e8}  9.0  {1:e8}  {3:e8}", "2")]
    [InlineData("time_s,wave.lamp-voltage_v\n", "\"{1:e5}\",\"{3:F3}\"", null, "de-DE")]
    public void Each_layout_gives_the_same_wave(
        string header, string row, string? channel = null, string culture = "", int codePage = 65001)
    {
        string text = (header + Rows(row, culture)).ReplaceLineEndings("\r\n");
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        AssertIsTheSine(Read([.. encoding.GetPreamble(), .. encoding.GetBytes(text)], new(channel)));
    }

    [Theory]
    [InlineData("{3:F3}", "", "no time base")]
    [InlineData("{3:F3}", "de-DE", "no time base")]
    [InlineData("{0},{3:F3}", "", "no time base")]
    [InlineData("{5:F2},{3:F3}", "", "hardly seconds")]
    public void A_table_with_no_time_base_asks_for_one_and_takes_it(string row, string culture, string cause)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(Rows(row, culture));
        Assert.Matches($"{cause}.*--interval", Assert.Throws<InputException>(() => Read(bytes, new())).Message);
        AssertIsTheSine(Read(bytes, new(IntervalSeconds: StepSeconds)));
    }

    [Theory]
    [InlineData("X,CH1,CH2\n", "", null, "Choose one with --channel: 'CH1', 'CH2'")]
    [InlineData("X,CH2,CH4\n", "", "1", "no channel '1'")]
    [InlineData("X,CH1,CH2\n", "5e-4,error,9\n6e-4,1,9\n", "CH1", "capture:1202: '5e-4,error,9' is no row")]
    [InlineData("X,CH1,CH2\n", "0,1,9\n", "CH1", "capture:1202: the time runs backwards")]
    public void A_doubtful_table_is_refused_with_its_cause(string header, string after, string? channel, string cause) => Assert.Contains(
        cause,
        Assert.Throws<InputException>(() =>
            Read(Encoding.UTF8.GetBytes(header + Rows("{1:e6},{3:F3},9", "") + after), new(channel))).Message,
        StringComparison.Ordinal);

    [Theory]
    [InlineData("", "no table")]
    [InlineData("Time (us),CH1\n0.1,1 V\n0.3,2 V\n0.5,1 V\n", "no samples beside them")]
    [InlineData("replaces: UCC3973\nsupply: 12 V\n", "no table")]
    [InlineData("RG01\0\0\0\u0001", "binary")]
    [InlineData("t,v\n0,1\n1e-7,2\n2e-7,1\n", "too short")]
    [InlineData(
        "Title: x\nPlotname: AC Analysis\nFlags: complex\nNo. "
        + "Points: 0\nVariables:\n\t0\tfrequency\tfrequency\n\t1\tv(a)\tvoltage\nBinary:\n",
        "no transient")]
    public void A_file_that_is_no_capture_is_refused(string text, string cause) =>
        Assert.Contains(
            cause, Assert.Throws<InputException>(() => Read(Encoding.UTF8.GetBytes(text), new())).Message, StringComparison.Ordinal);

    // LTspice writes UTF-16, values of four bytes, uneven times, and some of those with a minus.
    [Theory]
    [InlineData("real forward")]
    [InlineData("real forward double")]
    [InlineData("real forward fastaccess")]
    public void An_LTspice_file_gives_the_same_wave(string flags)
    {
        double[] times = [.. Enumerable.Range(0, Points).Select(index => StepSeconds * (index + (30 * Math.Sin(index / 50.0))))];
        string header = $"Title: x\nPlotname: Transient Analysis\nFlags: {flags}\nNo. Variables: 3\nNo. "
            + $"Points: {Points}\nCommand: Linear Technology Corporation LTspice\n"
            + "Variables:\n\t0\ttime\ttime\n\t1\tI(R1)\tdevice_current\n\t2\tV(hv)\tvoltage\nBinary:\n";
        byte[][][] points = [.. times.Select((seconds, index) =>
            new[] { BitConverter.GetBytes(index % 3 == 2 ? -seconds : seconds), Bytes(9), Bytes(Volts(seconds)) })];
        IEnumerable<byte[]> data = flags.Contains("fastaccess")
            ? Enumerable.Range(0, 3).SelectMany(variable => points.Select(point => point[variable]))
            : points.SelectMany(point => point);

        AssertIsTheSine(Read([.. Encoding.Unicode.GetBytes(header), .. data.SelectMany(bytes => bytes)], new("hv")));

        byte[] Bytes(double value) => flags.Contains("double") ? BitConverter.GetBytes(value) : BitConverter.GetBytes((float)value);
    }

    [Theory]
    [InlineData("ascii")]
    [InlineData("binary")]
    public void Ngspices_own_file_gives_the_same_wave_after_another_analysis(string type)
    {
        using var scratch = new Scratch();
        string circuit =
            $"sine\nV1 hv 0 sin(0 2 {Hertz}) ac 1\nR1 hv 0 1k\n.options filetype={type}\n.ac dec 3 1k 1meg\n.tran 100n 240u 0 100n\n.end\n";
        OutsideProgram.Run(OutsideProgram.Require("ngspice"), "-b", "-r", scratch["sine.raw"], scratch.Write("sine.cir", circuit));
        AssertIsTheSine(Read(File.ReadAllBytes(scratch["sine.raw"]), new("v(hv)")));
    }

    // Twenty samples to a cycle must not be averaged away, and six cycles in all must not be cut to their end.
    [Theory]
    [InlineData(1e-6)]
    [InlineData(4e-11)]
    public void A_long_capture_is_kept_in_bounded_memory_and_still_measured(double stepSeconds)
    {
        const int Count = 3_000_000;
        var store = new SampleStore();
        for (int index = 0; index < Count; index++)
            store.Add(index * stepSeconds, Volts(index * stepSeconds));
        Capture capture = store.Finish("", null, new Place(""));

        Assert.InRange(capture.Whole.Values.Length + capture.End.Values.Length, 0, 1 << 20);
        AssertIsTheSine(capture);
    }

    private static double Volts(double seconds) => 2 * Math.Sin(Math.Tau * Hertz * seconds);

    private static string Rows(string row, string culture)
    {
        var numbers = new System.Globalization.NumberFormatInfo { NumberDecimalSeparator = culture == "" ? "." : "," };
        return string.Concat(Enumerable.Range(0, Points).Select(index =>
        {
            double seconds = (index - 150) * StepSeconds;
            return string.Format(numbers, row + "\n", index, seconds, seconds * 1e3, Volts(seconds), Volts(seconds) * 1e3, seconds * 1e6);
        }));
    }

    private static Capture Read(byte[] bytes, CaptureHints hints) =>
        CaptureReader.Read(new MemoryStream(bytes), "capture", hints, TestContext.Current.CancellationToken);

    private static void AssertIsTheSine(Capture capture)
    {
        var measured = Measured.Of(capture, 1);
        Near.Percent(Hertz, measured.Hertz, 0.01);
        Near.Percent(Math.Sqrt(2), measured.Rms, 0.2);
        Near.Percent(2, measured.Peak, 0.5);
    }
}
