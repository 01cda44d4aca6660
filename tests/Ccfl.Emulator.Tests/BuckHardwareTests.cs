using Ccfl.Boards;
using Ccfl.Chips;
using Ccfl.Chips.Stm32;
using Ccfl.Circuits.Timing;
using Ccfl.Emulator.Faults;
using Ccfl.Emulator.Hosting;
using Ccfl.Firmware;
using Ccfl.Hal;
using Ccfl.Hal.Stm32F767;
using Ccfl.Hal.Stm32F767.Registers;

namespace Ccfl.Emulator.Tests;

/// <summary>The drivers through the emulated registers, with the mistakes that others have made on such peripherals.</summary>
public class BuckHardwareTests
{
    private const int Period = 2000, OnTime = 800;

    private readonly Scheduler _scheduler = new(Stm32F767.ClockHz);
    private readonly Stm32F767 _chip;
    private readonly EmulatedBus _bus;
    private readonly Stm32BuckConverter _converter;
    private readonly List<(long Start, long Length)> _pulses = [];

    public BuckHardwareTests()
    {
        _chip = new Stm32F767(_scheduler);
        _bus = new EmulatedBus(_chip, new SerialLine(_scheduler), _scheduler, 0);
        _converter = new Stm32BuckConverter(_bus, 1);
        foreach (int pin in new[] { CommonPins.LampCurrent, CommonPins.Supply, CommonPins.Dim })
            _chip.GetPin(pin).AnalogSource = () => 1.65;

        long start = 0;
        Gate.Changed += high =>
        {
            if (high)
                start = _scheduler.Now;
            else
                _pulses.Add((start, _scheduler.Now - start));
        };
    }

    private Wire Gate => _chip.GetPin(BuckPins.Gate).Wire;

    [Fact]
    public void The_gate_is_off_from_reset_until_the_first_commanded_pulse()
    {
        Start();
        _converter.Commands[BuckCommand.OnTime] = OnTime;
        Write();
        Wait(10 * Period);
        Assert.Equal((0, false), (_pulses.Count, Gate.IsHigh));

        _converter.EnableGates();
        Wait(10 * Period);
        Assert.NotEmpty(_pulses);
    }

    [Fact]
    public void A_restarted_program_turns_a_running_gate_off_and_keeps_it_so()
    {
        Run();
        long restart = _scheduler.Now;
        Start();
        Wait(10 * Period);
        Assert.False(Gate.IsHigh);
        Assert.InRange(_pulses[^1].Start, 0, restart + _scheduler.ToClocks(150e-6));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(300)]
    [InlineData(1500)]
    public void An_on_time_written_at_any_count_stretches_adds_and_shifts_no_pulse(int onTime)
    {
        Run();
        long origin = _pulses[^1].Start;
        for (int count = 0; count < Period; count++)
        {
            WaitForCount(origin, count);
            _chip.Write(Peripheral.TIM1 + Tim.CCR1, onTime);
            Wait(2 * Period);
            _chip.Write(Peripheral.TIM1 + Tim.CCR1, OnTime);
            Wait(Period);
        }

        Assert.Equal(new[] { onTime, OnTime }.Where(length => length > 0).Order(), _pulses.Where(pulse => pulse.Start > origin).Select(pulse => (int)pulse.Length).Distinct().Order());
        Assert.All(_pulses.Where(pulse => pulse.Start > origin), pulse => Assert.Equal(0, (pulse.Start - origin) % Period));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_shorter_period_stalls_the_timer_only_without_the_preload_that_the_driver_sets(bool asDriverLeftIt)
    {
        Run();
        if (!asDriverLeftIt)
            _chip.Write(Peripheral.TIM1 + Tim.CR1, Tim.CR1_CEN);
        for (int count = 0; count < Period; count += 7)
        {
            WaitForCount(_pulses[^1].Start, count);
            _chip.Write(Peripheral.TIM1 + Tim.ARR, (Period / 2) - 1);
            Wait(2 * Period);
            _chip.Write(Peripheral.TIM1 + Tim.ARR, Period - 1);
            Wait(3 * Period);
        }

        long longestCycle = _pulses.Zip(_pulses.Skip(1), (first, second) => second.Start - first.Start).Max();
        Assert.Equal(asDriverLeftIt, longestCycle == Period);
    }

    [Fact]
    public void Zero_detect_restarts_the_cycle_and_the_on_time_holds_as_the_frequency_moves()
    {
        Run();
        Wire zeroDetect = _chip.GetPin(BuckPins.ZeroDetect).Wire;
        WaitForCount(_pulses[^1].Start, OnTime + 1);
        for (int period = 1900; period > 1000; period -= 50)
        {
            zeroDetect.Set(true);
            long edge = _scheduler.Now;
            Wait(period);
            zeroDetect.Set(false);
            Assert.Equal((edge, OnTime), _pulses[^1]);
        }
    }

    [Theory]
    [InlineData(CommonPins.Trip, true)]
    [InlineData(CommonPins.StallIn, true)]
    [InlineData(BuckPins.Inhibit, false)]
    public void A_cut_off_acts_at_once_and_only_a_trip_stays(int pin, bool stays)
    {
        Run();
        WaitForCount(_pulses[^1].Start, 100);
        Assert.True(Gate.IsHigh);
        _chip.GetPin(pin).Wire.Set(true);
        Assert.False(Gate.IsHigh);

        _chip.GetPin(pin).Wire.Set(false);
        Write();
        Wait(3 * Period);
        Assert.Equal(stays ? 100 : OnTime, _pulses[^1].Length);
    }

    [Fact]
    public void The_scan_reaches_the_firmware_through_DMA()
    {
        Run();
        _bus.ReadList(_converter.ReadPlan.Words, _converter.Readings);
        Assert.Equal((2048, 1502), (_converter.Readings[Reading.Supply], _converter.Readings[Reading.Reference]));
    }

    [Theory]
    [InlineData(0x40004400, 0, "0x40004400")]
    [InlineData(Peripheral.TIM1 + 0x0C, 1, "TIM1: the register at offset 0x0C")]
    [InlineData(Peripheral.TIM1 + Tim.CR1, 0x20, "TIM1: CR1 with bits 0x00000020")]
    [InlineData(Peripheral.TIM1 + Tim.SMCR, 3, "SMCR.SMS = 3")]
    [InlineData(Peripheral.TIM9 + Tim.BDTR, 0, "TIM9")]
    [InlineData(Peripheral.GPIOE + Gpio.AFRH, 0x70, "alternate function 7 of PE9")]
    public void What_is_not_modelled_is_an_error_that_names_it(int address, int value, string name)
    {
        Start();
        Assert.Contains(name, Assert.Throws<NotModelledException>(() => _chip.Write(address, value)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_peripheral_without_its_clock_is_an_error_too() =>
        Assert.Contains("GPIOB: its clock is off", Assert.Throws<NotModelledException>(() => _chip.Read(Peripheral.GPIOB)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData(0.10000)]
    [InlineData(0.10004)]
    [InlineData(0.10055)]
    public void Frozen_firmware_has_its_gate_off_within_5_ms(double seconds)
    {
        Simulation simulation = Bench.Quick("ucc3973");
        double lastEdge = 0;
        simulation.Inverter.Channels[0].Gates[0].Changed += _ => lastEdge = simulation.NowSeconds;
        simulation.At(seconds, () => simulation.Faults.Inject(new InjectedFault(FaultKind.FirmwareStalled)));
        RunResult run = simulation.To(0.3);

        Assert.InRange(lastEdge, seconds, seconds + 0.005);
        Assert.False(simulation.Inverter.Channels[0].Gates[0].IsHigh);
        Assert.Equal((Fault.FirmwareStalled, false), (run.Fault, run.Lamp().IsLit));
    }

    // The first cycles ring with the energy that the tank holds as the lamp breaks, which no controller can take away.
    [Theory]
    [InlineData("ucc3973", 15.5)]
    [InlineData("ucc3974", 15.1)]
    public void Within_100_us_of_a_lamp_breaking_the_tank_is_within_15_percent_of_the_clamp(string board, double mostVolts) => Assert.All(Enumerable.Range(0, 8), phase =>
    {
        Simulation simulation = Bench.Quick(board, "supply=16.8");
        simulation.To(0.15 + (phase * 131e-6));
        simulation.Faults.Inject(new InjectedFault(FaultKind.LampOpen));
        simulation.To(simulation.NowSeconds + 100e-6);
        Measuring.Waveform tank = simulation.Inverter.Waveforms.Single(waveform => waveform.Name == "wave.tank-voltage");
        double peak = 0;
        for (int sample = 0; sample < 6000; sample++)
            simulation.At(simulation.NowSeconds + (sample * 0.5e-6), () => peak = Math.Max(peak, tank.Probe.Value));
        Assert.Equal(Fault.OpenLamp, simulation.To(0.16).Fault);
        Assert.InRange(peak, 0.8 * mostVolts, mostVolts);
    });

    [Fact]
    public void Timers_count_elapsed_time_when_ticks_run_long()
    {
        var simulation = new Simulation(Board.Load("ucc3973", "controller.mode-capacitor=1uF"));
        simulation.Faults.Inject(new InjectedFault(FaultKind.FirmwareLate, 1.5e-3));
        RunResult run = simulation.To(0.2);
        Assert.InRange(run.TimeOf(EventKind.OutputEnabled), 0.050, 0.054);
        Assert.InRange(run.TimeOf(EventKind.BlankingEnded), 0.150, 0.154);
    }

    private void Start()
    {
        _converter.Start(new ConverterSetup { PeriodCounts = Period, BurstPeriodUs = 5000, StallTimeoutUs = 3000, OpenLampLevelMv = 1750, ClampLevelMv = 2250 });
        _scheduler.RunUntil(_bus.ProgramTime);
    }

    private void Write()
    {
        _bus.WriteList(_converter.WritePlan.Words, _converter.Commands);
        _scheduler.RunUntil(_bus.ProgramTime);
    }

    private void Run()
    {
        Start();
        _converter.EnableGates();
        _converter.Commands[BuckCommand.OnTime] = OnTime;
        Write();
        Wait(20 * Period);
    }

    private void Wait(long clocks) => _scheduler.RunUntil(_scheduler.Now + clocks);

    private void WaitForCount(long cycleStart, int count) => Wait(Period - ((_scheduler.Now - cycleStart) % Period) + count);
}
