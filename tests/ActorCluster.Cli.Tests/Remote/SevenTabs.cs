namespace ActorCluster.Cli.Tests;

/// <summary>A node with a job that never ends, and a browser with seven tabs on that job. Tests open the eighth.</summary>
public sealed class SevenTabs : IAsyncLifetime
{
    private readonly List<BrowserTab> tabs = [];

    internal TestNode Node { get; private set; }

    internal string Endless { get; private set; }

    public async Task InitializeAsync()
    {
        Node = await TestNode.StartAsync();
        Endless = await Node.SubmitAsync(TestStudy.Of(analysis: TestStudy.Endless));
    }

    public async Task DisposeAsync()
    {
        foreach (var tab in tabs)
        {
            await tab.DisposeAsync();
        }

        await Node.DisposeAsync();
    }

    /// <summary>A tab on a job, in which every question is answered with yes.</summary>
    internal async Task<BrowserTab> OpenEighthAsync(Chromium chromium, string job)
    {
        var watched = new Uri(Node.Url, $"#{Endless}");
        while (tabs.Count < 7)
        {
            tabs.Add(await (tabs.Count == 0 ? chromium.OpenAsync(watched) : tabs[0].OpenBesideAsync(watched)));
            await tabs[^1].Page.Locator("#job-facts dd").First.WaitForAsync();
        }

        var eighth = await tabs[0].OpenBesideAsync(new Uri(Node.Url, $"#{job}"));
        eighth.Page.Dialog += (_, dialog) => dialog.AcceptAsync();
        return eighth;
    }
}
