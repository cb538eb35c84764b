using System.Globalization;
using System.IO.Compression;
using ActorCluster.Workflows;
using static Microsoft.Playwright.Assertions;

namespace ActorCluster.Cli.Tests;

[Collection(nameof(Chromium))]
public sealed class HubPageTests(Chromium chromium, TestHub hub) : IClassFixture<TestHub>
{
    private const string Hostile = "</script><img src=x onerror=\"document.title='taken'\">";

    [SkippableTheory]
    [InlineData(Chromium.Laptop)]
    [InlineData(Chromium.Phone)]
    public async Task The_page_follows_each_site_and_the_pooled_estimate_and_keeps_a_sites_text_as_text(int width)
    {
        using var study = await hub.OpenAsync();
        await using var tab = await chromium.OpenAsync(new Uri(hub.Node.Url, $"#consortium/{study.Lead.Name}"), width);
        var (page, sites) = (tab.Page, tab.Page.Locator("#sites > li"));
        await page.FillAsync("#token", TestNode.Token);
        await page.PressAsync("#token", "Enter");
        await Expect(sites.Locator(".badge")).ToHaveTextAsync(["invited", "invited", "invited"]);
        await Expect(page.Locator("#asked")).ToContainTextAsync("condition + (1|subject)");

        await study.CoverAsync("B");
        await JoinWorkflow.WithdrawAsync(
            study.InvitationOf("C"), study.Folder["C"], Hostile + new string('w', 80), WorkflowContext.Silent);
        await study.JoinAsync("A");
        using var connection = new ServerConnection([hub.Node.Url], study.InvitationOf("B").Token, null, _ => { });
        await new HubClient(connection, study.InvitationOf("B")).SendProgressAsync(new SiteProgress(5, 12), default);

        await Expect(sites.Locator(".badge")).ToHaveTextAsync(["sent sums", "computing", "withdrawn"]);
        await Expect(sites.Nth(1)).ToContainTextAsync("5 of 12 networks");
        await Expect(sites.Nth(2).Locator(".reason")).ToContainTextAsync(Hostile);
        await Expect(page.Locator("#pooled li").Last).ToContainTextAsync("n = 12");
        await tab.ScreenshotAsync($"live-consortium-{width}");
        Assert.Equal((0, "costint cluster"), (await page.Locator("img").CountAsync(), await page.TitleAsync()));
        Assert.False(await tab.ScrollsSidewaysAsync());

        await Expect(page.Locator("#pooled li").Last).ToContainTextAsync("in task-2 than in task-1");
        var partial = await page.RunAndWaitForDownloadAsync(() => page.ClickAsync("#consortium-download"));
        Assert.EndsWith("-partial.zip", partial.SuggestedFilename);
        var caller = new SiteCaller("B", study.InvitationOf("B").Credential().TokenHash);
        var longAgo = new ProgressSent("B", 5, 12) { Time = DateTimeOffset.UtcNow.AddHours(-1) };
        await hub.Node.Host.Consortia.ProposeAsync(study.Lead.Name, caller, longAgo, null, default);
        await Expect(sites.Nth(1)).ToContainTextAsync("silent since");
        page.Dialog += (_, dialog) => dialog.AcceptAsync();
        await page.ClickAsync("#consortium-go");
        await Expect(sites.Nth(1)).ToContainTextAsync("passed over");

        await study.JoinAsync("B");
        await Expect(page.Locator("#pooled li").Last).ToContainTextAsync("n = 24");
        var pooled = (await study.ViewAsync()).Estimates[^1];
        var shown = (await page.Locator("#pooled .value").Last.TextContentAsync())
            .Split([" (", " to ", ")"], StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(
            [pooled.Estimate.Value, pooled.Low.Value, pooled.High.Value],
            shown.Select(number => double.Parse(number, CultureInfo.InvariantCulture)),
            (exact, rounded) => Math.Abs((rounded / exact) - 1) < 0.01);
        var download = await page.RunAndWaitForDownloadAsync(() => page.ClickAsync("#consortium-download"));
        using var archive = await ZipFile.OpenReadAsync(await download.PathAsync());
        Assert.Contains(archive.Entries, entry => entry.FullName == "tests.csv");

        await study.Lead.DeleteAsync(default);
        await Expect(page.Locator("#absent")).ToContainTextAsync($"There is no consortium {study.Lead.Name}");
        Assert.Empty(tab.OutsideRequests);
    }
}
