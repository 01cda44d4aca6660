using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Ccfl.Cli.Lab;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Ccfl.Tools.Tests;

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
    public async Task Another_page_host_or_a_bad_step_is_refused_and_changes_nothing(string header, string value, string type, string body, int status)
    {
        await using var lab = new RunningLab();
        using var client = new HttpClient(new HttpClientHandler { UseProxy = false });
        using var request = new HttpRequestMessage(HttpMethod.Post, lab.Origin + "/step") { Content = new StringContent(body, Encoding.UTF8, type) };
        request.Headers.Add(header, value);

        // The next request gets a connection of its own, so that nothing left of a refusal is taken for its reply.
        request.Headers.ConnectionClose = true;
        using HttpResponseMessage response = await client.SendAsync(request, TestContext.Current.CancellationToken);

        Assert.Equal((HttpStatusCode)status, response.StatusCode);
        AssertHas(await client.GetStringAsync(lab.Origin + "/scenario.yaml", TestContext.Current.CancellationToken), "steps:\nexpect:");
    }

    private sealed class RunningLab : IAsyncDisposable
    {
        private readonly LabServer _server = new(() => new LabSession("ucc3973", ["controller.mode-capacitor=1 uF"]), 0);
        private readonly CancellationTokenSource _stop = new();
        private readonly Task _running;

        public RunningLab() => _running = Task.Factory.StartNew(() => _server.Run(_stop.Token), TaskCreationOptions.LongRunning);

        public string Origin => _server.Origin;

        public async ValueTask DisposeAsync()
        {
            await _stop.CancelAsync();
            await _running;
            _server.Dispose();
            _stop.Dispose();
        }
    }
}
