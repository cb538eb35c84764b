using System.Text.Json.Nodes;
using ActorCluster.Cluster;
using ActorCluster.Jobs;
using ActorCluster.Networks;
using ActorCluster.Server;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace ActorCluster.Cli.Tests;

/// <summary>The live page as a second user meets it: among others' jobs, through faults, and with eight tabs open.</summary>
[Collection(nameof(Chromium))]
public sealed class SharedPageTests(Chromium chromium, SevenTabs browser) : IClassFixture<SevenTabs>
{
    private TestNode Node => browser.Node;

    [SkippableFact]
    public async Task A_link_to_an_unknown_job_shows_no_other_and_no_buttons()
    {
        await using var tab = await browser.OpenEighthAsync(chromium, "0123456789abcdef");

        await Expect(tab.Page.Locator("#absent")).ToContainTextAsync("There is no job 0123456789abcdef");
        await Expect(tab.Page.Locator("button:visible")).ToHaveCountAsync(0);
        tab.AssertQuiet();
    }

    [SkippableFact]
    public async Task A_job_is_cancelled_and_deleted_by_keyboard_and_the_focus_is_never_lost()
    {
        string id = await Node.SubmitAsync(TestStudy.Of(analysis: TestStudy.Endless, seed: 2));
        await using var tab = await browser.OpenEighthAsync(chromium, id);
        var page = tab.Page;

        await page.Locator("#cancel:visible").PressAsync("Enter");
        await Expect(page.Locator("#job-status")).ToHaveTextAsync("cancelled");
        await Expect(page.Locator("#job-title")).ToBeFocusedAsync();
        await page.Keyboard.PressAsync("Tab");
        await page.Keyboard.PressAsync("Enter");

        await Expect(page.Locator("#absent")).ToContainTextAsync(id);
        await Expect(page.Locator("#jobs-title")).ToBeFocusedAsync();
        Assert.Null(await Node.Host.ProgressAsync(id, default));
    }

    [SkippableFact]
    public async Task Running_jobs_come_first_and_the_focus_stays_on_its_job_as_others_arrive()
    {
        string finished = (await Node.RunAsync(TestStudy.Of(seed: 3))).Id;
        await using var tab = await browser.OpenEighthAsync(chromium, finished);
        var link = tab.Page.Locator($"a[href='#{finished}']");
        await Expect(tab.Page.Locator("#jobs .badge").First).ToHaveTextAsync("running");
        await link.FocusAsync();

        string newer = (await Node.RunAsync(TestStudy.Of(seed: 4))).Id;

        await Expect(tab.Page.Locator($"a[href='#{newer}'] .badge")).ToHaveTextAsync("finished");
        await Expect(link).ToBeFocusedAsync();
    }

    [SkippableFact]
    public async Task A_job_shows_its_name_its_options_its_command_and_its_costs_as_they_were_asked()
    {
        var costs = CostDomain.Parse("0.125:0.375");
        string id = (await Node.RunAsync(
            TestStudy.Of().With(study => study with { Domains = [new(costs, costs.Levels(66))] }))).Id;
        await Node.Host.LabelAsync(id, new JobLabel("<b>pilot</b>", "costint run study.csv --detach", "/lab"));

        await using var tab = await browser.OpenEighthAsync(chromium, id);

        await Expect(tab.Page.Locator($"a[href='#{id}'] b")).ToHaveTextAsync("<b>pilot</b>");
        await Expect(tab.Page.Locator("#job-outline")).ToContainTextAsync("submitted");
        await Expect(tab.Page.Locator("#job-options")).ToContainTextAsync("--costs 0.125:0.375");
        await Expect(tab.Page.Locator("#resume")).ToContainTextAsync("costint run study.csv --detach");
        await Expect(tab.Page.Locator("figcaption").First).ToContainTextAsync("costs 0.125–0.375");
        await tab.ScreenshotAsync("live-named");
        tab.AssertQuiet();
    }

    [SkippableFact]
    public async Task A_finished_job_keeps_its_details_after_a_restart()
    {
        using var folder = new TempFolder();
        var study = TestStudy.Of();
        JobProgress finished = null;
        await using (var first = LocalHost.Open(folder.Path, threads: 1))
        {
            await first.PutMatricesAsync([.. study.Matrices.Values.Select(blob => new ReadOnlyMemory<byte>(blob))]);
            var submitted = await first.SubmitAsync(study.Submission, User.Admin, default);
            await foreach (var progress in first.WatchAsync(submitted.Id, default))
            {
                finished = progress;
            }
        }

        await using var host = LocalHost.Open(folder.Path, threads: 1);
        await using var server =
            await NodeServer.StartAsync(new HttpSettings { Address = new("127.0.0.1", 0) }, NullLoggerFactory.Instance, default);
        server.Serve(host);
        await using var tab = await browser.OpenEighthAsync(chromium, browser.Endless);
        await tab.Page.GotoAsync($"{server.Url}#{finished.Id}");

        await Expect(tab.Page.Locator("#job-facts")).ToContainTextAsync("3 of 3");
        await Expect(tab.Page.Locator("figure .value")).ToHaveCountAsync(6);
    }

    [SkippableFact]
    public async Task A_reader_sees_the_owner_and_the_exclusions_of_a_shared_job_and_can_only_download_it()
    {
        await using var node = await TestNode.StartAsync(TestNode.Token);
        string id = (await node.RunAsync(TestStudy.Of(), await node.AddUserAsync("ann"))).Id;
        string token = await node.AddUserAsync("bob");
        await node.Host.Users.ShareAsync(Owned.Job, id, "bob");
        await using var tab = await chromium.OpenAsync(node.Url);

        await tab.Page.FillAsync("#token", token);
        await tab.Page.PressAsync("#token", "Enter");

        await Expect(tab.Page.Locator("#exclusions li")).ToHaveTextAsync("left outIt is empty.");
        await Expect(tab.Page.Locator("#job-outline")).ToContainTextAsync("submitted by ann");
        await Expect(tab.Page.Locator("#job button:visible")).ToHaveTextAsync(["Download results"]);
        await tab.ScreenshotAsync("live-shared");
    }

    [SkippableFact]
    public async Task A_job_with_failed_networks_is_not_green()
    {
        string id = (await Node.RunAsync(TestStudy.Of(seed: 5))).Id;
        await using var tab = await browser.OpenEighthAsync(chromium, id);

        await AlterAsync(tab, "jobs", jobs => jobs.AsArray().Single(job => (string)job["id"] == id)["networks_failed"] = 2);

        await Expect(tab.Page.Locator($"a[href='#{id}'] .badge.bad")).ToHaveTextAsync("finished, 2 failed");
        await Expect(tab.Page.Locator("#download")).ToHaveTextAsync("Download partial results");
    }

    [SkippableFact]
    public async Task A_cancel_that_failed_is_remembered_with_its_job_until_the_job_has_stopped()
    {
        string id = await Node.SubmitAsync(TestStudy.Of(analysis: TestStudy.Endless, seed: 6));
        await using var tab = await browser.OpenEighthAsync(chromium, id);
        var (page, outcome) = (tab.Page, tab.Page.Locator("#job-action"));
        await page.RouteAsync("**/cancel", route => route.AbortAsync());

        await page.ClickAsync("#cancel");
        await Expect(outcome).ToContainTextAsync("The job was not cancelled.");
        await page.ClickAsync($"a[href='#{browser.Endless}']");
        await Expect(outcome).ToBeEmptyAsync();
        await page.ClickAsync($"a[href='#{id}']");
        await Expect(outcome).ToContainTextAsync("The job was not cancelled.");

        await Node.Host.CancelAsync(id, default);
        await Expect(page.Locator(".notice:visible")).ToHaveCountAsync(0);
    }

    [SkippableFact]
    public async Task A_frozen_node_is_told_on_a_scrolled_phone_before_any_request_gives_up_and_the_warning_passes()
    {
        await using var tab = await browser.OpenEighthAsync(chromium, browser.Endless);
        var page = tab.Page;
        await page.SetViewportSizeAsync(Chromium.Phone, 500);
        await page.Locator("figure").Last.EvaluateAsync("figure => figure.scrollIntoView()");
        var thawed = new TaskCompletionSource();

        // With no time limit on requests, only the page's own watch can tell.
        await page.EvaluateAsync("() => { AbortSignal.timeout = () => undefined; }");
        await page.RouteAsync("**/cluster", async route =>
        {
            await thawed.Task;
            await route.ContinueAsync();
        });

        await Expect(page.Locator("#health")).ToHaveTextAsync("no answer");
        await Expect(page.Locator("#notice")).ToBeInViewportAsync();
        await tab.ScreenshotAsync("live-frozen");
        thawed.SetResult();
        await Expect(page.Locator(".notice:visible, .stale")).ToHaveCountAsync(0);
    }

    [SkippableFact]
    public async Task A_member_that_is_lost_stays_in_sight_until_another_takes_its_place()
    {
        await using var tab = await browser.OpenEighthAsync(chromium, browser.Endless);
        Task Show(string address, bool reachable) => AlterAsync(tab, "cluster", cluster =>
        {
            var other = cluster["members"][0].DeepClone();
            other["address"] = address;
            other["reachable"] = reachable;
            cluster["members"].AsArray().Add(other);
        });

        await Show("second:4053", reachable: false);
        await Expect(tab.Page.Locator("#notice")).ToContainTextAsync("lost touch with second:4053");
        await AlterAsync(tab, "cluster", _ => { });
        await Expect(tab.Page.Locator("#members .lost")).ToBeVisibleAsync();
        await Expect(tab.Page.Locator("#health .badge")).ToHaveTextAsync("degraded");
        await Show("third:4053", reachable: true);

        await Expect(tab.Page.Locator("#health .badge")).ToHaveTextAsync("ready");
    }

    [SkippableFact]
    public async Task A_long_download_shows_how_far_it_has_come()
    {
        await using var tab = await browser.OpenEighthAsync(chromium, (await Node.RunAsync(TestStudy.Of(seed: 7))).Id);
        await tab.Page.EvaluateAsync("""
            () => {
              const real = fetch;
              const quarter = new ReadableStream({ start: (body) => body.enqueue(new Uint8Array(1e6)) });
              const slow = new Promise((resolve) => { window.answer = resolve; })
                .then(() => new Response(quarter, { headers: { 'Content-Length': 4e6 } }));
              window.fetch = (url, options) => (url.endsWith('.zip') ? slow : real(url, options));
            }
            """);

        await tab.Page.Locator("#download:visible").PressAsync("Enter");
        await Expect(tab.Page.Locator("#job-action")).ToContainTextAsync("The node is writing");
        await tab.Page.EvaluateAsync("answer()");

        await Expect(tab.Page.Locator("#job-action")).ToHaveTextAsync("Downloaded 1.0 MB of 4.0 MB.");
        await Expect(tab.Page.Locator("#job-action progress")).ToHaveAttributeAsync("value", "0.25");
        await Expect(tab.Page.Locator("#download")).ToBeFocusedAsync();
    }

    [SkippableFact]
    public async Task A_blank_or_huge_token_is_refused_and_the_right_one_still_signs_in()
    {
        await using var locked = await TestNode.StartAsync(TestNode.Token);
        await using var tab = await browser.OpenEighthAsync(chromium, browser.Endless);
        await tab.Page.GotoAsync(locked.Url.AbsoluteUri);

        (string, string)[] wrong = [("  ", "Enter the token"), (new string('x', 100_000), "too long"), ("é", "ASCII")];
        foreach (var (token, answer) in wrong)
        {
            await tab.Page.FillAsync("#token", token);
            await tab.Page.PressAsync("#token", "Enter");
            await Expect(tab.Page.Locator("#notice")).ToContainTextAsync(answer);
        }

        await tab.Page.FillAsync("#token", TestNode.Token);
        await tab.Page.PressAsync("#token", "Enter");
        await Expect(tab.Page.Locator("#no-jobs")).ToBeVisibleAsync();
    }

    /// <summary>Changes the node's answers on their way to one tab.</summary>
    private static async Task AlterAsync(BrowserTab tab, string path, Action<JsonNode> change) =>
        await tab.Page.RouteAsync($"**/api/v1/{path}", async route =>
        {
            try
            {
                var answer = JsonNode.Parse(await (await route.FetchAsync()).TextAsync());
                change(answer);
                await route.FulfillAsync(new() { Body = answer.ToJsonString(), ContentType = "application/json" });
            }
            catch (PlaywrightException) when (tab.Page.IsClosed)
            {
                // The test has ended.
            }
        });
}
