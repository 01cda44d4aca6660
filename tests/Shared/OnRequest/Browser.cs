using Microsoft.Playwright;

namespace Ccfl.Testing;

/// <summary>A page in the Chromium on the PATH, which notes every script error and every request.</summary>
internal sealed class Browser(IPlaywright playwright, IBrowser browser, IPage page) : IAsyncDisposable
{
    public IPage Page => page;

    public List<string> Errors { get; } = [];

    public List<string> Requests { get; } = [];

    public static async Task<Browser> OpenAsync(string url)
    {
        string chromium = OutsideProgram.Require("chromium", "chromium-browser", "google-chrome");
        IPlaywright playwright = await Playwright.CreateAsync();
        IBrowser launched = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium, Args = ["--disable-quic"] });
        var opened = new Browser(playwright, launched, await launched.NewPageAsync());
        opened.Page.PageError += (_, error) => opened.Errors.Add(error);
        opened.Page.Request += (_, request) => opened.Requests.Add(request.Url);
        await opened.Page.GotoAsync(url);
        return opened;
    }

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
    }
}
