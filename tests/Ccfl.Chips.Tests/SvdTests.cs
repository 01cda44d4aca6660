using System.Reflection;
using System.Xml.Linq;
using Ccfl.Hal.Stm32F767.Registers;
using Espressif = Ccfl.Hal.Esp32S3.Registers;

namespace Ccfl.Chips.Tests;

/// <summary>Every constant of the register map against the vendor's description, in the folder that CCFL_SVD_DIR names.</summary>
public class SvdTests
{
    // Each class, and the peripheral that has all its registers.
    private static readonly Dictionary<Type, string> Layouts = new()
    {
        [typeof(Rcc)] = "RCC",
        [typeof(Gpio)] = "GPIOE",
        [typeof(Tim)] = "TIM1",
        [typeof(Adc)] = "ADC1",
        [typeof(AdcCommon)] = "ADC_Common",
        [typeof(Dac)] = "DAC",
        [typeof(Dma)] = "DMA2",
        [typeof(Exti)] = "EXTI",
        [typeof(Syscfg)] = "SYSCFG",
        [typeof(Pwr)] = "PWR",
        [typeof(Flash)] = "Flash",
        [typeof(Iwdg)] = "IWDG",
        [typeof(Usart)] = "USART6",
        [typeof(Espressif.SystemControl)] = "SYSTEM",
        [typeof(Espressif.Gpio)] = "GPIO",
        [typeof(Espressif.IoMux)] = "IO_MUX",
        [typeof(Espressif.Mcpwm)] = "MCPWM1",
        [typeof(Espressif.Pcnt)] = "PCNT",
        [typeof(Espressif.Efuse)] = "EFUSE",
        [typeof(Espressif.Sens)] = "SENS",
        [typeof(Espressif.Saradc)] = "APB_SARADC",
        [typeof(Espressif.Dma)] = "DMA",
    };

    // ST's SVD leaves this flag out. Its CMSIS header, stm32f767xx.h, has it at bit 8.
    private static readonly KeyValuePair<string, int> MissingFromSvd = new(nameof(Tim.SR_B2IF), 1 << 8);

    [Theory]
    [InlineData(typeof(Peripheral), "STM32F767.svd")]
    [InlineData(typeof(Espressif.Peripheral), "esp32s3.svd")]
    public void Every_address_and_field_is_as_the_vendor_describes_it(Type addresses, string file)
    {
        XElement device = Load(file);
        Assert.All(Constants(addresses), constant => Assert.Equal(Number(Find(device, constant.Key), "baseAddress"), constant.Value));
        Assert.All(addresses.Assembly.GetTypes().Where(type => type.Namespace == addresses.Namespace && type != addresses), layout =>
        {
            ILookup<string, int> described = Describe(device, Layouts[layout]);
            Assert.All(
                Constants(layout).Except([MissingFromSvd]), constant => Assert.Equal([constant.Value], described[constant.Key].Distinct()));
        });
    }

    [Theory]
    [InlineData("TIM2", "CR1_CEN DIER_CC1IE SR_CC1IF EGR_UG CNT PSC ARR CCR1")]
    [InlineData("TIM5", "CR1_CEN SMCR_SMS SMCR_TS CNT PSC ARR EGR_UG CCMR1_CC1S CCER SR")]
    [InlineData("TIM8", "CR1_CEN CCR1 CCR2 CCR3 BDTR_MOE BDTR_BK2E CCER_CC1NE")]
    [InlineData("TIM12", "CR1_CEN SMCR_SMS SMCR_TS CNT PSC ARR EGR_UG CCMR1_CC2S CCER SR")]
    [InlineData(
        "TIM3",
        "CCR1 CCR2 CCR3 CCR4 CCMR2_OC3M CCMR2_OC3PE CCMR2_OC4M CCMR2_OC4PE CCER_CC4E SR_CC2IF CR1_CEN SMCR_SMS SMCR_TS CNT PSC ARR EGR_UG "
        + "CCMR1_CC1S CCER SR")]
    [InlineData("TIM4", "CR1_ARPE SMCR_TS PSC ARR CCR1 CCMR1_OC1M CCMR1_OC1PE CCER_CC1E")]
    [InlineData("TIM9", "CR1_CEN SMCR_SMS SMCR_TS CNT PSC ARR EGR_UG CCMR1_CC1S CCER SR")]
    [InlineData("TIM11", "CR1_ARPE CNT PSC ARR CCR1 SR_CC1IF CCMR1_OC1M CCER_CC1E")]
    public void The_smaller_timers_have_what_the_drivers_use_where_TIM1_has_it(string timer, string names)
    {
        ILookup<string, int> described = Describe(Load("STM32F767.svd"), timer);
        Assert.All(names.Split(' '), name => Assert.Equal([Constants(typeof(Tim))[name]], described[name].Distinct()));
    }

    [Theory]
    [InlineData("S1")]
    [InlineData("S6")]
    public void The_serial_ports_streams_have_the_fields_of_stream_4(string stream)
    {
        ILookup<string, int> described = Describe(Load("STM32F767.svd"), "DMA2");
        Assert.All(
            Constants(typeof(Dma)).Where(constant => constant.Key.StartsWith("S4CR_", StringComparison.Ordinal)),
            field => Assert.Equal([field.Value], described[stream + field.Key[2..]]));
    }

    [Fact]
    public void TIM2_has_the_interrupt_that_the_image_sleeps_on() =>
        Assert.Equal(Hal.Stm32F767.Nvic.Tim2Interrupt, 1 << Number(Find(Load("STM32F767.svd"), "TIM2").Element("interrupt")!, "value"));

    private static XElement Load(string file)
    {
        string? folder = Environment.GetEnvironmentVariable("CCFL_SVD_DIR");
        Assert.SkipWhen(string.IsNullOrEmpty(folder), "CCFL_SVD_DIR does not name a folder of SVD files.");
        return XElement.Load(Path.Combine(folder, file));
    }

    private static Dictionary<string, int> Constants(Type type) =>
        type.GetFields(BindingFlags.Public | BindingFlags.Static)
            .ToDictionary(field => field.Name, field => (int)field.GetRawConstantValue()!);

    private static XElement Find(XElement device, string name) =>
        device.Descendants("peripheral").Single(peripheral => Name(peripheral) == name);

    // Offsets by REGISTER and masks by REGISTER_FIELD.
    private static ILookup<string, int> Describe(
        XElement device, string peripheral) => Find(device, peripheral).Attribute("derivedFrom") is { } parent
        ? Describe(device, parent.Value)
        : Find(device, peripheral).Descendants("register").SelectMany(Copies).SelectMany(copy =>
        {
            (XElement register, string name, int offset) = copy;
            return register.Descendants("field")
                .Select(field =>
                    (Name: $"{name}_{Name(field)}", Value: (int)(((1L << Number(field, "bitWidth")) - 1) << Number(field, "bitOffset"))))
                .Append((Name: name, Value: offset));
        }).ToLookup(entry => entry.Name, entry => entry.Value);

    // A register can stand for a row of them, with %s for the number.
    private static IEnumerable<(XElement Register, string Name, int Offset)> Copies(XElement register)
    {
        string name = Name(register).Replace("_Output", "", StringComparison.Ordinal).Replace("_Input", "", StringComparison.Ordinal);
        (int count, int stride) = register.Element("dim") is null ? (1, 0) : (Number(register, "dim"), Number(register, "dimIncrement"));
        return Enumerable.Range(0, count)
            .Select(index =>
                (register, name.Replace("%s", $"{index}", StringComparison.Ordinal), Number(register, "addressOffset") + (index * stride)));
    }

    private static string Name(XElement element) => element.Element("name")!.Value;

    private static int Number(XElement element, string child)
    {
        string text = element.Element(child)!.Value;
        return Convert.ToInt32(text, text.StartsWith("0x", StringComparison.OrdinalIgnoreCase) ? 16 : 10);
    }
}
