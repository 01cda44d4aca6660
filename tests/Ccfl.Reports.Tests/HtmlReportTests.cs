using Microsoft.Playwright;

namespace Ccfl.Reports.Tests;

public class HtmlReportTests : CommandTest
{
    [Fact]
    public async Task The_report_works_offline_keeps_text_as_text_and_zooms()
    {
        const string Name = "</script><img src=x onerror=alert(1)> {{data}} & <b>bold</b>";
        string scenario = WriteScenario("steps: [{at: 60 ms, fault: lamp-open}]\nexpect: [{state: running}]", name: $"'{Name}'");
        Assert.Equal(1, Ccfl("run", scenario, "--html", Scratch["report.html"]).ExitCode);

        await using Browser browser = await Browser.OpenAsync(new Uri(Scratch["report.html"]).AbsoluteUri);
        IPage page = browser.Page;
        Assert.Equal((Name, "failed"), (await page.TextContentAsync("h1"), await page.TextContentAsync("#verdict")));
        Assert.Equal(0, await page.Locator("img, b").CountAsync());
        AssertHas(await page.InnerTextAsync("#timeline"), "lamp-struck", "inject lamp-open", "open-lamp");
        AssertHas(await page.Locator("#moment option:checked").InnerTextAsync(), "fault");

        Assert.Equal("0 s to 100 ms", await page.TextContentAsync("#envelope output"));
        await page.Locator("#envelope canvas").PressAsync("+");
        Assert.Equal("25 ms to 75 ms", await page.TextContentAsync("#envelope output"));

        string before = await page.EvalOnSelectorAsync<string>("#close-up canvas", "canvas => canvas.toDataURL()");
        await page.Locator("#timeline tr", new() { HasText = "lamp-struck" }).GetByRole(AriaRole.Button).PressAsync("Enter");
        AssertHas(await page.Locator("#moment option:checked").InnerTextAsync(), "lamp-struck");
        Assert.NotEqual(before, await page.EvalOnSelectorAsync<string>("#close-up canvas", "canvas => canvas.toDataURL()"));

        Assert.Empty(browser.Errors);
        Assert.Single(browser.Requests);
    }
}
