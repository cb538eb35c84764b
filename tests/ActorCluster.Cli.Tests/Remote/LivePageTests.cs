using System.Globalization;
using System.IO.Compression;
using ActorCluster.Jobs;
using ActorCluster.Networks;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace ActorCluster.Cli.Tests;

[Collection(nameof(Chromium))]
public sealed class LivePageTests(Chromium chromium)
{
    private const string Hostile = "</script><img src=x onerror=\"document.title='taken'\">";

    [SkippableFact]
    public async Task A_job_appears_advances_and_can_be_cancelled()
    {
        await using var node = await TestNode.StartAsync();
        await using var tab = await chromium.OpenAsync(node.Url);
        var page = tab.Page;
        await Expect(page.Locator("#no-jobs")).ToBeVisibleAsync();
        await Expect(page.Locator("#members li")).ToContainTextAsync("of 1 thread busy");

        string id = await node.SubmitAsync(TestStudy.Of(regions: 30, analysis: TestStudy.Endless));
        await Expect(page.Locator("#job-id")).ToHaveTextAsync(id);
        await Expect(page.Locator(".ribbon").First).ToBeVisibleAsync();
        string before = await page.Locator("#job-progress").GetAttributeAsync("value");
        await Expect(page.Locator("#job-progress")).Not.ToHaveAttributeAsync("value", before);
        await Expect(page.Locator("#jobs li")).ToContainTextAsync("left");
        await tab.ScreenshotAsync("live-running");

        page.Dialog += (_, dialog) => dialog.AcceptAsync();
        await page.ClickAsync("#cancel");

        await Expect(page.Locator("#job-status")).ToHaveTextAsync("cancelled");
        await Expect(page.Locator("#cancel")).ToBeHiddenAsync();
        Assert.Equal(JobStatus.Cancelled, (await node.Host.ProgressAsync(id, default)).Status);
        tab.AssertQuiet();
    }

    [SkippableFact]
    public async Task The_buttons_act_on_the_job_that_was_chosen()
    {
        await using var node = await TestNode.StartAsync();
        string older = await node.SubmitAsync(TestStudy.Of(analysis: TestStudy.Endless));
        string newer = await node.SubmitAsync(TestStudy.Of(analysis: TestStudy.Endless, seed: 2));
        await using var tab = await chromium.OpenAsync(new Uri(node.Url, $"#{newer}"), Chromium.Phone);
        tab.Page.Dialog += (_, dialog) => dialog.AcceptAsync();
        await Expect(tab.Page.Locator("#job-id")).ToHaveTextAsync(newer);

        await tab.Page.ClickAsync($"a[href='#{older}']");
        await Expect(tab.Page.Locator("#job-id")).ToHaveTextAsync(older);
        await tab.Page.ClickAsync("#cancel");

        await Expect(tab.Page.Locator($"a[href='#{older}'] .badge")).ToHaveTextAsync("cancelled");
        Assert.Equal(JobStatus.Running, (await node.Host.ProgressAsync(newer, default)).Status);
        tab.AssertQuiet();
    }

    [SkippableFact]
    public async Task A_ribbon_read_off_its_axis_is_the_estimate_within_two_standard_errors()
    {
        await using var node = await TestNode.StartAsync();
        var analysis = new AnalysisOptions { Metrics = ["global-efficiency"], Methods = [Estimator.Mc] };
        var study = TestStudy.Of(networks: 1, analysis: analysis)
            .With(study => study with { Domains = study.Domains.Add(new(CostDomain.Parse("0.5"), new LevelRange(33, 33))) });
        var points = (await node.RunAsync(study)).Estimates.Single(live => live.Levels.Count > 1).Points;
        await using var tab = await chromium.OpenAsync(node.Url);

        string ribbon = await tab.Page.Locator(".ribbon").GetAttributeAsync("points");

        var ticks = await tab.Page.Locator(".y-tick").EvaluateAllAsync<double[][]>(
            "ticks => ticks.map(tick => [+tick.firstChild.getAttribute('y1'), +tick.textContent])");
        double perPixel = (ticks[^1][1] - ticks[0][1]) / (ticks[^1][0] - ticks[0][0]);
        var drawn = ribbon.Split(' ').Select(point => ticks[0][1] + ((Number(point.Split(',')[1]) - ticks[0][0]) * perPixel));
        var expected = points.Select(point => point.Estimate + (2 * point.Se))
            .Concat(points.Reverse().Select(point => point.Estimate - (2 * point.Se)));
        Assert.Equal(5, points.Length);
        await Expect(tab.Page.Locator("figure:not(:has(svg))")).ToContainTextAsync("cost 0.5");
        Assert.Equal(expected, drawn, (a, b) => Math.Abs(a - b) < 1e-4);
        Assert.Equal(points[^1].Estimate, Number((await tab.Page.TextContentAsync(".value")).Split(' ')[0]), 1e-3);
        tab.AssertQuiet();
    }

    [SkippableTheory]
    [InlineData(Chromium.Laptop)]
    [InlineData(Chromium.Phone)]
    public async Task Hostile_names_stay_text_and_fit_the_screen(int width)
    {
        await using var node = await TestNode.StartAsync();
        AnalysisOptions analysis =
            new() { Metrics = ["local-efficiency"], Methods = [Estimator.Exact, Estimator.Mc, Estimator.Stratified] };
        string name = Hostile + new string('w', 60);
        var finished = await node.RunAsync(TestStudy.Of(networks: 2, regions: 30, analysis, name: name));
        node.Tap.After = answer => answer is Task<JobProgress>
            ? Task.FromResult(finished with { Retries = 4, NetworksFailed = 1, Failures = [new(1, Hostile)] })
            : answer;

        await using var tab = await chromium.OpenAsync(node.Url, width);

        await Expect(tab.Page.Locator("#failures b")).ToHaveTextAsync($"{name} 2");
        await Expect(tab.Page.Locator("#failures p")).ToHaveTextAsync(Hostile);
        await Expect(tab.Page.Locator("figcaption b").First).ToHaveTextAsync($"{name} 1");
        await Expect(tab.Page.Locator("#job-facts")).ToContainTextAsync("Retries4Failed1");
        await tab.ScreenshotAsync($"live-hostile-{width}");
        Assert.Equal((0, "costint cluster"), (await tab.Page.Locator("img").CountAsync(), await tab.Page.TitleAsync()));
        Assert.False(await tab.ScrollsSidewaysAsync());
        tab.AssertQuiet();
    }

    [SkippableFact]
    public async Task The_policy_stops_markup_and_other_origins()
    {
        await using TestNode node = await TestNode.StartAsync(), other = await TestNode.StartAsync();
        await using var tab = await chromium.OpenAsync(node.Url);

        var markup =
            await Assert.ThrowsAsync<PlaywrightException>(() => tab.Page.EvaluateAsync("document.body.innerHTML = '<b>x</b>'"));
        await Assert.ThrowsAsync<PlaywrightException>(
            () => tab.Page.EvaluateAsync("url => fetch(url, { mode: 'no-cors' })", $"{other.Url}health/live"));

        Assert.Contains("TrustedHTML", markup.Message);
        Assert.Empty(other.Tap.Calls);
    }

    [SkippableFact]
    public async Task With_a_token_the_page_asks_for_it_and_keeps_it_out_of_urls()
    {
        await using var node = await TestNode.StartAsync(TestNode.Token);
        string id = (await node.RunAsync(TestStudy.Of())).Id;
        await using var tab = await chromium.OpenAsync(node.Url);
        var page = tab.Page;

        await SignInAsync("wrong");
        await Expect(page.Locator("#notice")).ToHaveTextAsync("That token is wrong.");
        await tab.ScreenshotAsync("live-sign-in");
        Assert.DoesNotContain(id, await page.ContentAsync());
        await SignInAsync(TestNode.Token);
        var download = await page.RunAndWaitForDownloadAsync(() => page.ClickAsync("#download"));

        using var archive = await ZipFile.OpenReadAsync(await download.PathAsync());
        Assert.Equal($"costint-{id}.zip", download.SuggestedFilename);
        Assert.Contains(archive.Entries, entry => entry.FullName == "report.html");
        Assert.DoesNotContain(tab.Requests.Append(page.Url), url => url.Contains(TestNode.Token));
        Assert.Empty(tab.OutsideRequests);

        // The browser itself reports the two refusals: of the first visit, and of the wrong token.
        Assert.Equal([true, true], tab.Errors.Select(error => error.Contains("401")));
        await page.ClickAsync("#sign-out");
        await Expect(page.Locator("#sign-in")).ToBeVisibleAsync();

        async Task SignInAsync(string token)
        {
            await page.FillAsync("#token", token);
            await page.PressAsync("#token", "Enter");
        }
    }

    [SkippableFact]
    public async Task The_page_says_when_it_is_out_of_date_and_recovers_by_itself()
    {
        await using var node = await TestNode.StartAsync();
        await using var tab = await chromium.OpenAsync(node.Url);
        string id = await node.SubmitAsync(TestStudy.Of(analysis: TestStudy.Endless));
        await Expect(tab.Page.Locator("#job-status")).ToHaveTextAsync("running");

        node.Tap.Before = HostTap.DatabaseAway;
        await Expect(tab.Page.Locator("#notice")).ToContainTextAsync("The database is away");
        await node.Host.CancelAsync(id, default);
        node.Tap.Before = _ => { };

        await Expect(tab.Page.Locator("#job-status")).ToHaveTextAsync("cancelled");
        await Expect(tab.Page.Locator(".notice:visible")).ToHaveCountAsync(0);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
