using System.IO.Compression;
using System.Net;
using System.Text.Json.Nodes;
using ActorCluster.Cluster;
using ActorCluster.Formats;
using ActorCluster.Jobs;
using ActorCluster.Networks;
using ActorCluster.Reports;

namespace ActorCluster.Server.Tests;

public sealed class JobTests
{
    private static readonly AnalysisOptions Everything = new()
    {
        Metrics = ["global-efficiency", "assortativity"],
        Methods = [Estimator.Exact, Estimator.Mc],
        Samples = 400,
        Nodal = true,
        Cutoffs = [0.5, 2],
        WeightedEfficiency = true,
    };

    [Theory]
    [InlineData(false, 6)]
    [InlineData(true, 8)]
    public async Task Results_fetched_over_http_give_the_same_tables_as_the_hosts_own_and_as_the_archive(bool systems, int count)
    {
        await using var node = await TestNode.StartAsync();
        using var connection = node.Connect();
        using var http = node.Http();
        using var folder = new TempFolder();
        var (client, study) = (new JobClient(connection), TestStudy.Of(analysis: Everything, name: "Zoë \"x\",\n=1"));
        if (systems)
        {
            var regions = study.Submission.Study.Regions.Select((region, at) => region with { System = $"s{at % 3}" });
            var metrics = Everything with { Metrics = ["strength", "participation", "within-system-degree"] };
            study = study with { Submission = new Submission(study.Submission.Study with { Regions = [.. regions] }, metrics) };
        }

        var finished = await node.RunAsync(study);

        var direct = ResultWriter.Write(
            folder["direct"],
            new RunRecord(study.Submission.Study, study.Submission.Analysis),
            node.Host.Results(study.Submission, finished));
        var (fetched, analysis) = await client.SubmissionAsync(finished.Id, default);
        var results = await client.ResultsAsync(finished.Id, fetched, default).AllAsync();
        ResultWriter.Write(folder["fetched"], new RunRecord(fetched, analysis), results);
        await ZipFile.ExtractToDirectoryAsync(await http.GetStreamAsync($"jobs/{finished.Id}/results.zip"), folder["unzipped"]);

        var tables = direct.Summary.Files.Where(file => file.EndsWith(".csv", StringComparison.Ordinal)).ToList();
        Assert.Equal(count, tables.Count);
        foreach (string table in tables)
        {
            Assert.Equal(File.ReadAllBytes(folder[$"direct/{table}"]), File.ReadAllBytes(folder[$"fetched/{table}"]));
            Assert.Equal(File.ReadAllBytes(folder[$"direct/{table}"]), File.ReadAllBytes(folder[$"unzipped/{table}"]));
        }
    }

    [Fact]
    public async Task Every_double_arrives_with_the_same_bits()
    {
        await using var node = await TestNode.StartAsync();
        using var connection = node.Connect();
        var (study, random) = (TestStudy.Of(networks: 1), new Random(1));
        var finished = await node.RunAsync(study);
        ImmutableArray<double> values =
        [
            double.NaN, double.PositiveInfinity, double.NegativeInfinity, -0.0, double.Epsilon, double.MaxValue, 0.1 + 0.2,
            .. Enumerable.Range(0, 10_000).Select(_ => BitConverter.Int64BitsToDouble(random.NextInt64())).Where(double.IsFinite),
        ];
        node.Tap.After = answer => answer is IAsyncEnumerable<NetworkResult> results ? WithValues(results) : answer;
        async IAsyncEnumerable<NetworkResult> WithValues(IAsyncEnumerable<NetworkResult> results)
        {
            await foreach (var result in results)
            {
                var integrals = result.Integrals.Select(row => row with { NodalEstimates = values });
                yield return result with { Integrals = [.. integrals] };
            }
        }

        var arrived = await new JobClient(connection).ResultsAsync(finished.Id, study.Submission.Study, default).AllAsync();

        Assert.Equal(
            values.Select(BitConverter.DoubleToInt64Bits),
            arrived[1].Integrals[0].NodalEstimates.Select(BitConverter.DoubleToInt64Bits));
    }

    [Fact]
    public async Task A_running_job_is_listed_followed_and_cancelled()
    {
        await using var node = await TestNode.StartAsync();
        using ServerConnection connection = node.Connect(), other = node.Connect();
        using var http = node.Http();
        var client = new JobClient(connection);
        string id = await node.SubmitAsync(TestStudy.Of(regions: 30, analysis: TestStudy.Endless));
        var (fractions, advanced) = (new HashSet<double>(), new TaskCompletionSource());

        var following = new JobClient(other).FollowAsync(
            id, progress => _ = fractions.Add(progress.Fraction) && fractions.Count == 3 && advanced.TrySetResult(), default);
        await await Task.WhenAny(advanced.Task, following);
        var listed = Assert.Single(await client.ListAsync(default));
        await http.GetAsync($"jobs/{id}/results").RefusedAsync(HttpStatusCode.Conflict, "still running");
        var cancelled = await client.CancelAsync(id, default);

        Assert.Equal((id, JobStatus.Running, true), (listed.Id, listed.Status, listed.Fraction > 0));
        Assert.Equal(JobStatus.Cancelled, cancelled.Status);
        Assert.Contains("was cancelled", (await Assert.ThrowsAsync<ServerException>(() => following)).Message);
        await http.GetAsync($"jobs/{id}/results.zip").RefusedAsync(HttpStatusCode.Conflict, "was cancelled");
    }

    [Fact]
    public async Task Progress_is_a_stream_of_server_sent_events_that_ends_with_the_job()
    {
        await using var node = await TestNode.StartAsync();
        using var http = node.Http();

        using var answer = await http.GetAsync($"jobs/{await node.SubmitAsync(TestStudy.Of())}/events");

        var last =
            (await answer.Content.ReadAsStringAsync()).Split("\n\n", StringSplitOptions.RemoveEmptyEntries)[^1].Split('\n');
        Assert.Equal("text/event-stream", answer.Content.Headers.ContentType.MediaType);
        Assert.Equal("event: progress", last[0]);
        Assert.Equal("finished", (string)JsonNode.Parse(last[1]["data: ".Length..])["status"]);
    }

    [Fact]
    public async Task A_deleted_job_is_unknown_to_every_route()
    {
        await using var node = await TestNode.StartAsync();
        using var connection = node.Connect();
        using var http = node.Http();
        var (client, study) = (new JobClient(connection), TestStudy.Of());
        string id = (await node.RunAsync(study)).Id;
        Assert.Equal(["network 1", "network 2", "network 3"], (await client.OutlineAsync(id, default)).Networks.ToArray());
        await http.GetAsync($"jobs/{id}/results?skip=-1").RefusedAsync(HttpStatusCode.BadRequest, "skip");

        await client.DeleteAsync(id, default);

        Assert.Empty(await client.ListAsync(default));
        Assert.Equal(3, (await node.Host.MissingMatricesAsync([.. study.Matrices.Keys])).Count);
        Assert.Contains("no job", (await Assert.ThrowsAsync<InputException>(() => client.ProgressAsync(id, default))).Message);
        foreach (string gone in new[] { id, "..%2F..%2Fjobs", new('a', 65) })
        {
            foreach (string route in new[] { "", "/events", "/outline", "/submission", "/results", "/results.zip" })
            {
                await http.GetAsync($"jobs/{gone}{route}").RefusedAsync(HttpStatusCode.NotFound, "no job");
            }

            await http.PostAsync($"jobs/{gone}/cancel", null).RefusedAsync(HttpStatusCode.NotFound, "no job");
            await http.DeleteAsync($"jobs/{gone}").RefusedAsync(HttpStatusCode.NotFound, "no job");
        }
    }

    [Fact]
    public async Task A_download_runs_no_permutations_holds_no_store_and_says_when_it_is_partial()
    {
        await using var node = await TestNode.StartAsync();
        using var http = node.Http();
        var study = TestStudy.Of(networks: 8);
        var model = new ModelOptions { Model = "`network group`", Permutations = ModelOptions.MostPermutations };
        var finished = await node.RunAsync(study with { Submission = study.Submission with { Model = model } });
        node.Tap.After = answer => answer is Task<JobProgress>
            ? Task.FromResult(finished with { NetworksFailed = 1, Failures = [new(7, "It threw.")] })
            : answer;

        using var answer = await http.GetAsync($"jobs/{finished.Id}/results.zip");
        using var archive = new ZipArchive(await answer.Content.ReadAsStreamAsync());

        Assert.Equal($"costint-{finished.Id}-partial.zip", answer.Content.Headers.ContentDisposition.FileName);
        Assert.Contains("results are partial: 1 of 8", new StreamReader(archive.GetEntry("report.html").Open()).ReadToEnd());
        Assert.NotNull(archive.GetEntry("tests.csv"));
        Assert.Equal(
            ["permutations-not-run.txt"],
            archive.Entries.Select(entry => entry.FullName).Where(name => name.Contains("permutations") || name.Contains(".db")));
    }

    [Fact]
    public async Task A_path_in_a_submission_is_only_text()
    {
        await using var node = await TestNode.StartAsync();
        using var http = node.Http();
        using var folder = new TempFolder();
        string file = folder.Write("private.csv", "not for clients");
        var study = TestStudy.Of(name: folder["made"])
            .With(study => study with { Networks = [.. study.Networks.Select(network => network with { File = file })] });

        using var archive = new ZipArchive(await http.GetStreamAsync($"jobs/{(await node.RunAsync(study)).Id}/results.zip"));

        Assert.Equal([file], Directory.GetFileSystemEntries(folder.Path));
        Assert.Contains(archive.Entries, entry => entry.FullName == "integrals.csv");
        Assert.All(
            archive.Entries, entry => Assert.DoesNotContain("not for clients", new StreamReader(entry.Open()).ReadToEnd()));
    }

    [Fact]
    public async Task The_openapi_document_describes_every_route_in_the_docs()
    {
        await using var node = await TestNode.StartAsync();
        using var http = node.Http();

        var document = JsonNode.Parse(await http.GetStringAsync("openapi.json"));

        var described =
            from path in document["paths"].AsObject()
            from method in path.Value.AsObject()
            select $"{method.Key.ToUpperInvariant()} {path.Key[ApiPaths.Root.Length..]}";
        var documented = File.ReadLines(Repository.PathOf("docs/api.md"))
            .SkipWhile(line => line != "## Routes").TakeWhile(line => line != "### Matrices")
            .SelectMany(line => line.Split('`')).Where(code => code.Split(" /") is ["GET" or "PUT" or "POST" or "DELETE", _]);
        Assert.Equal(documented.Order(), described.Append("GET /openapi.json").Order());
        Assert.Equal("string", (string)document["components"]["schemas"]["Prior"]["type"]);
        var progress = document["components"]["schemas"]["JobProgress"]["properties"];
        Assert.Equal("""["number","string"]""", progress["fraction"]["type"].ToJsonString());
        Assert.Equal("""["null","number","string"]""", progress["seconds_left"]["type"].ToJsonString());
    }
}
