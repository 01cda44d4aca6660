using Ccfl.Boards.Input;
using CsCheck;

namespace Ccfl.Boards.Tests;

public class QuantityTests
{
    private static readonly Unit[] Units =
        [Unit.Volt, Unit.Ampere, Unit.Ohm, Unit.Farad, Unit.Henry, Unit.Hertz, Unit.Second, Unit.Celsius, Unit.Percent, Unit.None];

    [Theory]
    [InlineData(
        "F", 4.7e-6, "4.7uF", "4.7 \u00B5F", "4.7 \u03BCF", "4u7", "4u7F", "4,7 uF", "4.7 UF", "4700 nF", "0.0000047", "4.7\u00A0uF")]
    [InlineData("F", 1e-7, "0.1 uf", "1e-7", "100n", ".1u", "0,100 uF", "1E-07 F")]
    [InlineData("F", 22e-12, "22p", "22 PF")]
    [InlineData("ohm", 75e3, "75 k\u03A9", "75 k\u2126", "75k ohm", "75K", "75000", "0.075 Mohm", "0.075meg")]
    [InlineData("ohm", 4700, "4k7", "4K7 ohms")]
    [InlineData("ohm", 4.7, "4R7", "4700 mohm")]
    [InlineData("V", 1000, "1 kV", "1000 volts", "+1000V", "1.000 kV", "1000.")]
    [InlineData("V", 3.3, "3V3")]
    [InlineData("Hz", 45e3, "45 kHz", "45KHZ")]
    [InlineData("s", 0.25, "250 ms", "0.25s", "250000 us")]
    [InlineData("°C", -20, "-20 °C", "\u221220 C", "-20", "-20 \u2103")]
    [InlineData("%", 0.8, "80 %", "80%")]
    public void Every_spelling_gives_the_same_bits(string symbol, double expected, params string[] spellings) =>
        Assert.All(spellings, text => Assert.Equal(expected, Quantity.Parse(text, Find(symbol))));

    [Theory]
    [InlineData("1,000 V", "V", "ambiguous")]
    [InlineData("12 A", "V", "is a current")]
    [InlineData("44 uF", "H", "is a capacitance")]
    [InlineData("12 furlongs", "V", "unknown unit")]
    [InlineData("twelve", "V", "is not a voltage")]
    [InlineData("NaN", "V", "is not a voltage")]
    [InlineData("1 000 V", "V", "is not a voltage")]
    [InlineData("10\u00B3 V", "V", "is not a voltage")]
    [InlineData("1e999", "V", "too large")]
    [InlineData("0.8", "%", "fraction or a percentage")]
    [InlineData("67 V", "", "plain number")]
    public void A_doubtful_value_is_refused_with_its_cause(string text, string symbol, string cause) =>
        Assert.Contains(cause, Assert.Throws<FormatException>(() => Quantity.Parse(text, Find(symbol))).Message, StringComparison.Ordinal);

    [Fact]
    public void What_is_shown_can_be_typed_back() => Gen.Select(
        Gen.Int[0, Units.Length - 1].Select(index => Units[index]), Gen.Double[-5, 7]).Sample(
        (unit, power) => Near.Percent(Math.Pow(10, power), Quantity.Parse(unit.Format(Math.Pow(10, power)), unit), 0.06),
        seed: "0000000000b1",
        iter: 2000);

    [Fact]
    public void Any_text_gives_a_finite_value_or_a_message() =>
        Gen.Select(
            Gen.Int[0, Units.Length - 1].Select(index => Units[index]),
            Gen.OneOf(Gen.String, Gen.String[Gen.Char["0123456789.,eE+- kMmuµpnRVFHz%"], 0, 9])).Sample(
            (unit, text) =>
                Assert.True(Record.Exception(() => Assert.True(double.IsFinite(Quantity.Parse(text, unit)))) is null or FormatException),
            seed: "0000000000b2",
            iter: 20_000);

    private static Unit Find(string symbol) => Units.Single(unit => unit.Symbol == symbol);
}
