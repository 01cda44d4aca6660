using Ccfl.Adapters.Catalogue;

namespace Ccfl.Adapters.Tests;

/// <summary>An adapter stays small enough for someone to solder.</summary>
public class AdapterSizeTests
{
    private const int PassivesPerIc = 10;

    [Theory]
    [InlineData("ucc3972", "", 7, 9)]
    [InlineData("ucc3973", "", 7, 9)]
    [InlineData("ucc3974", "", 10, 12)]
    [InlineData("ucc3975", "", 7, 9)]
    [InlineData("ucc3976", "", 7, 9)]
    [InlineData("ucc3977", "", 7, 9)]
    [InlineData("uba2074", "stage.lamps=1", 10, 12)]
    [InlineData("uba2074a", "stage.lamps=1", 10, 12)]
    public void It_has_no_more_parts_than_its_family_is_allowed(
        string board, string changes, int mostOnStm32, int mostOnEsp32) => Assert.Multiple(
        () => AssertSize(BoardAdapters.Of(board, $"{changes} mcu=stm32f767")[0], mostOnStm32),
        () => AssertSize(BoardAdapters.Of(board, $"{changes} mcu=esp32s3")[0], mostOnEsp32));

    [Theory]
    [InlineData("stm32f767", 10)]
    [InlineData("esp32s3", 12)]
    public void A_bridge_that_detects_hard_switching_has_no_more_either(string mcu, int mostIcs) =>
        AssertSize(BoardAdapters.Of("uba2074-hv", $"stage.lamps=1 mcu={mcu}")[0], mostIcs);

    private static void AssertSize(Schematic schematic, int mostIcs)
    {
        int ics = Count(ComponentKind.Ic, ComponentKind.Module);
        int passives =
            Count(ComponentKind.Resistor, ComponentKind.Capacitor, ComponentKind.Inductor, ComponentKind.Diode, ComponentKind.Transistor);
        string size = $"{schematic.Mcu.Part.Value}: {ics} ICs and modules of {mostIcs}, and {passives} passives";
        TestContext.Current.TestOutputHelper?.WriteLine(size);
        Assert.True(ics <= mostIcs && passives < PassivesPerIc * mostIcs, size);

        int Count(params ComponentKind[] kinds) => schematic.Components.Count(component => kinds.Contains(component.Part.Kind));
    }
}
