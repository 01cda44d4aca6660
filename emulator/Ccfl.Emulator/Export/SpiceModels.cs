using Ccfl.Adapters.Catalogue;

namespace Ccfl.Emulator.Export;

/// <summary>Models of the adapter's semiconductors, made from the catalogue's figures.</summary>
internal static class SpiceModels
{
    /// <summary>
    /// Each decision goes through an RC that reaches a half after the part's delay. The node "state" is that RC's.
    /// </summary>
    public const string Subcircuits = """
        .subckt lag decided state delay=1n high=0
        Rrest decided 0 1
        Rlag decided state 1k
        Clag state 0 {delay/693.1} ic={high}
        .ends
        .subckt comparator plus minus state offset=0 hysteresis=1m farads=1p delay=1n high=0
        Cplus plus 0 {farads}
        Cminus minus 0 {farads}
        Dplus 0 plus protection
        Dminus 0 minus protection
        Sdecide one decided plus minus level
        .model level sw(vt={offset} vh={hysteresis/2} ron=1m roff=1e6)
        Xlag decided state lag delay={delay} high={high}
        .ends
        .subckt schmitt_and first second state rising=2 falling=1 delay=1n high=0
        Sfirst one between first 0 level
        Ssecond between decided second 0 level
        .model level sw(vt={(rising+falling)/2} vh={(rising-falling)/2} ron=1m roff=1e6)
        Xlag decided state lag delay={delay} high={high}
        .ends
        .subckt push_pull state out upper lower ohms=1 sign=1
        Bout out lower I=(V(out,lower)-V(upper,lower)*(0.5+0.5*sign*tanh(12*(V(state)-0.5))))/ohms
        .ends
        .subckt open_drain state out ohms=1
        Bout out 0 I=V(out)*(0.5-0.5*tanh(30*(V(state)-0.5)))/ohms
        .ends
        .subckt amplifier plus minus out rail offset=0 bandwidth=1e6 start=0
        Bgain 0 pole I=1m*(V(plus,minus)-offset)-max(V(pole,rail),0)-min(V(pole),0)
        Rpole pole 0 1e8
        Cpole pole 0 {1m/(6.2832*bandwidth)} ic={start}
        Eout out 0 pole 0 1
        .ends
        .model protection d(is=1e-14 rs=10)
        .model npn npn(is=1e-14 bf=250)
        .global one
        Vone one 0 1
        """;

    private const double ThermalVolts = 0.02585, FittedAmps = 2e-3, OverdriveVolts = 2;

    /// <summary>An exponential curve that meets the catalogue's line at 2 mA.</summary>
    public static string Diode(string name, DiodeFigures figures, double dropVolts)
    {
        double emission = figures.ForwardVolts.Typical < 0.4 ? 1 : 1.8, seriesOhms = figures.Ohms / 5;
        double junctionVolts = dropVolts + (FittedAmps * (figures.Ohms - seriesOhms));
        double saturationAmps = FittedAmps / Math.Exp(junctionVolts / (emission * ThermalVolts));
        return $".model {name} d(is={saturationAmps:G5} n={emission} rs={seriesOhms:G5} cjo={figures.Farads:G5})";
    }

    /// <summary>A square law that has the on resistance with a logic level on the gate.</summary>
    public static string Mosfet(string name, MosfetFigures figures, double onOhms) =>
        $".model {name} nmos(level=1 vto={figures.ThresholdVolts:G5} kp={1 / (onOhms * OverdriveVolts):G5})";
}
