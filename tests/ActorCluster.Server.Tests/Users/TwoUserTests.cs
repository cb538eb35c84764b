using System.Collections.Concurrent;
using System.Net;
using System.Text;
using ActorCluster.Jobs;
using Microsoft.Extensions.Logging;

namespace ActorCluster.Server.Tests;

public sealed class TwoUserTests : IAsyncLifetime, ILoggerProvider, ILogger
{
    private readonly ConcurrentQueue<string> log = [];
    private readonly List<ServerConnection> connections = [];
    private TestNode node;
    private string ann;
    private string bob;

    public async Task InitializeAsync()
    {
        node = await TestNode.StartAsync(TestNode.Token, new ApiLimits { MaxJobs = 1 }, logs: new LoggerFactory([this]));
        ann = await node.AddUserAsync("ann");
        bob = await node.AddUserAsync("bob");
    }

    public async Task DisposeAsync() => await node.DisposeAsync();

    public void Dispose() => connections.ForEach(connection => connection.Dispose());

    [Fact]
    public async Task The_same_matrices_share_the_computing_but_not_the_name_the_cancel_or_the_delete()
    {
        var study = TestStudy.Of(analysis: TestStudy.Endless);
        string hers = await node.SubmitAsync(study, ann);
        await Jobs(ann).LabelAsync(hers, new JobLabel("hers"), default);
        await Assert.ThrowsAsync<OperationCanceledException>(() => Jobs(ann).FollowAsync(hers, StopOnceUnderWay, default));
        string his = await node.SubmitAsync(TestStudy.Of(analysis: TestStudy.Endless, name: "his copy"), bob);
        await Jobs(bob).LabelAsync(his, new JobLabel("his"), default);
        var following = Jobs(ann).FollowAsync(hers, _ => { }, default);

        Assert.Equal(JobStatus.Cancelled, (await Jobs(ann).CancelAsync(hers, default)).Status);
        Assert.Contains("was cancelled", (await Assert.ThrowsAsync<ServerException>(() => following)).Message);
        Assert.Equal(("hers", JobStatus.Cancelled), await OnlyJobAsync(ann));
        await Jobs(ann).DeleteAsync(hers, default);
        Assert.Equal(("his", JobStatus.Running), await OnlyJobAsync(bob));

        // With both cancelled, one coordinator has one figure for them both.
        var stopped = await Jobs(bob).CancelAsync(his, default);
        Assert.True(stopped.Fraction > 0);
        Assert.Equal(hers, await node.SubmitAsync(study, ann));
        var hersStopped = await Jobs(ann).CancelAsync(hers, default);
        Assert.Equal(hersStopped.Fraction, (await Jobs(bob).ProgressAsync(his, default)).Fraction);
        await Jobs(ann).DeleteAsync(hers, default);
        Assert.Empty(await node.Host.MissingMatricesAsync([.. study.Matrices.Keys]));
        await Jobs(bob).DeleteAsync(his, default);
        Assert.Equal(3, (await node.Host.MissingMatricesAsync([.. study.Matrices.Keys])).Count);
        Assert.Contains(log, line => line.StartsWith($"ann did POST /api/v1/jobs (job {hers})", StringComparison.Ordinal));
        Assert.Contains(log, line => line.StartsWith($"bob did DELETE /api/v1/jobs/{his}", StringComparison.Ordinal));

        static void StopOnceUnderWay(JobProgress progress) =>
            new CancellationToken(progress.Fraction > 0).ThrowIfCancellationRequested();
    }

    [Fact]
    public async Task A_hash_tells_nobody_that_a_matrix_is_there_and_gives_nobody_its_results()
    {
        var study = TestStudy.Of();
        await node.RunAsync(study, ann);
        using var http = node.Http();
        http.DefaultRequestHeaders.Authorization = new("Bearer", bob);
        string hashes = Answers.Json(new HashList([.. study.Matrices.Keys]));

        Assert.Equal(hashes, await (await http.PostTextAsync("matrices/missing", hashes)).Content.ReadAsStringAsync());
        await http.PostTextAsync("jobs", Answers.Json(study.Submission)).RefusedAsync(HttpStatusCode.BadRequest, "not uploaded");
        await http.PostTextAsync("work", Answers.Json(WorkRequest.Of(new JobPlan(study.Submission).Spec)))
            .RefusedAsync(HttpStatusCode.BadRequest, "not uploaded");

        // A plan of permutations of his own that names her blobs.
        string hers = study.Matrices.Keys.First();
        var plan = new PermutationPlan([new StoredFamily(hers, Statistics.OutcomeFamily.OfEdges(5, 3), [hers])], 1, 0.1);
        var upload = await Payload.MatricesAsync([(Sha256.Of(plan.ToBytes()), plan.ToBytes())]);
        await http.PostAsync("blobs", new ByteArrayContent(upload.Bytes) { Headers = { ContentType = upload.Type } });
        var work = PermutationJob.Spec(new PermutationRequest(Sha256.Of(plan.ToBytes()), 1, 10), plan);
        await http.PostTextAsync("work", Answers.Json(WorkRequest.Of(work))).RefusedAsync(HttpStatusCode.BadRequest, hers);

        Assert.Equal(3, (await node.RunAsync(study, bob)).NetworksReused);
    }

    [Fact]
    public async Task A_token_is_stored_only_as_its_hash_and_ends_when_it_is_replaced_or_its_user_is_removed()
    {
        string id = (await node.RunAsync(TestStudy.Of(), ann)).Id;
        string stored = string.Concat(Directory.GetFiles(node.Folder).Select(file => File.ReadAllText(file, Encoding.Latin1)));
        Assert.Equal((true, false), (stored.Contains(Sha256.Of(ann)), stored.Contains(ann)));
        Assert.Contains("--replace", (await Assert.ThrowsAsync<InputException>(() => node.AddUserAsync("ann"))).Message);
        await Assert.ThrowsAsync<InputException>(() => node.AddUserAsync("Admin"));

        string renewed = await node.AddUserAsync("ann", replace: true);
        Assert.Contains("withdrawn", (await Assert.ThrowsAsync<InputException>(() => Jobs(ann).ListAsync(default))).Message);
        Assert.Equal(id, Assert.Single(await Jobs(renewed).ListAsync(default)).Id);

        await new UserClient(Connect(null)).RemoveAsync("ann", default);
        await Assert.ThrowsAsync<InputException>(() => Jobs(renewed).ListAsync(default));
        Assert.Empty(await Jobs(await node.AddUserAsync("ann")).ListAsync(default));
        Assert.Equal("admin", Assert.Single(await Jobs(null).ListAsync(default)).Owner);
    }

    [Fact]
    public async Task A_share_ends_when_it_is_withdrawn_and_does_not_outlive_its_job()
    {
        string id = (await node.RunAsync(TestStudy.Of(), ann)).Id;
        var sharing = new UserClient(Connect(ann));

        await sharing.ShareAsync(id, "bob", share: true, default);
        Assert.Equal("ann", (await Jobs(bob).OutlineAsync(id, default)).Owner);
        await sharing.ShareAsync(id, "bob", share: false, default);
        Assert.Empty(await Jobs(bob).ListAsync(default));

        await sharing.ShareAsync(id, "bob", share: true, default);
        await Jobs(ann).DeleteAsync(id, default);
        Assert.Equal(id, await node.SubmitAsync(TestStudy.Of(), ann));
        Assert.Empty(await Jobs(bob).ListAsync(default));
    }

    ILogger ILoggerProvider.CreateLogger(string categoryName) => this;

    IDisposable ILogger.BeginScope<TState>(TState state) => null;

    bool ILogger.IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Information;

    void ILogger.Log<T>(LogLevel logLevel, EventId eventId, T state, Exception exception, Func<T, Exception, string> formatter) =>
        log.Enqueue(formatter(state, exception));

    private ServerConnection Connect(string token)
    {
        connections.Add(node.Connect(token));
        return connections[^1];
    }

    private JobClient Jobs(string token) => new(Connect(token));

    private async Task<(string, JobStatus)> OnlyJobAsync(string token)
    {
        var job = Assert.Single(await Jobs(token).ListAsync(default));
        return (job.Name, job.Status);
    }
}
