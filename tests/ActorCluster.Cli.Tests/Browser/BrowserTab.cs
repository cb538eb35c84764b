using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace ActorCluster.Cli.Tests;

/// <summary>A page, with a record of all that it complained of and asked for.</summary>
public sealed class BrowserTab : IAsyncDisposable
{
    private const int TimeoutMs = 90_000;
    private readonly Uri address;

    private BrowserTab(IPage page, Uri address)
    {
        (Page, this.address) = (page, address);
        page.PageError += (_, error) => Errors.Enqueue(error);
        page.Request += (_, request) => Requests.Enqueue(request.Url);
        page.Console += (_, message) =>
        {
            if (message.Type == "error")
            {
                Errors.Enqueue(message.Text);
            }
        };
    }

    public IPage Page { get; }

    /// <summary>Console errors, which include breaches of the content security policy, and uncaught exceptions.</summary>
    public ConcurrentQueue<string> Errors { get; } = new();

    public ConcurrentQueue<string> Requests { get; } = new();

    /// <summary>Requests for anything but the page's own server or, if it is a file, that file.</summary>
    public IEnumerable<string> OutsideRequests => Requests.Where(url =>
        url.Split(':')[0] is not ("data" or "blob")
        && !(address.IsFile ? new Uri(url) == address : new Uri(url).Authority == address.Authority));

    public static async Task<BrowserTab> OpenAsync(IPage page, Uri address)
    {
        var tab = new BrowserTab(page, address);
        page.SetDefaultTimeout(TimeoutMs);
        Assertions.SetDefaultExpectTimeout(TimeoutMs);
        await page.GotoAsync(address.AbsoluteUri);
        return tab;
    }

    /// <summary>Another tab of the same profile, which shares this one's connections.</summary>
    public async Task<BrowserTab> OpenBesideAsync(Uri other) => await OpenAsync(await Page.Context.NewPageAsync(), other);

    public void AssertQuiet()
    {
        Assert.Empty(Errors);
        Assert.Empty(OutsideRequests);
    }

    public Task<bool> ScrollsSidewaysAsync() => Page.EvaluateAsync<bool>("document.documentElement.scrollWidth > innerWidth");

    /// <summary>Saves a picture to look at, if COSTINT_SCREENSHOTS names a folder.</summary>
    public Task ScreenshotAsync(string name) =>
        Environment.GetEnvironmentVariable("COSTINT_SCREENSHOTS") is { Length: > 0 } folder
        ? Page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{name}.png"), FullPage = true })
        : Task.CompletedTask;

    /// <summary>The last tab takes its profile with it.</summary>
    public async ValueTask DisposeAsync() => await (Page.Context.Pages.Count > 1 ? Page.CloseAsync() : Page.Context.CloseAsync());
}
