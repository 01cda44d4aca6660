using Ccfl.Firmware.Buck;
using Ccfl.Hal;
using CsCheck;

namespace Ccfl.Firmware.Tests;

public class ControlTests
{
    [Fact]
    public void The_open_lamp_rule_never_trips_without_seven_hits_in_a_row() =>
        Gen.Select(Gen.Frequency((9, Gen.Int[5, 6]), (1, Gen.Int[0, 7])).Array[1, 40], Gen.Int[0, BuckConverter.CounterMask]).Sample(
            (runs, start) =>
            {
                var counter = new OpenLampCounter(7);
                counter.Update(start, start);
                int hits = runs.Sum(), cycles = hits + runs.Length - 1;
                bool tripped = counter.Update((start + cycles) & BuckConverter.CounterMask, (start + hits) & BuckConverter.CounterMask);
                Assert.True(!tripped || runs.Max() >= 7);
                Assert.True(tripped || runs.Min() < 7);
            },
            seed: "0000000000a1",
            iter: 5000);

    [Theory]
    [InlineData(10_000, 500_000, 1_500_000)]
    [InlineData(1_000_000, 50_000_000, 150_000_000)]
    public void MODE_follows_equation_17_however_unevenly_the_ticks_come(int capacitorNf, int enableUs, int blankingEndUs)
    {
        var mode = new ModeSequencer(BuckPart.Ucc3973(), capacitorNf);
        Assert.Equal(ModePhase.Delay, mode.Charge(enableUs - 1));
        Assert.Equal(ModePhase.Blanking, mode.Charge(1));
        Assert.Equal(ModePhase.Blanking, mode.Charge(blankingEndUs - enableUs - 1));
        Assert.Equal(ModePhase.Normal, mode.Charge(1));
    }

    [Theory]
    [InlineData(1, 990)]
    [InlineData(-1, 10)]
    public void The_integrator_leaves_a_limit_as_soon_as_the_error_turns(int sign, int expected)
    {
        var amplifier = new ErrorAmplifier(gain: 10);
        for (int tick = 0; tick < 1000; tick++)
            amplifier.Integrate(sign * 500, limit: 1000);
        Assert.Equal(expected, amplifier.Integrate(-sign, limit: 1000));
    }
}
