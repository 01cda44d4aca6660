using Ccfl.Bench.Link;
using Ccfl.Bench.Rigs;
using Ccfl.Boards;
using Ccfl.Emulator;
using Ccfl.Emulator.Faults;
using Ccfl.Firmware.Link;
using Ccfl.Scenarios.Steps;

namespace Ccfl.Bench.Running;

/// <summary>Makes a scenario's steps with a rig and the link.</summary>
/// <param name="model">The scenario's board, for what it has and how its pads idle.</param>
internal sealed class Hands(Rig rig, Equipment equipment, ModbusClient link, Simulation model)
{
    private readonly List<FaultRelay> _closed = [];

    public bool IsPowered { get; private set; } = rig.Power is null;

    public int BrightnessPermille { get; private set; } = Design.ToPermille(model.Board[Keys.Brightness]);

    public void IdlePins()
    {
        foreach ((string name, InputPin pin) in model.Pins)
        {
            _ = SetPin(
                name, rig.AnalogPins.ContainsKey(name) ? Math.Min(pin.Volts, rig.Dac!.ReferenceVolts) : pin.Volts);
        }
    }

    public void SetPower(bool on)
    {
        equipment.Set(rig.Power!, on);
        IsPowered = on;
    }

    public void SendBrightness() => link.Write(HoldingRegister.BrightnessPermille, BrightnessPermille);

    /// <summary>Null if it was made, or else why it cannot be.</summary>
    public string? Take(Step step)
    {
        switch (step)
        {
            case PowerStep power when rig.Power is not null:
                SetPower(power.On);
                return null;
            case PowerStep:
                return "the rig has no 'power' relay.";
            case SetStep { OverSeconds: > 0 } or PulseStep:
                return "the rig cannot time ramps and pulses.";
            case DisturbStep:
                return "the rig cannot make ripple and noise.";
            case SetStep { Control.Pin: { } pin } set:
                return SetPin(pin, set.Value);
            case SetStep set when set.Control.Name == Keys.Brightness.Name:
                BrightnessPermille = Design.ToPermille(set.Value);
                if (IsPowered)
                    SendBrightness();
                return null;
            case SetStep set:
                return $"nothing on a rig sets the {set.Control.Name}.";
            case FaultStep { Fault: var fault }:
                return Close(fault);
            default:
                var clear = (ClearStep)step;
                bool IsCleared(FaultRelay relay) =>
                    (clear.Kind is null || clear.Kind == relay.Kind)
                    && (clear.Part is null || clear.Part == relay.Part)
                    && InjectedFault.Overlap(clear.Lamp ?? clear.Channel, relay.Number);
                Move(_closed.FindAll(IsCleared), close: false);
                return null;
        }
    }

    private string? SetPin(string name, double volts)
    {
        if (rig.AnalogPins.TryGetValue(name, out int output) && volts <= rig.Dac!.ReferenceVolts)
        {
            equipment.SetVolts(output, volts);
        }
        else if (rig.LogicPins.TryGetValue(name, out Switch? line) && volts is 0 or InputPin.HighVolts)
        {
            equipment.Set(line, volts > 0);
        }
        else
        {
            return rig.AnalogPins.ContainsKey(name) ? "this is above the DAC's reference."
                : line is null ? $"the rig has nothing on the {name} pin."
                : "a logic pin gives only low and high.";
        }

        return null;
    }

    // A fault on every lamp takes one relay for them all, or one for each.
    private string? Close(InjectedFault fault)
    {
        int count = FaultSyntax.IsOnLamp(fault.Kind) ? model.Faults.LampCount : model.Faults.ChannelCount;
        int[] wanted = (fault.Lamp ?? fault.Channel) is { } number ? [number] : [.. Enumerable.Range(1, count)];
        bool ActsOnWanted(FaultRelay relay) => relay.Number is { } own ? wanted.Contains(own) : wanted.Length == count;
        List<FaultRelay> fitting =
            rig.Faults.FindAll(relay => relay.Kind == fault.Kind && relay.Part == fault.Part && ActsOnWanted(relay));
        if (!wanted.All(each => fitting.Exists(relay => (relay.Number ?? each) == each)))
            return "the rig has no relay for this fault.";

        Move(fitting, close: true);
        return null;
    }

    private void Move(List<FaultRelay> relays, bool close)
    {
        relays.ForEach(relay => equipment.Set(relay.Switch, close));
        _closed.RemoveAll(relays.Contains);
        _closed.AddRange(close ? relays : []);
    }
}
