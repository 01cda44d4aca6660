extern alias metered;

using Ccfl.Firmware;
using Ccfl.Metering;
using Metered = metered::Ccfl;

namespace Ccfl.Emulator.Hosting;

/// <summary>
/// One run of the firmware. It is the copy with its IL counted, whose types are the same but for their assembly.
/// </summary>
internal sealed class MeteredProgram
{
    private readonly Metered.Firmware.MainLoop _loop;

    private MeteredProgram(Metered.Firmware.MainLoop loop) => _loop = loop;

    public Status Status
    {
        get
        {
            Metered.Firmware.Controller controller = _loop.Controller;
            return new Status(
                (ControllerState)controller.State,
                (Fault)controller.Fault,
                (Fault)controller.Warning,
                controller.OutputEnabled,
                controller.BlankingEnded,
                controller.Retries);
        }
    }

    public int BrightnessPermille
    {
        get => _loop.Controller.BrightnessPermille;
        set => _loop.Controller.BrightnessPermille = value;
    }

    public int SupplyMv => Unmetered(0, static (controller, _) => controller.SupplyMv);

    /// <summary>The commands, and the plan that writes them.</summary>
    public (int[] Plan, int[] Commands) Writes =>
        (_loop.Controller.Converter.WritePlan.Words, _loop.Controller.Converter.Commands);

    /// <summary>Null if the firmware refuses the settings.</summary>
    public static MeteredProgram? Start(Hal.RegisterBus bus, int chip, string settingsText)
    {
        var native = new NativeBus(bus);
        Metered.Hal.ConverterFactory drivers = chip == Hal.ConverterFactory.Esp32S3
            ? new Metered.Hal.Esp32S3.Esp32Drivers(native)
            : new Metered.Hal.Stm32F767.Stm32Drivers(native);
        return Metered.Firmware.MainLoop.Start(native, drivers, settingsText) is { } loop
            ? new MeteredProgram(loop)
            : null;
    }

    /// <summary>One turn of the main loop, which loads the controller, calls it and branches back.</summary>
    public void RunOnce()
    {
        InterpreterCost.Add("MainLoop.Run", (3 * InterpreterCost.Opcode) + InterpreterCost.InstanceCall);
        _loop.Controller.Tick();
    }

    public int LampCurrentUa(int channel) =>
        Unmetered(channel, static (controller, index) => controller.LampCurrentUa(index));

    // The instruments' own look at the firmware costs it nothing. No tick has units outstanding while they run.
    private int Unmetered(int argument, Func<Metered.Firmware.Controller, int, int> read)
    {
        (Action<string, int>? listener, InterpreterCost.Listener) = (InterpreterCost.Listener, null);
        int value = read(_loop.Controller, argument);
        InterpreterCost.Take();
        InterpreterCost.Listener = listener;
        return value;
    }

    /// <summary>Stands where the device's thin wrapper over the interop does, and costs what that does.</summary>
    private sealed class NativeBus(Hal.RegisterBus bus) : Metered.Hal.RegisterBus
    {
        public override int DmaBufferAddress => Call(0).DmaBufferAddress;

        public override void Write(int address, int value) => Call(3).Write(address, value);

        public override void Modify(int address, int mask, int value) => Call(3).Modify(address, mask, value);

        public override void ReadList(int[] plan, int[] values) => Call(2).ReadList(plan, values);

        public override void WriteList(int[] plan, int[] values) => Call(2).WriteList(plan, values);

        public override int Receive(byte[] buffer, int offset, int count) => Call(3).Receive(buffer, offset, count);

        public override void Send(byte[] buffer, int count) => Call(2).Send(buffer, count);

        public override void StartTicks(int periodUs) => Call(1).StartTicks(periodUs);

        public override int WaitForTick() => Call(0).WaitForTick();

        public override int WorstTickUs() => Call(0).WorstTickUs();

        // It loads the arguments, calls and returns.
        private Hal.RegisterBus Call(int arguments)
        {
            InterpreterCost.Add(
                "(native calls)", ((arguments + 2) * InterpreterCost.Opcode) + InterpreterCost.NativeCall);
            return bus;
        }
    }
}
