using System.IO.Compression;
using ActorCluster.Jobs;
using ActorCluster.Reports;

namespace ActorCluster.Cli.Tests;

/// <summary>status, fetch, cancel and delete, against a node's HTTP side.</summary>
public sealed class JobCommandTests
{
    [Fact]
    public async Task A_job_is_shown_cancelled_and_deleted()
    {
        await using var node = await TestNode.StartAsync(TestNode.Token);
        using var folder = new TempFolder();
        string id = await node.SubmitAsync(TestStudy.Of(analysis: TestStudy.Endless));

        Assert.Matches($@"(?s)member .*units done.*{id} +running +\d", (await RunAsync(node, "status")).Succeeded().Output);
        Assert.Contains($"Cancelled job {id}", (await RunAsync(node, "cancel", id)).Succeeded().Output);
        Assert.Contains("0 of 3 done, 0 reused, 0 failed, 1 excluded", (await RunAsync(node, "status", id)).Succeeded().Output);
        var fetch = await RunAsync(node, "fetch", id, "--out", folder["results"]);
        Assert.Equal((1, true), (fetch.ExitCode, fetch.Error.Contains("was cancelled")));
        Assert.False(Directory.Exists(folder["results"]));

        (await RunAsync(node, "delete", id)).Succeeded();
        var gone = await RunAsync(node, "status", id);
        Assert.Equal((2, true), (gone.ExitCode, gone.Error.Contains($"no job '{id}'")));
    }

    [Fact]
    public async Task Fetch_writes_the_tables_that_the_host_holds_and_exits_1_for_a_failed_network()
    {
        await using var node = await TestNode.StartAsync(TestNode.Token);
        using var folder = new TempFolder();
        var study = TestStudy.Of();
        var finished = await node.RunAsync(study);
        var run = new RunRecord(study.Submission.Study, study.Submission.Analysis);
        ResultWriter.Write(folder["direct"], run, node.Host.Results(study.Submission, finished));

        var fetch = (await RunAsync(node, "fetch", finished.Id, "--out", folder["fetched"])).Succeeded();

        Assert.Contains("global-efficiency", fetch.Output);
        Assert.True(File.Exists(folder["fetched/report.html"]));
        Assert.Equal(File.ReadAllBytes(folder["direct/integrals.csv"]), File.ReadAllBytes(folder["fetched/integrals.csv"]));

        node.Tap.After = answer => answer is IAsyncEnumerable<NetworkResult> results ? WithAFailure(results) : answer;
        Assert.Equal(1, (await RunAsync(node, "fetch", finished.Id, "--out", folder["fetched"])).ExitCode);
        Assert.Contains("network 2,failed,It threw.", File.ReadAllText(folder["fetched/networks.csv"]));

        static async IAsyncEnumerable<NetworkResult> WithAFailure(IAsyncEnumerable<NetworkResult> results)
        {
            await foreach (var result in results)
            {
                yield return result.Network.Name == "network 2" ? new(result.Network) { Failure = "It threw." } : result;
            }
        }
    }

    [Fact]
    public async Task Two_jobs_on_one_study_are_told_apart_and_found_by_name_or_by_the_start_of_an_id()
    {
        await using var node = await TestNode.StartAsync(TestNode.Token);
        using var folder = new TempFolder();
        string[] run = ["run", Deployed.Study(folder), "--server", node.Url.ToString(), "--detach"];
        string first = (await RunAsync(node, [.. run, "--costs", "0.125:0.375", "--name", "my pilot"])).Succeeded().Output.Trim();
        string second = (await RunAsync(node, run)).Succeeded().Output.Trim();

        string shown = (await RunAsync(node, "status", "my pilot")).Succeeded().Output;
        Assert.Matches($@"(?s)Job {first}.*Name: my pilot\nSubmitted: \d.*Options: .*--costs 0.125:0.375", shown);
        Assert.Matches(@"Resume with: costint run .* --name 'my pilot'\n", shown);
        Assert.Matches($@"{second} .* study\.csv-{second[..6]}\n", (await RunAsync(node, "status")).Output);

        await node.Host.LabelAsync(second, new JobLabel("my pilot"));
        var unclear = await RunAsync(node, "delete", "my pilot");
        Assert.Equal((2, true), (unclear.ExitCode, unclear.Error.Contains(first) && unclear.Error.Contains(second)));
        Assert.Contains($"Deleted job {second}", (await RunAsync(node, "delete", second[..9])).Succeeded().Output);
        Assert.Equal(first, Assert.Single(await node.Host.ListAsync()).Id);
    }

    [Fact]
    public async Task A_detached_job_keeps_how_it_was_read_its_labels_and_its_protocol()
    {
        await using var node = await TestNode.StartAsync(TestNode.Token);
        using var folder = new TempFolder();
        var random = new Random(1);
        string Row(int time) => string.Join(',', Enumerable.Range(0, 12).Select(_ => random.NextDouble()));
        string scan = folder.Write("scan.csv", string.Join('\n', Enumerable.Range(0, 200).Select(Row)));
        string labels = folder.Write("labels.csv", "column,level,label\ngroup,,Diagnosis\n");
        string[] reading = [scan, "--layout", "timeseries", "--band", "0.0625:0.125", "--tr", "2", "--systems", "detect"];
        Costint.Run(["check", .. reading, "--write-protocol", folder["protocol.json"]]).Succeeded();
        string[] run = ["run", scan, "--protocol", folder["protocol.json"], "--labels", labels];
        Costint.Run([.. run, "--out", folder["local"]]).Succeeded();

        string id = (await RunAsync(node, [.. run, "--server", $"{node.Url}", "--detach"])).Succeeded().Output.Trim();
        (await RunAsync(node, "fetch", id, "--out", folder["fetched"])).Succeeded();
        using var http = node.Http();
        http.DefaultRequestHeaders.Authorization = new("Bearer", TestNode.Token);
        await ZipFile.ExtractToDirectoryAsync(await http.GetStreamAsync($"jobs/{id}/results.zip"), folder["downloaded"]);

        string protocol = ResultFolder.Open(folder["local"]).Run.Protocol.Protocol;
        foreach (string copy in new[] { "local", "fetched", "downloaded" })
        {
            Assert.Matches("(?s)0.125 Hz.*Leiden|Leiden.*0.125 Hz", File.ReadAllText(folder[$"{copy}/report.html"]));
            Assert.Equal("Diagnosis", LabelTable.Read(folder[copy]).Column("group"));
            Assert.Equal(protocol, ResultFolder.Open(folder[copy]).Run.Protocol.Protocol);
        }

        File.Delete(folder["fetched/integrals.csv"]);
        Costint.Run([.. ResultFolder.Open(folder["fetched"]).Run.Command]).Succeeded();
        Assert.Equal(File.ReadAllText(folder["local/integrals.csv"]), File.ReadAllText(folder["fetched/integrals.csv"]));
    }

    [Fact]
    public async Task Fetch_and_the_download_have_the_tests_that_the_run_wrote()
    {
        await using var node = await TestNode.StartAsync(TestNode.Token);
        using var folder = new TempFolder();
        string[] model = ["--model", "condition + (1|subject)", "--reference", "condition=task-2", "--seed", "7"];
        (await RunAsync(node, ["run", Deployed.Study(folder), .. model, "--server", $"{node.Url}", "--out", folder["run"]]))
            .Succeeded();
        using var http = node.Http();
        http.DefaultRequestHeaders.Authorization = new("Bearer", TestNode.Token);

        (await RunAsync(node, "fetch", "study.csv", "--out", folder["fetched"])).Succeeded();
        await ZipFile.ExtractToDirectoryAsync(
            await http.GetStreamAsync($"jobs/{(await node.Host.ListAsync())[0].Id}/results.zip"), folder["downloaded"]);

        Assert.True(File.Exists(folder["run/tests.csv"]));
        foreach (string copy in new[] { "fetched", "downloaded" })
        {
            Assert.All(Directory.GetFiles(folder["run"], "*.csv"), table =>
                Assert.Equal(File.ReadAllText(table), File.ReadAllText(folder[$"{copy}/{Path.GetFileName(table)}"])));
            Assert.Contains("condition + (1|subject)", File.ReadAllText(folder[$"{copy}/report.html"]));
        }
    }

    [Fact]
    public async Task A_fetched_run_follows_its_protocol_as_a_local_one_does()
    {
        await using var node = await TestNode.StartAsync(TestNode.Token);
        using var folder = new TempFolder();
        var sites = TestSites.Simulated(folder["study"]);
        await sites.ByFilesAsync(folder, sites.Request);
        string[] run = ["run", sites.Manifest("A"), "--protocol", folder["files/p.json"], "--server", $"{node.Url}", "--detach"];
        string id = (await RunAsync(node, run)).Succeeded().Output.Trim();

        (await RunAsync(node, "fetch", id, "--out", folder["fetched"])).Succeeded();
        (await RunAsync(node, "export", folder["fetched"], "--sums", "--out", folder["A"])).Succeeded();
        (await RunAsync(node, "merge", folder["A"], folder["files/B"], folder["files/C"], "--out", folder["merged"])).Succeeded();

        TestSites.AssertSameTables(folder["files/merged"], folder["merged"]);
    }

    [Fact]
    public async Task A_user_is_added_is_shared_a_job_fetches_it_and_is_removed()
    {
        await using var node = await TestNode.StartAsync(TestNode.Token);
        using var folder = new TempFolder();
        string id = (await node.RunAsync(TestStudy.Of())).Id;

        string token = (await RunAsync(node, "user", "add", "ann", "--role", "viewer")).Succeeded().Output;
        var asAnn = Variables(node).SetItem("COSTINT_TOKEN", token);
        (await RunAsync(node, "share", id[..8], "ann")).Succeeded();

        Assert.Matches("^costint-user-[0-9a-f]{64}\n$", token);
        Assert.Matches("ann +viewer", (await RunAsync(node, "user", "list")).Output);
        (await RunAsync(asAnn, "fetch", id, "--out", folder["fetched"])).Succeeded();
        (await RunAsync(node, "user", "remove", "ann")).Succeeded();
        Assert.Equal(2, (await RunAsync(asAnn, "status")).ExitCode);
    }

    [Theory]
    [InlineData("COSTINT_TOKEN", "", "needs a token")]
    [InlineData("COSTINT_TOKEN", "wrong", "token is wrong")]
    [InlineData("COSTINT_TOKEN", "pässword", "printable ASCII")]
    [InlineData("COSTINT_SERVER", "", "--server or COSTINT_SERVER")]
    [InlineData("COSTINT_SERVER_CA", "no-such-file.pem", "--server-ca no-such-file.pem")]
    public async Task A_wrong_setting_is_a_usage_error_that_says_what_to_do(string variable, string value, string words)
    {
        await using var node = await TestNode.StartAsync(TestNode.Token);

        var outcome = await RunAsync(Variables(node).SetItem(variable, value), "status");

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(words, outcome.Error);
    }

    private static ImmutableDictionary<string, string> Variables(TestNode node) =>
        ImmutableDictionary<string, string>.Empty.Add("COSTINT_SERVER", node.Url.ToString())
            .Add("COSTINT_TOKEN", $"{TestNode.Token}\n");

    private static Task<Outcome> RunAsync(TestNode node, params string[] arguments) => RunAsync(Variables(node), arguments);

    private static Task<Outcome> RunAsync(ImmutableDictionary<string, string> variables, params string[] arguments) =>
        Task.Run(() => Costint.Run(arguments, folder: null, variables));
}
