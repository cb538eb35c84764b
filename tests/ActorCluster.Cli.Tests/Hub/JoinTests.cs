using System.Globalization;
using System.IO.Compression;
using System.Net;
using System.Net.Sockets;
using System.Text;
using ActorCluster.Jobs;
using ActorCluster.Statistics;
using ActorCluster.Workflows;

namespace ActorCluster.Cli.Tests;

/// <summary>What a site is shown, what it sends, and what it will not take from a hub.</summary>
public sealed class JoinTests(TestHub hub) : IClassFixture<TestHub>
{
    [Fact]
    public async Task Fetch_and_the_download_give_the_bytes_of_the_file_route_with_regions_and_edges()
    {
        var request = hub.Sites.Request with { Analysis = hub.Sites.Request.Analysis with { Nodal = true }, Edges = true };
        using var study = await hub.OpenAsync(request: request);
        using var http = hub.Node.Http();
        http.DefaultRequestHeaders.Authorization = new("Bearer", TestNode.Token);

        var fetching = study.FetchAsync();
        Assert.All(await Task.WhenAll(study.JoinAsync("C"), study.JoinAsync("A"), study.JoinAsync("B")), Assert.True);
        await fetching;
        await ZipFile.ExtractToDirectoryAsync(
            await http.GetStreamAsync($"consortia/{study.Lead.Name}/results.zip"), study.Folder["downloaded"]);

        string merged = await hub.Sites.ByFilesAsync(study.Folder, request);
        TestSites.AssertSameTables(merged, study.Folder["fetched"]);
        TestSites.AssertSameTables(merged, study.Folder["downloaded"]);
        Assert.True(File.Exists(study.Folder["fetched/edges.csv"]));
        var view = await study.ViewAsync();
        Assert.All(view.Sites, site => Assert.Equal((SiteStage.SentSums, 12, 12), (site.Stage, site.Done, site.Networks)));
        Assert.All(view.Estimates, test => Assert.Equal(
            $"is {(test.Estimate > 0 ? "higher" : "lower")} in task-2 than in task-1", test.Direction));
        var lines = File.ReadLines(study.Folder["fetched/tests.csv"]).Select(line => line.Split(',')).ToList();
        string written = lines.Single(cells => cells[0] == "global-efficiency")[Array.IndexOf(lines[0], "estimate")];
        Assert.Equal(
            double.Parse(written, CultureInfo.InvariantCulture),
            view.Estimates.Single(test => test.Outcome == "global-efficiency").Estimate.Value,
            1e-9);
    }

    [Fact]
    public async Task The_leads_table_of_regions_gives_every_site_its_systems()
    {
        using var lead = new TempFolder();
        string rows = string.Concat(Enumerable.Range(0, 12).Select(region => $"area {region},{"xy"[region % 2]}\n"));
        var request = hub.Sites.Request with
        {
            Input = hub.Sites.Request.Input with
            {
                RegionsFile = lead.Write("regions.csv", $"name,system\n{rows}"),
                Systems = "system",
            },
            Analysis = new AnalysisOptions { Metrics = ["participation"] },
        };
        using var study = await hub.OpenAsync(request: request);

        await Task.WhenAll(study.JoinAsync("A"), study.JoinAsync("B"), study.JoinAsync("C"));
        await study.FetchAsync();

        Assert.Contains("participation", File.ReadAllText(study.Folder["fetched/tests.csv"]));
        TestSites.AssertSameTables(await hub.Sites.ByFilesAsync(study.Folder, request), study.Folder["fetched"]);
    }

    [Fact]
    public async Task Only_the_bytes_that_were_shown_and_agreed_to_leave_and_they_are_logged()
    {
        using var study = await hub.OpenAsync("A");
        List<(ConsentRequest Shown, byte[] Bytes)> asked = [];
        Func<ConsentRequest, bool> AgreesTo(string file) => shown =>
        {
            asked.Add((shown, File.ReadAllBytes(shown.Path)));
            return shown.Path.EndsWith(file, StringComparison.Ordinal);
        };

        Assert.False(await study.JoinAsync("A", AgreesTo("nothing")));
        Assert.Equal((SiteStage.Refused, null), ((await study.ViewAsync("A")).Stage, (await study.ViewAsync()).Protocol));
        Assert.False(await study.JoinAsync("A", AgreesTo("coverage.json")));
        Assert.Equal(
            ("It declined to send its sums.", null), ((await study.ViewAsync("A")).Reason, (await study.ViewAsync("A")).Sums));
        Assert.True(await study.JoinAsync("A", AgreesTo("sums.zip")));
        Assert.True(await study.JoinAsync("A", _ => throw new InvalidOperationException("Nothing is left to ask.")));

        var sending = File.ReadLines(study.Folder["A/consortium.log"]).Select(line => line.Split('\t'))
            .Where(cells => cells is [_, "sending", "coverage" or "sums", ..]);
        Assert.Equal([asked[1].Shown.Hash, asked[3].Shown.Hash], sending.Select(cells => cells[3]));
        Assert.Equal(asked[1].Bytes, await study.Lead.FileAsync(asked[1].Shown.Hash, default));
        Assert.Equal(asked[3].Bytes, await study.Lead.FileAsync(asked[3].Shown.Hash, default));
    }

    [Fact]
    public async Task A_site_that_is_held_up_is_awaited_and_a_site_may_join_late_or_withdraw()
    {
        using var study = await hub.OpenAsync(request: hub.Sites.Request with { MinCell = 1 });
        await study.CoverAsync("A");
        await study.CoverAsync("B");
        await study.GoAsync();

        await study.JoinAsync("A");
        var small = await Assert.ThrowsAsync<ModelException>(() => study.JoinAsync("B", minCell: 7));
        var view = await study.ViewAsync();

        Assert.Equal((ConsortiumStage.AwaitingSums, 12), (view.Stage, view.Estimates[0].N));
        Assert.Contains("has 6", small.Message);
        Assert.False(File.Exists(study.Folder["B/results/integrals.csv"]));
        Assert.Contains("small-cell rule", view.Sites[1].Reason);
        Assert.DoesNotMatch(@"\d|condition", view.Sites[1].Reason);

        await study.JoinAsync("C");
        Assert.Equal(24, (await study.ViewAsync()).Estimates[0].N);
        await JoinWorkflow.WithdrawAsync(study.InvitationOf("A"), study.Folder["A"], "Consent ended.", WorkflowContext.Silent);
        Assert.Equal(12, (await study.ViewAsync()).Estimates[0].N);
        Assert.Null(await hub.Node.Host.Consortia.ReadAsync(study.Lead.Name, "A", view.Sites[0].Sums));
    }

    [Theory]
    [InlineData("\"where\": []", "\"where\": [\"condition=task-1\"]", "changed after")]
    [InlineData("\"min_cell\": 5", "\"min_cell\": 1", "changed after")]
    [InlineData("\"participants\": null", "\"participants\": \"people.csv\"", "names a file")]
    public async Task A_protocol_that_asks_more_than_was_approved_is_refused(string right, string wrong, string complaint)
    {
        using var study = await hub.OpenAsync("A,B");
        await study.CoverAsync("A");
        var honest = Question.Of(hub.Sites.Request).Settle([("A", File.ReadAllBytes(study.Folder["A/coverage.json"]))]);
        await SettleAsync(study, Encoding.UTF8.GetString(honest.ToBytes()).Replace(right, wrong));

        var refusal = await Assert.ThrowsAsync<InputException>(() => study.JoinAsync("A"));

        Assert.Contains(complaint, refusal.Message);
        Assert.False(File.Exists(study.Folder["A/results/integrals.csv"]));
    }

    [Fact]
    public async Task A_folder_takes_one_protocol_and_one_question_for_good()
    {
        using var study = await hub.OpenAsync("A");
        await study.JoinAsync("A");
        var question = Encoding.UTF8.GetString(Question.Of(hub.Sites.Request).ToBytes());
        async Task ReopenAsync(string asked)
        {
            await study.Lead.DeleteAsync(default);
            await study.Lead.OpenAsync(
                new(asked, [study.InvitationOf("A").Credential(), new("B", new('0', 64), default)]), default);
        }

        await ReopenAsync(question);
        await study.CoverAsync("A");
        await SettleAsync(study, File.ReadAllText(study.Folder["A/protocol.json"]).Replace("\"sites\": 1", "\"sites\": 2"));
        Assert.Contains("changed after", (await Assert.ThrowsAsync<InputException>(() => study.JoinAsync("A"))).Message);

        await ReopenAsync(question.Replace("\"min_cell\": 5", "\"min_cell\": 6"));
        Assert.Contains(
            "not the one in the invitation", (await Assert.ThrowsAsync<InputException>(() => study.JoinAsync("A"))).Message);

        await study.Inviter.InviteAsync("A");
        Assert.Contains("another question", (await Assert.ThrowsAsync<InputException>(() => study.JoinAsync("A"))).Message);
        Assert.Equal(SiteStage.Invited, (await study.ViewAsync("A")).Stage);
    }

    [Fact]
    public void A_hub_in_plain_http_off_loopback_is_refused_before_any_call() =>
        Assert.Contains("HTTPS", Assert.Throws<InputException>(() => Invitation.UrlsOf("http://hub.invalid")).Message);

    [Fact]
    public async Task The_command_stops_at_a_proxy_that_forbids_it_and_sends_nothing_with_nobody_to_ask()
    {
        using var study = await hub.OpenAsync("A");
        using var proxy = new TcpListener(IPAddress.Loopback, 0);
        proxy.Start();
        string path = study.Folder["invitations/A.json"], address = $"http://{proxy.LocalEndpoint}";
        string far = study.Folder.Write("far.json", File.ReadAllText(path).Replace($"{hub.Node.Url}", "https://hub.invalid"));
        var variables = new Dictionary<string, string>
        {
            ["HTTPS_PROXY"] = address,
            ["https_proxy"] = address,
            ["NO_PROXY"] = "",
            ["no_proxy"] = "",
        };
        string[] Join(string invitation) =>
            ["consortium", "join", invitation, hub.Sites.Manifest("A"), "--out", study.Folder["A"]];

        using var join = Costint.Start(Join(far), variables);
        var ending = Task.Run(() => join.Wait());
        while (proxy.AcceptTcpClientAsync() is var calling && await Task.WhenAny(calling, ending) == calling)
        {
            using var call = await calling;
            Assert.Equal("CONNECT hub.invalid:443 HTTP/1.1", await new StreamReader(call.GetStream()).ReadLineAsync());
            await call.GetStream().WriteAsync("HTTP/1.1 403 Forbidden\r\nContent-Length: 0\r\n\r\n"u8.ToArray());
        }

        Assert.Contains("HTTPS_PROXY answered 403", (await ending).Error);
        var unasked = await Task.Run(
            () => ChildProcess.Run("sh", ["-c", "exec \"$@\" </dev/null", "sh", .. Costint.Command, .. Join(path)]));
        Assert.Equal((2, SiteStage.Invited), (unasked.ExitCode, (await study.ViewAsync("A")).Stage));
        Assert.Matches(@"(?s)asks of site A.*The model is condition.*coverage\.json.*SHA-256", unasked.Output);
    }

    [Fact]
    public async Task A_site_types_its_consent_and_measures_on_a_cluster_of_its_own()
    {
        using var study = await hub.OpenAsync("A");
        await using var own = await TestNode.StartAsync();
        string[] join =
        [
            .. Costint.Command, "consortium", "join", study.Folder["invitations/A.json"], hub.Sites.Manifest("A"),
            "--out", study.Folder["A"], "--server", $"{own.Url}",
        ];
        Task<Outcome> TypingAsync(string answers) =>
            Task.Run(() => ChildProcess.Run("sh", ["-c", "printf \"$0\" | \"$@\"", answers, .. join]));

        Assert.Equal(1, (await TypingAsync("perhaps\nYes\nno\n")).ExitCode);
        Assert.Equal((SiteStage.Refused, null), ((await study.ViewAsync("A")).Stage, (await study.ViewAsync("A")).Sums));
        (await TypingAsync("yes\nyes\n")).Succeeded();

        Assert.Equal(12, (await study.ViewAsync()).Estimates[0].N);
        Assert.Single(await own.Host.ListAsync());
        Assert.Empty(await hub.Node.Host.ListAsync());
    }

    /// <summary>Does as a dishonest hub would.</summary>
    private async Task SettleAsync(TestConsortium study, string protocol)
    {
        var host = hub.Node.Host.Consortia;
        var ready = await host.ProposeAsync(
            study.Lead.Name, null, new WentOn(ConsortiumStage.AwaitingCoverage, []), null, default);
        var settled = new ProtocolSettled(ready.State.Basis, Sha256.Of(protocol));
        Assert.Null(
            (await host.ProposeAsync(study.Lead.Name, null, settled, Encoding.UTF8.GetBytes(protocol), default)).Objection);
    }
}
