using Ccfl.Boards.Input;

namespace Ccfl.Designing.Checking;

/// <summary>What can happen to a sound board.</summary>
internal enum Occasion
{
    StartUp,
    Dimming,
    SupplyStep,
    NoLamp,
    OneLampOpen,
    LampBreaks,
}

/// <summary>A supply and a temperature.</summary>
internal sealed record Corner(double Volts, double Celsius)
{
    public string Supply => $"at {Unit.Volt.Format(Volts)}";

    /// <summary>Only a cold lamp behaves otherwise, so only then is the temperature named.</summary>
    public override string ToString() =>
        Celsius < Boards.ColdStrike.RatedCelsius ? $"{Supply} and {Unit.Celsius.Format(Celsius)}" : Supply;
}

/// <summary>The most that something has been, and when.</summary>
internal sealed record Stress(double Value, Occasion Occasion, Corner Corner)
{
    public string Case => $"{Words} {Corner}";

    private string Words => Occasion switch
    {
        Occasion.StartUp => "start-up",
        Occasion.Dimming => "dimming",
        Occasion.SupplyStep => "a supply step",
        Occasion.NoLamp => "no lamp",
        Occasion.OneLampOpen => "one lamp open",
        _ => "a lamp breaks",
    };
}
