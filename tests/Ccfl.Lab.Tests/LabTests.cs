using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Ccfl.Lab.Tests;

public class LabTests : CommandTest
{
    [Fact]
    public async Task The_lab_works_from_the_keyboard_and_what_was_done_replays()
    {
        await using var lab = new RunningLab();
        await using Browser browser = await Browser.OpenAsync(lab.Origin);
        IPage page = browser.Page;
        SetDefaultExpectTimeout(30_000);
        await Expect(page.Locator("#state")).ToHaveTextAsync("running");
        await Expect(page.Locator("#triggered")).ToHaveTextAsync("Triggered");

        await page.Locator("#supply").PressAsync("End");
        await Expect(page.Locator("#readings")).ToContainTextAsync(new Regex(@"Duty22\.\d+ %"));
        await page.Locator("#scope").PressAsync("Shift+ArrowRight");
        await Expect(page.Locator("#cursors")).ToContainTextAsync("Δt 20 µs");
        await page.GetByRole(AriaRole.Button, new() { Name = "lamp-open" }).PressAsync("Enter");
        await Expect(page.Locator("#state")).ToHaveTextAsync("fault: open-lamp");
        await Expect(page.GetByRole(AriaRole.Img, new() { Name = "Lamp 1: 0 % of rated light" })).ToBeVisibleAsync();
        await page.Keyboard.PressAsync("k");
        await Expect(page.Locator("#pause")).ToHaveAttributeAsync("aria-pressed", "true");

        IDownload download = await page.RunAndWaitForDownloadAsync(() => page.Locator("#save").PressAsync("Enter"));
        await download.SaveAsAsync(Scratch["saved.yaml"]);
        JsonNode fault = Json("run", Scratch["saved.yaml"])["events"]!.AsArray().Single(each => (string?)each!["name"] == "fault")!;
        await Expect(page.Locator("#events .bad")).ToHaveTextAsync($"{(double)fault["time_s"]!:F3}fault open-lamp");
        Assert.Empty(browser.Errors);
        Assert.All(browser.Requests, url => Assert.StartsWith(lab.Origin, url, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("Origin", "null", "application/json", "{\"power\": \"off\"}", 403)]
    [InlineData("Host", "lab.invalid", "application/json", "{\"power\": \"off\"}", 404)]
    [InlineData("Sec-Fetch-Site", "cross-site", "application/json", "{\"power\": \"off\"}", 403)]
    [InlineData("Accept", "*/*", "text/plain", "{\"power\": \"off\"}", 403)]
    [InlineData("Accept", "*/*", "application/json", "{\"power\": \"off}\\nx: {\"}", 400)]
    [InlineData("Accept", "*/*", "application/json", "{\"supply\": \"900 V\"}", 400)]
    [InlineData("Accept", "*/*", "application/json", "[", 400)]
    public async Task Another_page_host_or_a_bad_step_is_refused_and_changes_nothing(
        string header, string value, string type, string body, int status)
    {
        await using var lab = new RunningLab();
        using var client = new HttpClient(new HttpClientHandler { UseProxy = false });
        using var request =
            new HttpRequestMessage(HttpMethod.Post, lab.Origin + "/step") { Content = new StringContent(body, Encoding.UTF8, type) };
        request.Headers.Add(header, value);

        // The next request gets a connection of its own, so that nothing left of a refusal is taken for its reply.
        request.Headers.ConnectionClose = true;
        using HttpResponseMessage response = await client.SendAsync(request, TestContext.Current.CancellationToken);

        Assert.Equal((HttpStatusCode)status, response.StatusCode);
        AssertHas(await client.GetStringAsync(lab.Origin + "/scenario.yaml", TestContext.Current.CancellationToken), "steps:\nexpect:");
    }

    [Fact]
    public async Task A_lamp_chosen_in_the_schematic_breaks_and_a_single_shot_holds_the_time_before_the_fault()
    {
        await using var lab = new RunningLab("ucc3974", "controller.mode-capacitor=250 nF");
        await using Browser browser = await Browser.OpenAsync(lab.Origin.Replace("127.0.0.1", "localhost", StringComparison.Ordinal));
        IPage page = browser.Page;
        SetDefaultExpectTimeout(30_000);
        await Expect(page.Locator("#state")).ToHaveTextAsync("running");

        await page.Locator("#span").SelectOptionAsync("0.01");
        await page.Locator("#before").SelectOptionAsync("0.9");
        await page.Locator("#trigger").SelectOptionAsync("event.fault");
        await page.Locator("#single").ClickAsync();
        await Expect(page.Locator("#single")).ToHaveAttributeAsync("aria-pressed", "true");
        await Expect(page.Locator("#triggered")).ToHaveTextAsync("Waiting");
        await page.Locator("#channel").SelectOptionAsync("2");
        await page.GetByRole(AriaRole.Button, new() { Name = "Probe lamp-current.2" }).ClickAsync();
        await page.Locator("[data-part=lamp-2] .hit").ClickAsync();
        await page.GetByRole(AriaRole.Button, new() { Name = "lamp-open" }).ClickAsync();

        await Expect(page.Locator("#state")).ToHaveTextAsync("fault: open-lamp, lamp 2");
        await Expect(page.Locator("#triggered")).ToHaveTextAsync("Stopped");
        await Expect(page.Locator("#each .bad th")).ToHaveTextAsync("lamp 2");
        await Expect(page.Locator("[data-part=lamp-2]")).ToHaveClassAsync(new Regex("broken"));
        await Expect(page.Locator("[title='wave.lamp-current.2'] output")).ToHaveTextAsync(new Regex("-[67].* mA to [67].* mA"));

        await page.Locator("#trigger").SelectOptionAsync("wave.lamp-voltage");
        await page.Locator("#run").ClickAsync();
        await Expect(page.Locator("[title='wave.lamp-current.2'] output")).ToHaveTextAsync("0 A");
        Assert.Empty(browser.Errors);
    }

    [Fact]
    public async Task A_reload_keeps_every_control_even_in_a_pause()
    {
        await using var lab = new RunningLab("uba2074", "controller.pwm-mode=slave");
        await using Browser browser = await Browser.OpenAsync(lab.Origin);
        IPage page = browser.Page;
        SetDefaultExpectTimeout(30_000);
        await Expect(page.Locator("#state")).ToHaveTextAsync("running");
        await page.Locator("#pause").ClickAsync();
        await page.Locator("#store").ClickAsync();
        await page.Locator("[data-part=parallel-capacitor] .hit").ClickAsync();
        (ILocator Control, string Value)[] typed =
            [(page.Locator("#supply"), "21.3"), (page.Locator("#level"), "350"), (page.Locator("#drift"), "15")];
        (ILocator Control, string Value)[] chosen =
        [
            (page.Locator("#span"), "0.002"),
            (page.GetByLabel("Scale of lamp-voltage"), "2000"),
            (page.GetByLabel("pwmd drive"), "pulses"),
        ];
        foreach ((ILocator control, string value) in chosen)
            await control.SelectOptionAsync(value);
        foreach ((ILocator control, string value) in typed.Append((page.GetByLabel("pwmd duty"), "37")))
        {
            await control.FillAsync(value);
            await control.BlurAsync();
        }

        await Expect(page.Locator("#events")).ToContainTextAsync("pin.pwmd pulses at 200 Hz, 37 % high");
        await page.ReloadAsync();

        await Expect(page.Locator("#part")).ToHaveValueAsync("parallel-capacitor");
        foreach ((ILocator control, string value) in typed.Concat(chosen).Append((page.GetByLabel("pwmd duty"), "37")))
            await Expect(control).ToHaveValueAsync(value);
        await Expect(page.Locator("#pause")).ToHaveAttributeAsync("aria-pressed", "true");
        await Expect(page.Locator("#store")).ToHaveAttributeAsync("aria-pressed", "true");
        Assert.Empty(browser.Errors);
    }

    [Fact]
    public async Task Sixteen_lamps_leave_the_controls_on_the_first_screen_and_notes_are_shown()
    {
        await using var lab = new RunningLab("uba2074", "stage.lamps=4", "inverters=4", "supply=5 V");
        await using Browser browser = await Browser.OpenAsync(lab.Origin);
        SetDefaultExpectTimeout(30_000);
        await Expect(browser.Page.Locator("#each tr")).ToHaveCountAsync(16 + 4);
        await Expect(browser.Page.Locator("#notes")).ToContainTextAsync("lock-out");
        foreach (string control in (string[])["#supply", "#single", "#mend", "#channels"])
            await Expect(browser.Page.Locator(control)).ToBeInViewportAsync();
    }
}
