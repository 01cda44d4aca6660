using Ccfl.Boards;
using Ccfl.Emulator;
using Ccfl.Emulator.Measuring;

namespace Ccfl.Designing.Checking;

/// <summary>Keeps the highest voltages of each channel, and the highest lamp current of any millisecond.</summary>
internal sealed class StressWatch
{
    private const int FramesPerMillisecond = 10;

    private readonly Corner _corner;

    public StressWatch(Simulation simulation, Corner corner)
    {
        _corner = corner;
        Meter meter = simulation.Meter;
        int channels = simulation.Board.Channels.Count;
        (Transformers, Switches) = (new Stress[channels], new Stress[channels]);
        Overshoot = None;
        for (int channel = 0; channel < channels; channel++)
        {
            WatchPeak(meter, Gauge.TransformerVoltage, Transformers, channel);
            WatchPeak(meter, Gauge.SwitchVoltage, Switches, channel);
        }

        foreach ((int index, Board lamp) in simulation.Board.Lamps.Index())
            WatchCurrent(meter, meter[Gauge.LampCurrent, index + 1], lamp[Keys.LampCurrent]);
    }

    /// <summary>What is being done to the board now.</summary>
    public Occasion Occasion { get; set; }

    public Stress[] Transformers { get; }

    public Stress[] Switches { get; }

    /// <summary>As a share of rated, while all the lamps are whole.</summary>
    public Stress Overshoot { get; private set; }

    /// <summary>The highest transformer voltage since this was last set.</summary>
    public double RecentVolts { get; set; }

    private Stress None => new(0, Occasion.StartUp, _corner);

    private void WatchPeak(Meter meter, Gauge gauge, Stress[] highest, int channel)
    {
        highest[channel] = None;
        if (!meter.Has(gauge))
            return;

        Reading reading = meter[gauge, channel + 1];
        meter.FrameEnded += () =>
        {
            double volts = reading.FrameValue;
            if (volts > highest[channel].Value)
                highest[channel] = new Stress(volts, Occasion, _corner);
            if (highest == Transformers)
                RecentVolts = Math.Max(RecentVolts, volts);
        };
    }

    private void WatchCurrent(Meter meter, Reading current, double ratedAmps)
    {
        double[] squares = new double[FramesPerMillisecond];
        meter.FrameEnded += () =>
        {
            squares[meter.Frames % FramesPerMillisecond] = current.FrameValue * current.FrameValue;
            double share = Math.Sqrt(squares.Average()) / ratedAmps;
            if (share > Overshoot.Value && Occasion <= Occasion.SupplyStep)
                Overshoot = new Stress(share, Occasion, _corner);
        };
    }
}
