using System.Diagnostics;
using System.Security.Cryptography;
using ActorCluster.Jobs;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;

namespace ActorCluster.Cluster.Tests;

public sealed class PostgresServer : IDisposable
{
    private readonly Lazy<Postgres> server = new(() => new Postgres());

    internal string NewDatabase()
    {
        Needs.That(Postgres.Programs is not null, "PostgreSQL is not installed");
        return server.Value.NewDatabase();
    }

    public void Dispose()
    {
        if (server.IsValueCreated)
        {
            server.Value.Dispose();
        }
    }
}

/// <summary>What only PostgreSQL can show, since it lets transactions overlap; and real nodes on it, in this process.</summary>
public sealed class PostgresTests(PostgresServer postgres) : IClassFixture<PostgresServer>
{
    private const int Races = 25;

    private readonly TestStudy study = new(networks: 4, regions: 8);

    [SkippableFact]
    public async Task Jobs_that_share_matrices_and_are_deleted_at_once_leave_none()
    {
        using var database = new PostgresDatabase(postgres.NewDatabase());
        var stores = await PrepareAsync(database);
        for (int race = 0; race < Races; race++)
        {
            await UploadAsync(stores);
            await stores.Jobs.AddAsync(Job("degree"), default);
            await stores.Jobs.AddAsync(Job("clustering"), default);

            await Task.WhenAll(stores.Jobs.DeleteAsync(Job("degree").Id), stores.Jobs.DeleteAsync(Job("clustering").Id));

            Assert.Empty(await database.QueryAsync<string>("select hash from blobs"));
        }
    }

    [SkippableFact]
    public async Task A_job_that_is_added_during_a_deletion_either_has_all_its_matrices_or_is_not_added()
    {
        using var database = new PostgresDatabase(postgres.NewDatabase());
        var stores = await PrepareAsync(database);
        var (leaving, coming) = (Job("degree"), Job("clustering"));
        for (int race = 0; race < Races; race++)
        {
            await UploadAsync(stores);
            await stores.Jobs.AddAsync(leaving, default);

            await Task.WhenAll(stores.Jobs.DeleteAsync(leaving.Id), stores.Jobs.AddAsync(coming, default));

            bool wasAdded = await stores.Listings.FindAsync(coming.Id) is not null;
            Assert.Equal(wasAdded, await stores.Matrices.MissingAsync(coming.HeldBlobs) is []);
            await stores.Jobs.DeleteAsync(coming.Id);
        }
    }

    [SkippableFact]
    public async Task Nodes_that_start_together_migrate_once_and_the_journal_takes_only_the_next_event()
    {
        using var database = new PostgresDatabase(postgres.NewDatabase());
        await Task.WhenAll(database.PrepareAsync(), database.PrepareAsync(), database.PrepareAsync());
        Task Write(int number) => database.ExecuteAsync(
            "insert into journal (deleted, persistence_id, sequence_number, created, message) "
                + "values (false, 'a', @number, 0, '')",
            new { number });

        Assert.Equal([Schema.Version], await database.QueryAsync<int>("select version from costint_format"));
        await Write(1);
        await Write(2);
        await database.ExecuteAsync("delete from journal where sequence_number = 1");
        await Assert.ThrowsAsync<HostUnavailableException>(() => Write(1));
        await Assert.ThrowsAsync<HostUnavailableException>(() => Write(4));
    }

    [SkippableFact]
    public async Task A_fault_that_will_not_pass_is_told_to_callers_and_probes_and_the_job_goes_on_once_it_is_mended()
    {
        await using var node = await StartAsync(postgres.NewDatabase());
        await UntilAsync(async () => (await node.StatusAsync(default)).WhyNotReady is null);
        var database = node.Stores.Database;
        await database.ExecuteAsync("alter table results add constraint broken check (false)");
        await UploadAsync(node.Stores);
        var submission = new Submission(study.Study, new AnalysisOptions());
        string id = JobHost.IdOf(submission, User.Admin);

        await UntilAsync(async () =>
            await Record.ExceptionAsync(() => node.SubmitAsync(submission, User.Admin, default)) is null or StoreException);
        await UntilAsync(async () => await Record.ExceptionAsync(() => node.ProgressAsync(id, default)) is StoreException fault
            && fault.Message.Contains("broken", StringComparison.Ordinal));
        await database.ExecuteAsync("alter table results drop constraint broken");
        await UntilAsync(async () => (await node.ListAsync())[0].Status == JobStatus.Finished);

        await database.ExecuteAsync("alter table snapshot rename to mislaid");
        await UntilAsync(async () => (await node.StatusAsync(default)) is { WhyNotLive: null, WhyNotReady: not null });
        await node.Services.GetRequiredService<JobWaker>().StopAsync(default);
        Assert.Contains("stopped waking", (await node.StatusAsync(default)).WhyNotLive);
    }

    [SkippableFact]
    public async Task A_node_on_another_database_leaves_and_says_why()
    {
        var founder = new HostAndPort("127.0.0.1", Loopback.FreePort());
        await using var first = await StartAsync(postgres.NewDatabase(), founder);
        await UntilAsync(async () => (await first.StatusAsync(default)).WhyNotReady is null);

        await using var stranger = await StartAsync(postgres.NewDatabase(), join: founder);
        await stranger.Stopped.WaitAsync(TimeSpan.FromMinutes(2));

        Assert.Contains($"--database is not the one that the cluster's node 127.0.0.1:{founder.Port}", Failure(stranger));
        Assert.Null(Failure(first));

        static string Failure(ClusterHost node) => node.Services.GetRequiredService<Node>().Failure;
    }

    [SkippableFact]
    public async Task A_worker_reads_blobs_of_any_size_through_a_core_node_and_stops_when_the_last_one_leaves()
    {
        var address = new HostAndPort("127.0.0.1", Loopback.FreePort());
        var core = await StartAsync(postgres.NewDatabase(), address);
        var settings = new NodeSettings { Role = NodeRole.Worker, Listen = new("127.0.0.1", 0), Join = [address], Threads = 1 };
        await using var worker = (ClusterMember)await ClusterMember.StartAsync(settings, NullLoggerFactory.Instance, default);
        await using (core)
        {
            await UntilAsync(async () => (await worker.StatusAsync(default)).WhyNotReady is null);
            byte[][] blobs = [.. new[] { 10, 1 << 20, 2_500_000 }.Select(RandomNumberGenerator.GetBytes)];
            await core.PutMatricesAsync([.. blobs.Select(blob => new ReadOnlyMemory<byte>(blob))]);
            var store = new RemoteStore(worker.System);

            foreach (byte[] blob in blobs)
            {
                Assert.Equal(Sha256.Of(blob), Sha256.Of(await store.GetBlobAsync(Sha256.Of(blob))));
            }

            Assert.Null(await store.GetBlobAsync(Sha256.Of("absent")));
        }

        await worker.Stopped.WaitAsync(TimeSpan.FromMinutes(2));
    }

    private static Task<ClusterHost> StartAsync(string database, HostAndPort listen = null, HostAndPort join = null) =>
        ClusterHost.StartAsync(
            new NodeSettings
            {
                Database = database,
                Threads = 1,
                Listen = listen ?? new("127.0.0.1", Loopback.FreePort()),
                Join = join is null ? [] : [join],
            },
            NullLoggerFactory.Instance,
            default);

    private static async Task UntilAsync(Func<Task<bool>> holds)
    {
        for (var clock = Stopwatch.StartNew(); !await holds(); await Task.Delay(50))
        {
            Assert.True(clock.Elapsed < TimeSpan.FromMinutes(2), "It never came to pass.");
        }
    }

    private static async Task<Stores> PrepareAsync(Database database)
    {
        await database.PrepareAsync();
        return new Stores(database, _ => { });
    }

    private JobRecord Job(string metric) => JobRecord.Of(new Submission(study.Study, new AnalysisOptions { Metrics = [metric] }));

    private Task UploadAsync(Stores stores) =>
        stores.Matrices.PutAsync([.. study.Blobs.Values.Select(blob => new ReadOnlyMemory<byte>(blob))]);
}
