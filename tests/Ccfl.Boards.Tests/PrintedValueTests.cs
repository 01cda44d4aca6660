using Ccfl.Boards.Input;

namespace Ccfl.Boards.Tests;

/// <summary>Values as panel sheets, labels, parts and meters give them.</summary>
public class PrintedValueTests
{
    private const double Root2 = 1.4142135623730951;

    [Theory]
    [InlineData("lamp.voltage", 650, "650 Vrms", "650V RMS", "650 V(rms)", "0.65 kVrms", "650 VAC", "650 rms")]
    [InlineData("lamp.voltage", 2400 / 2 / Root2, "2.4 kVp-p", "2400 Vpp", "1.2 kV peak", "1200 Vpk", "1200 V0-p")]
    [InlineData("lamp.current", 6.5e-3, "6.5 mA(rms)", "6,5 mArms", "6.5 mA r.m.s.")]
    [InlineData("lamp.strike-voltage", 1100 * Root2, "1100 Vrms")]
    [InlineData("lamp.strike-voltage", 1200, "2.4 kVp-p", "1200 Vp", "1200")]
    [InlineData("stage.turns-ratio", 67, "1:67", "1 : 67", "22:1474")]
    [InlineData("stage.resonant-capacitor", 68e-9, "683J", "683K", "2A683J", "683J100", "683 J 250V")]
    [InlineData("stage.ballast-capacitor", 100e-12, "101J", "100p")]
    [InlineData("stage.buck-inductor", 150e-6, "151K", "151M")]
    [InlineData("controller.boot-time", 60, "1 min", "1min", "60 s")]
    public void A_value_is_converted_to_what_its_key_means(
        string key, double expected, params string[] spellings) => Assert.All(spellings, text =>
    {
        var board = Board.Load("ucc3973", $"{key}={text}");
        Near.Percent(expected, board[(QuantityKey)Keys.All.Single(each => each.Name == key)], 1e-9);
    });

    [Fact]
    public void An_hour_is_a_time_and_a_henry_an_inductance() =>
        Assert.Equal((3600, 1), (Quantity.Parse("1 h", Unit.Second), Quantity.Parse("1 h", Unit.Henry)));

    [Theory]
    [InlineData("9-20V")]
    [InlineData("9 V - 20 V")]
    [InlineData("9\u201320 V")]
    [InlineData("9 to 20 VDC")]
    [InlineData("9~20V")]
    [InlineData("9V..20V")]
    public void A_supply_may_be_a_range(string range)
    {
        var board = Board.Load("ucc3973", $"supply={range}");
        Assert.Equal((9, 14, 20), (board.LowestSupplyVolts, board[Keys.Supply], board.HighestSupplyVolts));
    }

    [Fact]
    public void An_exponent_is_no_range() => Assert.Equal(12, Board.Load("ucc3973", "supply=120e-1")[Keys.Supply]);

    [Theory]
    [InlineData("UCC3973", "UCC3973PW", "UCC2973", "ucc2973pwtrg4")]
    [InlineData("UCC3972", "UCC3972N", "UCC1972J")]
    [InlineData("UBA2074", "UBA2074T", "UBA2074TS/N1,518")]
    [InlineData("UBA2074A", "UBA2074AT", "UBA2074ATS")]
    public void An_order_code_names_its_part(string part, params string[] codes) => Assert.All(codes, code =>
        Assert.Equal((part, part), (Board.Load(part, $"replaces={code}").Part, Board.Load(code).Part)));

    [Theory]
    [InlineData("ucc3973", "stage.resonant-capacitor=683", "Did you mean '68 nF', which is marked so?")]
    [InlineData("ucc3973", "stage.ballast-capacitor=220J", "22 pF on some parts and 220 pF on others")]
    [InlineData("ucc3973", "stage.turns-ratio=67:1", "Did you mean '1:67'?")]
    [InlineData("ucc3973", "stage.turns-ratio=0:67", "outside")]
    [InlineData("ucc3973", "supply=12Vrms", "direct value")]
    [InlineData("ucc3973", "supply=9-20V lowest-supply=8V", "already given")]
    [InlineData("ucc3973", "replaces=UCC39731", "Did you mean 'UCC3973'?")]
    [InlineData("ucc3973", "stage.ballast-capacitor=none", "needs this")]
    [InlineData("uba2074", "stage.leakage-inductance=none", "needs this")]
    [InlineData("ucc3973", "stage.lamps=2 lamp-2.stage.leakage-inductance=5m", "share one secondary")]
    [InlineData("ucc3973", "stage.secondary-inductance=200m stage.turns-ratio=67", "Keep one of the two ways")]
    [InlineData("ucc3973", "stage.secondary-inductance=2u", "this makes stage.turns-ratio")]
    [InlineData("uba2074", "stage.secondary-inductance=0.5", "not above the leakage")]
    [InlineData("ucc3976", "stage.piezo.resonant-frequency=65k", "Add that")]
    [InlineData("ucc3976", "stage.piezo.resonant-frequency=65k stage.piezo.anti-resonant-frequency=64k", "must be above")]
    [InlineData("ucc3973", "actual.controller.r11=2k", "Give this as 'controller.r11'")]
    public void A_doubtful_value_is_asked_about(string board, string changes, string question) =>
        Assert.Contains(
            question, Assert.Throws<InputException>(() => Board.Load(board, changes.Split(' '))).Message, StringComparison.Ordinal);

    // An open secondary reads the primary's inductance times the square of the turns, and its leakage.
    [Theory]
    [InlineData("ucc3973", "197.516 mH", 67)]
    [InlineData("uba2074", "2.04 H", 60)]
    public void The_secondarys_inductance_gives_the_turns_ratio(string board, string reading, double ratio) =>
        Near.Percent(ratio, Board.Load(board, $"stage.secondary-inductance={reading}").Lamps[0][Keys.TurnsRatio], 1e-6);

    // 1 mH resonates with 6 nF, and with that in series with the input's 200 nF.
    [Fact]
    public void A_ceramics_two_resonances_give_its_motional_branch()
    {
        string[] readings =
            ["stage.piezo.input-capacitance=200n", "stage.piezo.resonant-frequency=64974.7", "stage.piezo.anti-resonant-frequency=65942.2"];
        Board ceramic = Board.Load("ucc3976", [.. readings, "actual.stage.piezo.inductance=1.02m"]).Lamps[0];
        Near.Percent(1e-3, ceramic[Keys.PiezoInductance], 0.02);
        Near.Percent(6e-9, ceramic[Keys.PiezoCapacitance], 0.02);
        Near.Percent(6e-9, ceramic.Actual[Keys.PiezoCapacitance], 0.02);
        Assert.Equal(1.02e-3, ceramic.Actual[Keys.PiezoInductance]);
    }
}
