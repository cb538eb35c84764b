using Microsoft.Playwright;

namespace ActorCluster.Cli.Tests;

/// <summary>
/// The system's Chromium, shared by the tests marked <c>[Collection(nameof(Chromium))]</c>, which take it as an argument.
/// </summary>
[CollectionDefinition(nameof(Chromium))]
public sealed class Chromium : ICollectionFixture<Chromium>, IAsyncLifetime
{
    public const int Laptop = 1280;
    public const int Phone = 390;
    private IPlaywright playwright;
    private IBrowser browser;

    /// <summary>Opens a URL or a file in a fresh profile. Skips the test if there is no Chromium.</summary>
    public async Task<BrowserTab> OpenAsync(Uri address, int width = Laptop)
    {
        string program = Needs.Program("chromium");
        playwright ??= await Playwright.CreateAsync();
        browser ??= await playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = program,
            Args = ["--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
        });
        var profile = await browser.NewContextAsync(new() { ViewportSize = new() { Width = width, Height = 800 } });
        return await BrowserTab.OpenAsync(await profile.NewPageAsync(), address);
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await (browser?.DisposeAsync() ?? default);
        playwright?.Dispose();
    }
}
