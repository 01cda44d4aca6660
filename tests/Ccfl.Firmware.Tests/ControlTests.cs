using Ccfl.Firmware.Buck;
using Ccfl.Hal;
using CsCheck;

namespace Ccfl.Firmware.Tests;

public class ControlTests
{
    [Fact]
    public void The_UCC3973s_rule_never_trips_without_seven_hits_in_a_row() =>
        Gen.Frequency((9, Gen.Int[5, 6]), (1, Gen.Int[0, 7])).Array[1, 40].Sample(
            runs =>
            {
                var counter = new OpenLampCounter(new BuckPart(ControllerPart.Ucc3973));
                bool tripped = Count(counter, runs.Sum() + runs.Length - 1, runs.Sum());
                Assert.True(!tripped || runs.Max() >= 7);
                Assert.True(tripped || runs.Min() < 7);
            },
            seed: "0000000000a1",
            iter: 5000);

    // Each cycle is a pulse and then perhaps a hit, and a read may fall between the two.
    [Fact]
    public void The_UCC3974s_rule_never_trips_before_the_chips_up_down_counter() =>
        Gen.Select(Gen.Int[45, 56], Gen.Int).Sample(
            (percent, seed) =>
            {
                var random = new Random(seed);
                var counter = new OpenLampCounter(new BuckPart(ControllerPart.Ucc3974));
                (int pulses, int hits) = (0, 0);
                for (int cycle = 0, chip = 0; chip < 16 && cycle < 5000; cycle++)
                {
                    pulses++;
                    Assert.False(random.Next(100) == 0 && Read());
                    bool isHit = random.Next(100) < percent;
                    (hits, chip) = isHit ? (hits + 1, chip + 1) : (hits, Math.Max(0, chip - 1));
                    Assert.False(chip < 16 && random.Next(100) == 0 && Read());
                }

                bool Read()
                {
                    bool isOpen = Count(counter, pulses, hits);
                    (pulses, hits) = (0, 0);
                    return isOpen;
                }
            },
            seed: "0000000000a2",
            iter: 3000);

    [Theory]
    [InlineData(ControllerPart.Ucc3973, 10_000, 0, 500_000, 1_500_000, 1_500_000)]
    [InlineData(ControllerPart.Ucc3973, 1_000_000, 0, 50_000_000, 150_000_000, 150_000_000)]
    [InlineData(ControllerPart.Ucc3974, 1000, 100_000, 200_000, 600_000, 800_000)]
    public void MODE_passes_each_level_when_its_current_has_charged_the_capacitor_there(
        ControllerPart part, int capacitorNf, params int[] levelsUs)
    {
        var mode = new ModeSequencer(new BuckPart(part), capacitorNf);
        Assert.All(
            levelsUs.SelectMany(us => new[] { us - 1, us }).Where(us => us >= 0),
            us => Assert.Equal((ModePhase)levelsUs.Count(level => us >= level), mode.Charge(us)));
    }

    [Theory]
    [InlineData(1, 990)]
    [InlineData(-1, 10)]
    public void The_integrator_leaves_a_limit_as_soon_as_the_error_turns(int sign, int expected)
    {
        var amplifier = new ErrorAmplifier(gainPerMs: 9, turnUs: 1000);
        for (int tick = 0; tick < 1000; tick++)
            amplifier.Integrate(sign * 500, Driven.Throughout, limit: 1000);
        Assert.Equal(expected, amplifier.Integrate(-sign, Driven.Throughout, limit: 1000));
    }

    [Theory]
    [InlineData(250)]
    [InlineData(370)]
    [InlineData(1000)]
    public void The_integrator_moves_as_far_in_the_same_time_at_any_tick(int tickUs)
    {
        var amplifier = new ErrorAmplifier(gainPerMs: 400, turnUs: tickUs);
        for (int nowUs = 0; nowUs < 37_000; nowUs += tickUs)
            amplifier.Integrate(10, Driven.Throughout, int.MaxValue);
        Assert.InRange(amplifier.Output, 37 * 400 * 10, 37 * 404 * 10);
    }

    private static bool Count(OpenLampCounter counter, int pulses, int hits)
    {
        int[] readings = new int[BuckReading.Spare];
        (readings[BuckReading.Pulses], readings[BuckReading.OpenLampHits], readings[Reading.Tracking]) = (pulses, hits, 1);
        return counter.Count(readings, 0);
    }
}
