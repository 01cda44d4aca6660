using Ccfl.Boards;
using Ccfl.Emulator.Faults;
using Ccfl.Emulator.Hosting;
using Ccfl.Firmware;
using Ccfl.Firmware.Link;
using static Ccfl.Emulator.Tests.ModbusMaster;

namespace Ccfl.Emulator.Tests;

/// <summary>The firmware's Modbus server, down the emulated serial line.</summary>
public class ModbusTests
{
    public static MatrixTheoryData<string, string> Families => new(Keys.Mcu.Choices, ["ucc3973", "ucc3974", "ucc3976", "uba2074"]);

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 12)];

    [Fact]
    public void The_tests_CRC_is_the_one_in_the_Modbus_specification() => Assert.Equal([0x02, 0x07, 0x41, 0x12], Frame(2, 7));

    [Theory]
    [MemberData(nameof(Families))]
    public void Every_input_register_agrees_with_the_plant(string mcu, string board)
    {
        Simulation simulation = Running(board, $"mcu={mcu}");
        int[] registers = Read(simulation, 4, 0, RegisterMap.InputCount);
        RunResult run = simulation.To(simulation.NowSeconds);

        Assert.Equal([1, 2], registers[..2]);
        Near.Percent(run.SupplyVolts * 100, At(InputRegister.SupplyCentivolts), 1);
        Near.Percent(run.WorstTickUnits * 0.024, At(InputRegister.WorstTickUs), 3);
        Assert.Equal(int.Parse(board[3..], null), At(InputRegister.Part));
        Assert.Equal(
            simulation.Mcu.SettingsText[^8..], $"{At(InputRegister.SettingsChecksumHigh):x4}{At(InputRegister.SettingsChecksumLow):x4}");
        InputRegister[][] channels =
        [
            [InputRegister.LampCurrentUa, InputRegister.FrequencyDecahertz, InputRegister.Drive],
            [InputRegister.SecondLampCurrentUa, InputRegister.SecondFrequencyDecahertz, InputRegister.SecondDrive],
        ];
        Assert.All(channels.Index(), channel =>
        {
            ChannelResult? measured = run.Channels.ElementAtOrDefault(channel.Index);

            // One reading has the ripple of the adapter's filter in it.
            double meanUa = Enumerable.Range(0, 8).Average(_ => Read(simulation, 4, (int)channel.Item[0], 1)[0]);
            Near.Percent(measured?.Lamps[0].CurrentRmsAmps * 1e6 ?? 0, meanUa, 1);
            Near.Percent(measured?.FrequencyHz / 10 ?? 0, At(channel.Item[1]), 1);
            Near.Percent(measured?.Duty * 1000 ?? measured?.PhaseDegrees * 10 ?? 0, At(channel.Item[2]), 2);
        });

        int At(InputRegister register) => registers[(int)register];
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void The_link_dims_disables_and_enables_the_lamp(string mcu, string board)
    {
        Simulation simulation = Running(board, $"mcu={mcu}");
        double fullHz = simulation.To(simulation.NowSeconds).Channels[0].FrequencyHz;
        Assert.Equal(Frame(1, 6, 0, 0, 1, 0xF4), Ask(simulation, Frame(1, 6, 0, 0, 1, 0xF4)));
        Assert.InRange(simulation.To(simulation.NowSeconds + 0.15).Lamp().Light, 0.45, 0.56);
        Assert.All(
            Enumerable.Range(0, 3), _ => Near.Percent(fullHz / 10, Read(simulation, 4, (int)InputRegister.FrequencyDecahertz, 1)[0], 1));

        Ask(simulation, Frame(1, 6, 0, 1, 0, 0));
        Assert.Equal([500, 0], Read(simulation, 3, 0, 2));
        Assert.Equal(ControllerState.Off, simulation.State);

        Assert.Equal(Frame(1, 16, 0, 0, 0, 2), Ask(simulation, Frame(1, 16, 0, 0, 0, 2, 4, 3, 0xE8, 0, 1)));
        Near.Percent(1, simulation.To(simulation.NowSeconds + 0.3).Lamp().Light, 3);
        Assert.InRange(simulation.Mcu.WorstTickUnits, 0, 30_000);
    }

    [Theory]
    [InlineData("01 06 00 00 03 E9", 3)]
    [InlineData("01 06 00 01 00 02", 3)]
    [InlineData("01 06 00 02 00 00", 2)]
    [InlineData("01 06 01 00 00 00", 2)]
    [InlineData("01 10 00 00 00 02 04 00 10 00 02", 3)]
    [InlineData("01 10 00 01 00 02 04 00 00 00 00", 2)]
    [InlineData("01 10 00 00 00 01 04 00 00 00 00", 3)]
    [InlineData("01 04 00 00 00 00", 3)]
    [InlineData("01 04 00 17 00 02", 2)]
    [InlineData("01 03 FF FF 00 02", 2)]
    [InlineData("01 05 00 00 FF 00", 1)]
    public void A_request_out_of_bounds_gets_its_exception_and_changes_nothing(string request, byte code)
    {
        Simulation simulation = Running("ucc3976");
        byte[] bytes = Convert.FromHexString(request.Replace(" ", "", StringComparison.Ordinal));
        Assert.Equal(Frame(1, (byte)(bytes[1] | 0x80), code), Ask(simulation, Frame(bytes)));
        Assert.Equal([1000, 1], Read(simulation, 3, 0, 2));
    }

    [Fact]
    public void A_broadcast_is_obeyed_and_not_answered()
    {
        Simulation simulation = Running("ucc3976");
        Assert.Empty(Ask(simulation, Frame(0, 6, 0, 0, 0, 200)));
        Assert.Equal([200], Read(simulation, 3, 0, 1));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_damaged_traffic_writes_anything_and_the_next_good_frame_is_answered(int seed)
    {
        var random = new Random(seed);
        Simulation simulation = Running(((string[])["ucc3974", "ucc3976", "uba2074"])[seed % 3]);
        var profile = new TickProfile(simulation);
        for (int round = 0; round < 8; round++)
        {
            byte[] write = random.Next(2) == 0
                ? Frame(1, 6, 0, 0, 0, (byte)random.Next(256))
                : Frame(1, 16, 0, 0, 0, 2, 4, 0, (byte)random.Next(256), 0, 1);
            int place = random.Next(write.Length);
            simulation.Serial.Write(random.Next(5) switch
            {
                0 => random.GetItems<byte>([0, 1, 1, 3, 4, 6, 16, 2, 255, 77], random.Next(1, 30)),
                1 => write[..Math.Max(1, place - 1)],
                2 => Frame([(byte)random.Next(2, 256), .. write[1..^2]]),
                3 => [.. write[..place], (byte)(write[place] ^ (1 << random.Next(8))), .. write[(place + 1)..]],
                _ => [.. Enumerable.Range(0, random.Next(1, 100)).Select(_ => (byte)random.Next(256))],
            });
            simulation.To(simulation.NowSeconds + (random.Next(2) * 0.04 * random.NextDouble()));

            // The good frame comes in two pieces, with a second one joined to it.
            byte[] good = Frame(1, 3, 0, 0, 0, 2), answer = Frame(1, 3, 4, 3, 0xE8, 0, 1);
            int split = random.Next(good.Length);
            simulation.Serial.Write(good.AsSpan(0, split));
            simulation.To(simulation.NowSeconds + (0.012 * random.NextDouble()));
            Assert.Equal([.. answer, .. answer], Ask(simulation, [.. good[split..], .. good], 2 * answer.Length));
        }

        Assert.True(profile.IsWithinBudget, string.Join(", ", profile.Methods.Take(12)));
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void A_flood_changes_no_gate_edge_and_keeps_every_tick_in_budget_through_a_fault(string mcu, string board)
    {
        Assert.Equal(EdgeClocks(floods: false), EdgeClocks(floods: true));

        List<long> EdgeClocks(bool floods)
        {
            Simulation simulation = Bench.Quick(board, $"mcu={mcu}", "brightness=60%");
            var profile = new TickProfile(simulation);
            List<long> edges = [];
            simulation.Inverter.Channels[0].Gates[0].Changed += _ => edges.Add(simulation.Inverter.Scheduler.Now);
            simulation.At(0.3, () => simulation.Faults.Inject(new InjectedFault(FaultKind.LampOpen)));
            for (int step = 1; step <= 250; step++)
            {
                simulation.Serial.Write(
                    !floods ? []
                        : step % 3 == 0 ? Frame(1, 4, 0, 0, 0, RegisterMap.InputCount)
                        : step % 3 == 1 ? Frame(1, 6, 0, 0, 2, 0x58)
                        : [1, 16, 9, 9, 9]);
                simulation.To(step * 0.002);
            }

            Assert.True(profile.IsWithinBudget, string.Join(", ", profile.Methods.Take(12)));
            return edges;
        }
    }

    [Fact]
    public void The_link_cannot_clear_a_fault_and_its_history_outlasts_the_latch()
    {
        Simulation simulation = Running("ucc3973");
        simulation.Faults.Inject(new InjectedFault(FaultKind.LampOpen));
        Ask(simulation, Frame(1, 6, 0, 1, 0, 0));
        Ask(simulation, Frame(1, 6, 0, 1, 0, 1));
        Assert.Equal(Fault.OpenLamp, simulation.To(simulation.NowSeconds + 0.05).Fault);

        simulation.Faults.Clear();
        simulation.SupplyVolts = 3;
        Assert.Equal([0], Read(simulation, 4, (int)InputRegister.Fault, 1));
        Assert.Equal([1, (int)Fault.OpenLamp, 0], Read(simulation, 4, (int)InputRegister.FaultCount, 3));
    }

    [Fact]
    public void Restarting_a_dark_lamp_again_and_again_cannot_keep_it_in_blanking()
    {
        var simulation = new Simulation(Board.Load("ucc3973", "lamp.strike-voltage=9kV"));
        simulation.To(0.6);
        int[] functions = [.. Enumerable.Range(0, 20).Select(step => (int)Ask(simulation, Frame(1, 6, 0, 1, 0, (byte)(step % 2)))[1])];
        Assert.Equal(15, Array.IndexOf(functions, 0x86));
        Assert.Equal(ControllerState.Off, simulation.State);
    }
}
