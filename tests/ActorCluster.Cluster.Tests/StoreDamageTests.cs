using System.Collections.Concurrent;
using ActorCluster.Jobs;
using ActorCluster.Networks;
using Dapper;
using Microsoft.Data.Sqlite;

namespace ActorCluster.Cluster.Tests;

/// <summary>Each kind of stored thing, damaged in a way that SQLite itself cannot see.</summary>
public sealed class StoreDamageTests : IDisposable
{
    private static readonly AnalysisOptions Analysis = new() { Methods = [Estimator.Exact, Estimator.Mc], Nodal = true };

    private readonly TempFolder folder = new();
    private readonly TestStudy study = new(networks: 3, regions: 10);
    private readonly ConcurrentQueue<string> warnings = [];

    private Submission Submission => new(study.Study, Analysis);

    private string Expected => TestStudy.Bits(Enumerable.Range(0, 3).Select(network => study.Measure(Analysis, network)));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_damaged_result_is_computed_again_whether_submitting_or_reading_finds_it(bool submitting)
    {
        await using var host = Open();
        var finished = await RunAsync(host);
        await FlipAsync(host, "results", "result", "rowid = 2");

        finished = submitting ? await RunAsync(host) : finished;

        Assert.Equal(Expected, TestStudy.Bits(host.Results(Submission, finished)));
        Assert.Contains("result was damaged", Assert.Single(warnings));
    }

    [Fact]
    public async Task A_result_under_another_networks_key_is_not_believed()
    {
        await using var host = Open();
        var finished = await RunAsync(host);
        await host.Stores.Database.ExecuteAsync("""
            update results set (result, checksum) =
                (select result, checksum from results other
                 where other.recipe = results.recipe and other.matrix <> results.matrix)
            where rowid = 1
            """);

        Assert.Equal(Expected, TestStudy.Bits(host.Results(Submission, finished)));
    }

    [Theory]
    [InlineData("flip")]
    [InlineData("update journal set manifest = 'job-cancellee' where sequence_number = 2")]
    [InlineData("update journal set deleted = true where sequence_number = 2")]
    [InlineData("update journal set deleted = true")]
    [InlineData("insert into snapshot values (@journal, 1, 0, x'f97f00000000000000000801', 'job-state', 7101)")]
    [InlineData("insert into snapshot values (@journal, 999, 0, x'0801', 'job-state', 7101)")]
    public async Task A_damaged_journal_is_dropped_and_the_job_keeps_its_results(string damage)
    {
        string journal;
        await using (var first = Open())
        {
            journal = JobCatalog.JournalOf((await RunAsync(first)).Id);
            await (damage == "flip"
                ? FlipAsync(first, "journal", "message", "sequence_number = 2")
                : first.Stores.Database.ExecuteAsync(damage, new { journal }));
        }

        await using var host = Open();
        var finished = await RunAsync(host);

        Assert.Equal((Expected, 3), (TestStudy.Bits(host.Results(Submission, finished)), finished.NetworksReused));
        Assert.Contains("journal", Assert.Single(warnings));
    }

    [Fact]
    public async Task A_cancelled_job_whose_journal_is_damaged_stays_cancelled()
    {
        string id;
        await using (var first = Open())
        {
            Store(first);
            var endless = new AnalysisOptions { Metrics = ["modularity"], Methods = [Estimator.Mc], Samples = 1_000_000 };
            id = (await first.SubmitAsync(new Submission(study.Study, endless), User.Admin, default)).Id;
            await first.CancelAsync(id, default);
            await FlipAsync(first, "journal", "message", "sequence_number = 1");
        }

        await using var host = Open();
        Assert.Equal(JobStatus.Cancelled, (await host.ProgressAsync(id, default)).Status);
        Assert.Single(warnings);
    }

    [Fact]
    public async Task A_damaged_matrix_fails_no_network_since_the_files_are_read_again()
    {
        await using var host = Open();
        Store(host);
        host.Store.PutNote("read", [1]);
        await host.RunAsync(new Submission(study.Study, new AnalysisOptions { Metrics = ["degree"] }), _ => { }, default);
        await FlipAsync(host, "blobs", "content", "rowid = 1");
        await FlipAsync(host, "blobs", "content", "rowid = 3");

        // Like screening, this stores nothing while it finds its note.
        var finished = await host.RepairingAsync(() =>
            host.Store.GetNote("read") is null ? RunAsync(host) : host.RunAsync(Submission, _ => { }, default));

        Assert.Equal(Expected, TestStudy.Bits(host.Results(Submission, finished)));
        Assert.Contains(warnings, warning => warning.Contains("matrix was damaged", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_damaged_note_is_as_none_and_one_from_before_checksums_is_believed()
    {
        await using var host = Open();
        host.Store.PutNote("new", [1, 2, 3]);
        await RunAsync(host);
        await FlipAsync(host, "notes", "note", "name = 'new'");
        await host.Stores.Database.ExecuteAsync("insert into notes (name, note) values ('old', x'07')");

        Assert.Null(host.Store.GetNote("new"));
        Assert.Equal([7], host.Store.GetNote("old"));
        Assert.Single(warnings);
    }

    [Fact]
    public async Task A_job_whose_record_is_damaged_says_so_and_submitting_it_mends_that()
    {
        await using var host = Open();
        Store(host);
        string id = (await host.SubmitAsync(Submission, User.Admin, default)).Id;
        await FlipAsync(host, "listings", "submission", "true");

        Assert.Contains("damaged", (await Assert.ThrowsAsync<StoreException>(() => host.GetSubmissionAsync(id))).Message);
        await host.SubmitAsync(Submission, User.Admin, default);
        Assert.NotNull(await host.GetSubmissionAsync(id));
    }

    [Fact]
    public async Task A_job_that_is_deleted_while_it_is_read_ends_the_reading_and_fails_no_network()
    {
        var many = new TestStudy(networks: Database.KeysInQuery + 1, regions: 5);
        var submission = new Submission(many.Study, new AnalysisOptions { Metrics = ["degree"] });
        await using var host = Open();
        await host.PutMatricesAsync([.. many.Blobs.Values.Select(blob => new ReadOnlyMemory<byte>(blob))]);
        var progress = await host.SubmitAsync(submission, User.Admin, default);
        await foreach (var pushed in host.WatchAsync(progress.Id, default))
        {
            progress = pushed;
        }

        var error = await Assert.ThrowsAsync<InputException>(async () =>
        {
            await foreach (var result in host.ResultsAsync(submission, progress, default))
            {
                Assert.Null(result.Failure);
                await host.DeleteAsync(progress.Id, default);
            }
        });
        Assert.Contains("was deleted", error.Message);
    }

    [Fact]
    public async Task The_journals_connections_sync_every_commit_whatever_the_stores_connections_do()
    {
        const int Full = 2;
        await using var host = Open();
        await RunAsync(host);

        // Several at once, to get every connection that the pool has.
        var pooled =
            Enumerable.Range(0, 8).Select(_ => new SqliteConnection(host.Stores.Database.Journal.ConnectionString)).ToList();
        pooled.ForEach(connection => connection.Open());
        Assert.All(pooled, connection => Assert.Equal(Full, connection.ExecuteScalar<int>("pragma synchronous")));
        pooled.ForEach(connection => connection.Dispose());
    }

    public void Dispose() => folder.Dispose();

    private static async Task FlipAsync(LocalHost host, string table, string column, string where)
    {
        var database = host.Stores.Database;
        byte[] bytes = Assert.Single(await database.QueryAsync<byte[]>($"select {column} from {table} where {where}"));
        bytes[^2] ^= 1;
        await database.ExecuteAsync($"update {table} set {column} = @bytes where {where}", new { bytes });
    }

    private LocalHost Open() => LocalHost.Open(folder.Path, threads: 1, warnings.Enqueue);

    private void Store(LocalHost host) =>
        host.PutMatricesAsync([.. study.Blobs.Values.Select(blob => new ReadOnlyMemory<byte>(blob))]).Wait();

    private Task<JobProgress> RunAsync(LocalHost host)
    {
        Store(host);
        return host.RunAsync(Submission, _ => { }, default);
    }
}
