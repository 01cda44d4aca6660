using System.Device.Gpio;

namespace Ccfl.Bench.Emulated;

/// <summary>A host's GPIO pins, as outputs. A level reaches the wire only while its pin is an output.</summary>
internal sealed class EmulatedGpio(Action<int, bool> driven) : GpioDriver
{
    private readonly Dictionary<int, (PinMode Mode, PinValue Level)> _pins = [];

    protected override int PinCount => 512;

    protected override void OpenPin(int pinNumber) => _pins[pinNumber] = (PinMode.Input, PinValue.Low);

    protected override void ClosePin(int pinNumber) => _pins.Remove(pinNumber);

    protected override PinMode GetPinMode(int pinNumber) => _pins[pinNumber].Mode;

    protected override bool IsPinModeSupported(int pinNumber, PinMode mode) => mode is PinMode.Input or PinMode.Output;

    protected override void SetPinMode(int pinNumber, PinMode mode) =>
        SetPinMode(pinNumber, mode, _pins[pinNumber].Level);

    protected override void SetPinMode(int pinNumber, PinMode mode, PinValue initialValue)
    {
        _pins[pinNumber] = (mode, initialValue);
        if (mode == PinMode.Output)
            driven(pinNumber, (bool)initialValue);
    }

    protected override PinValue Read(int pinNumber) => _pins[pinNumber].Level;

    protected override void Write(int pinNumber, PinValue value) => SetPinMode(pinNumber, _pins[pinNumber].Mode, value);

    protected override WaitForEventResult WaitForEvent(
        int pinNumber, PinEventTypes eventTypes, CancellationToken cancellationToken) => throw NoInputs();

    protected override void AddCallbackForPinValueChangedEvent(
        int pinNumber, PinEventTypes eventTypes, PinChangeEventHandler callback) => throw NoInputs();

    protected override void RemoveCallbackForPinValueChangedEvent(int pinNumber, PinChangeEventHandler callback) =>
        throw NoInputs();

    private static NotSupportedException NoInputs() => new("Nothing on a rig drives a GPIO pin.");
}
