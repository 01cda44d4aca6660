using Ccfl.Boards;
using Ccfl.Circuits.Timing;
using Ccfl.Emulator.Faults;
using Ccfl.Emulator.Hosting;
using Ccfl.Firmware;

namespace Ccfl.Emulator.Tests;

/// <summary>Seeded sequences of steps and faults. Whatever they are, the gate obeys and the run ends.</summary>
public class RandomFaultTests
{
    private const double Seconds = 0.28;

    // Both of a UCC3974's tanks are high at once, which makes the fullest ticks.
    private static readonly int[] FullTickSeeds = [3996, 4626, 13046];

    public static TheoryData<int> Seeds => Soak.Seeds(63, FullTickSeeds);

    public static TheoryData<int> NativeSeeds => Soak.Seeds(9);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Random_steps_and_faults_never_make_the_gate_misbehave(int seed) => Disturb(seed, $"mcu={Keys.Mcu.Choices[seed / 2 % 2]}");

    [Theory]
    [MemberData(nameof(NativeSeeds))]
    public void Nor_do_they_on_the_native_image(int seed) => Disturb(seed, NativeRuntime.Change);

    private static void Disturb(int seed, string platform)
    {
        var random = new Random(seed);
        Simulation simulation = Bench.Quick(
            BuiltInBoards.Names[seed % BuiltInBoards.Names.Count], $"controller.dimming={(seed % 2 == 0 ? "burst" : "analog")}", platform);
        bool switchWasShorted = false;
        List<InjectedFault> injected = [];
        for (int step = 0; step < 6; step++)
        {
            InjectedFault fault = RandomFault(random, simulation);
            Action action = random.Next(3) == 0 ? () => Inject(fault) : RandomStep(random, simulation);
            simulation.At(random.NextDouble() * Seconds, action);
        }

        // Counted here as well, so that the test does not rest on the monitors alone.
        int pulsesInFault = 0;
        Adapter adapter = simulation.Inverter.Channels[0].Adapter;
        foreach (Wire gate in adapter.Gates)
            gate.Changed += high => pulsesInFault += high && adapter.Mcu.Status.State == ControllerState.Fault ? 1 : 0;
        var profile = new TickProfile(simulation);
        using var hung = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        RunResult run = simulation.RunUntil(Seconds, hung.Token);

        Assert.Equal(0, pulsesInFault);
        Assert.True(
            profile.IsWithinBudget,
            $"{run.Board} {profile.WorstUnits}: "
            + string.Join(
                ", ", profile.Methods.Where(cost => cost.WorstTickUnits > 0).Select(cost => $"{cost.Method} {cost.WorstTickUnits}")));
        Assert.DoesNotContain(
            run.Violations,
            violation =>
                violation.Kind is ViolationKind.GateAfterFault or ViolationKind.GateBeforeSetUp or ViolationKind.FloatingPin
                    or ViolationKind.DeadTime or ViolationKind.OverlapLost);
        Assert.True(
            switchWasShorted || run.Violations.All(violation => violation.Kind != ViolationKind.ShootThrough),
            $"{run.Board}: {string.Join(", ", injected)}");
        Assert.True(double.IsFinite(run.InputAmps + run.Lamp().VoltageMaxVolts + run.Lamp().CurrentRmsAmps));

        // No gate can open a switch that is shorted.
        void Inject(InjectedFault fault)
        {
            switchWasShorted |=
                fault is { Kind: FaultKind.SwitchShorted } or { Kind: FaultKind.PartShorted, Part: ['s', 'w', ..] or ['b', 'o', 'd', ..] };
            injected.Add(fault);
            simulation.Faults.Inject(fault);
        }
    }

    private static Action RandomStep(Random random, Simulation simulation)
    {
        double share = random.NextDouble();
        InputPin pin = random.GetItems([.. simulation.Pins.Values], 1)[0];
        double idleVolts = pin.Volts;
        return random.Next(9) switch
        {
            0 => () => simulation.SupplyVolts = Math.Min(Keys.Supply.Most, simulation.Board[Keys.Supply] * (0.15 + (1.5 * share))),
            1 => () => simulation.Brightness = share < 0.1 ? 0 : share,
            2 => () => simulation.Celsius = -40 + (100 * share),
            3 => () => pin.Volts = 3.3 * share,
            4 => () => Blip(held => pin.Volts = held ? InputPin.HighVolts - Math.Min(idleVolts, InputPin.HighVolts) : idleVolts),
            6 => () => pin.Pulse(100 + (900 * share), 0.5),
            5 => () => Blip(off => simulation.IsPowered = !off),
            _ => () => simulation.Faults.Clear(),
        };

        void Blip(Action<bool> set)
        {
            set(true);
            simulation.At(simulation.NowSeconds + (0.01 * share * share), () => set(false));
        }
    }

    private static InjectedFault RandomFault(Random random, Simulation simulation)
    {
        FaultKind kind = random.Next(3) == 0 ? FaultKind.PartOpen + random.Next(3) : random.GetItems([.. simulation.Faults.Kinds], 1)[0];
        double share = random.NextDouble();
        double amount = kind switch
        {
            FaultKind.LampCold => -50 * share,
            FaultKind.LampIntermittent or FaultKind.FirmwareLate => 1e-5 + (5e-3 * share),
            FaultKind.Arcing => 1e-6 * share,
            FaultKind.PartDrifted => (2 * share) - 0.9,
            FaultKind.AdcNoisy => 0.1 * share,
            FaultKind.BrownOut => 6 * share,
            FaultKind.AdcStuck => share,
            _ => 2 * share,
        };
        bool onPart = kind is FaultKind.PartOpen or FaultKind.PartShorted or FaultKind.PartDrifted;
        return new InjectedFault(kind, amount)
        {
            EverySeconds = 0.01,
            Part = onPart ? random.GetItems([.. simulation.Faults.PartNames], 1)[0] : null,
        };
    }
}
