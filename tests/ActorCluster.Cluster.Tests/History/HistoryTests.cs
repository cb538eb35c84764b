using System.Collections.Concurrent;
using System.Globalization;
using ActorCluster.Jobs;

namespace ActorCluster.Cluster.Tests;

/// <summary>
/// Seeded histories of three jobs that share matrices, on real actors and a real journal, against a model of what callers have
/// been told. COSTINT_HISTORIES sets the number of seeds.
/// </summary>
public sealed class HistoryTests : IAsyncLifetime, IDisposable
{
    private const int Steps = 14;

    private static readonly TestStudy Study = new(networks: 5, regions: 8);

    private readonly TempFolder folder = new();
    private readonly ConcurrentQueue<Exception> faults = [];
    private readonly ConcurrentQueue<string> warnings = [];
    private readonly Site[] sites = new Site[2];
    private readonly Job[] jobs =
        [new(0..3, ["global-efficiency", "betweenness"]), new(1..4, ["betweenness", "degree"]), new(2..5, ["local-efficiency"])];
    private Stores stores;

    [Fact]
    public async Task What_was_acknowledged_never_goes_back_and_a_deleted_job_leaves_nothing()
    {
        int seeds = int.Parse(Environment.GetEnvironmentVariable("COSTINT_HISTORIES") ?? "50", CultureInfo.InvariantCulture);
        for (int seed = 0; seed < seeds; seed++)
        {
            try
            {
                await RunAsync(new Random(seed));
            }
            catch (Exception error)
            {
                throw new InvalidOperationException($"Seed {seed}: {error.Message} {string.Join(' ', faults)}", error);
            }
        }

        // No journal may have been taken for damaged, or its losses would go unseen.
        Assert.Empty(warnings);
    }

    [Fact]
    public async Task A_job_that_moved_away_and_back_stays_cancelled()
    {
        var job = jobs[0];
        await SubmitAsync(job);
        await MoveAsync(job);
        await CancelAsync(job);
        await SubmitAsync(job);
        await MoveAsync(job);
        await CancelAsync(job);
        await RestartAsync(job.Site);

        Assert.Equal(JobStatus.Cancelled, (await sites[job.Site].ProgressAsync(job.Id, default)).Status);
        Assert.Equal(2, (await stores.Database.QueryAsync<string>("select distinct writer_uuid from journal")).Count);
    }

    [Theory]
    [InlineData("")]
    [InlineData("delete from journal where sequence_number < 3")]
    [InlineData("delete from journal")]
    public async Task A_second_writer_is_refused_even_when_its_rivals_rows_are_gone(string compaction)
    {
        var job = jobs[0];
        await SubmitAsync(job);
        await sites[1].CancelAsync(job.Id, default);
        await sites[1].SubmitAsync(job.Submission, User.Admin, default);
        await stores.Database.ExecuteAsync($"select 1; {compaction}");

        // The first site's coordinator knows of one event only.
        var answer = await sites[0].AskOnceAsync(new CancelJob(job.Id));

        Assert.False(Assert.IsType<JobDeclined>(answer).IsPermanent);
        Assert.Contains("Another writer", Assert.Single(faults).Message);
    }

    public async Task InitializeAsync()
    {
        stores = new Stores(new SqliteDatabase(folder["store.db"]), warnings.Enqueue);
        await stores.Database.PrepareAsync();
        sites[0] = new Site(stores, faults);
        sites[1] = new Site(stores, faults);
    }

    public async Task DisposeAsync()
    {
        await sites[0].DisposeAsync();
        await sites[1].DisposeAsync();
        stores.Database.Dispose();
    }

    public void Dispose() => folder.Dispose();

    private async Task RunAsync(Random random)
    {
        for (int step = 0; step < Steps; step++)
        {
            int index = random.Next(jobs.Length);
            var (job, other) = (jobs[index], jobs[(index + 1) % jobs.Length]);
            sites[job.Site].Release(random.Next(4));
            await (random.Next(job.Told is null ? 12 : 40) switch
            {
                < 9 => SubmitAsync(job),
                < 10 => DeleteAsync(job),
                < 11 => Task.WhenAll(Task.Run(() => DeleteAsync(other)), Task.Run(() => SubmitAsync(job))),
                < 17 => CancelAsync(job),
                < 26 => MoveAsync(job),
                < 30 => sites[job.Site].StopCoordinatorAsync(job.Id),
                < 32 => DeleteAsleepAsync(job),
                < 33 => RestartAsync(job.Site),
                < 34 => Task.WhenAll(Task.Run(() => DeleteAsync(other)), Task.Run(() => DeleteAsync(job))),
                _ => Task.CompletedTask,
            });

            // Asking wakes a coordinator, so some are left asleep for the next step.
            if (random.Next(3) > 0)
            {
                await CheckAsync(job);
            }
        }

        await EndAsync();
    }

    private async Task EndAsync()
    {
        Array.ForEach(sites, site => site.OpenValve());
        foreach (var job in jobs)
        {
            await CheckAsync(job);
            await foreach (var progress in sites[job.Site].WatchAsync(job.Id, default))
            {
                job.Hear(progress);
            }

            if (job.Told?.Status == JobStatus.Finished)
            {
                Assert.Equal(job.Expected, TestStudy.Bits(sites[job.Site].Results(job.Submission, job.Told).ToList()));
            }
        }

        await Task.WhenAll(jobs.Select(job => Task.Run(() => DeleteAsync(job))));
        foreach (string table in new[] { "jobs", "listings", "job_matrices", "blobs", "results", "tries", "journal", "snapshot" })
        {
            Assert.True(await stores.Database.QueryAsync<int>($"select 1 from {table}") is [], $"{table} has rows left.");
        }

        Array.ForEach(sites, site => site.Release(0));
    }

    // As the client does: a deletion elsewhere may take a matrix between the upload and the submission.
    private async Task SubmitAsync(Job job)
    {
        var site = sites[job.Site];
        for (bool again = true; ; again = false)
        {
            await site.PutMatricesAsync(
                [.. job.Submission.Study.Networks.Select(each => new ReadOnlyMemory<byte>(Study.Blobs[each.MatrixHash]))]);
            try
            {
                var progress = await site.SubmitAsync(job.Submission, User.Admin, default);
                Assert.NotEqual(JobStatus.Cancelled, progress.Status);
                job.Hear(progress, resumes: true);
                return;
            }
            catch (InputException) when (again)
            {
            }
        }
    }

    private async Task CancelAsync(Job job)
    {
        var progress = await sites[job.Site].CancelAsync(job.Id, default);
        Assert.NotEqual(JobStatus.Running, progress?.Status);
        job.Hear(progress, cancels: true);
    }

    private async Task DeleteAsync(Job job)
    {
        Assert.Equal(job.Told is not null, await sites[job.Site].DeleteAsync(job.Id, default));
        job.Told = null;
    }

    private async Task DeleteAsleepAsync(Job job)
    {
        await sites[job.Site].StopCoordinatorAsync(job.Id);
        await DeleteAsync(job);
    }

    private async Task MoveAsync(Job job)
    {
        await sites[job.Site].StopCoordinatorAsync(job.Id);
        job.Site = 1 - job.Site;
    }

    private async Task RestartAsync(int site)
    {
        await sites[site].DisposeAsync();
        sites[site] = new Site(stores, faults);
    }

    private async Task CheckAsync(Job job)
    {
        job.Hear(await sites[job.Site].ProgressAsync(job.Id, default));
        var listed = (await stores.Listings.ListAsync()).Find(listing => listing.Id == job.Id)?.Status;
        Assert.True(
            listed == job.Told?.Status || (job.Told?.Status, listed) == (JobStatus.Running, JobStatus.Finished),
            $"A job that is {job.Told?.Status} is listed as {listed}.");
    }

    /// <summary>The model: the last that any caller was told of a job, or null if it does not exist.</summary>
    private sealed class Job
    {
        public Job(Range networks, ImmutableArray<string> metrics)
        {
            var analysis = new AnalysisOptions { Metrics = metrics };
            Submission = new Submission(Study.Study with { Networks = Study.Study.Networks[networks] }, analysis);
            Id = JobHost.IdOf(Submission, User.Admin);
            Expected = TestStudy.Bits(Enumerable.Range(networks.Start.Value, 3).Select(each => Study.Measure(analysis, each)));
        }

        public Submission Submission { get; }

        public string Id { get; }

        public string Expected { get; }

        public int Site { get; set; }

        public JobProgress Told { get; set; }

        public void Hear(JobProgress now, bool resumes = false, bool cancels = false)
        {
            Assert.True(resumes || (now is null) == (Told is null), "A job appeared or vanished.");
            if (Told is not null)
            {
                bool mayChange = Told.Status == JobStatus.Cancelled ? resumes
                    : Told.Status == JobStatus.Running && (cancels || now.Status == JobStatus.Finished);
                Assert.True(now.Status == Told.Status || mayChange, $"A job went from {Told.Status} to {now.Status}.");
                Assert.True(now.Fraction >= Told.Fraction - 1e-9, $"Progress fell from {Told.Fraction} to {now.Fraction}.");
            }

            Assert.Equal(0, now?.NetworksFailed ?? 0);
            Told = now;
        }
    }
}
