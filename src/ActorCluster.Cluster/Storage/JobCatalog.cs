using ActorCluster.Jobs;

namespace ActorCluster.Cluster;

/// <summary>
/// The jobs that a host knows. The journal holds their truth; the status here is for lists, and for waking them.
/// </summary>
internal sealed class JobCatalog(Database database)
{
    public static string JournalOf(string id) => $"job-{id}";

    /// <summary>Whether a job exists. If it does, it is not deleted before the session's transaction ends.</summary>
    public static async Task<bool> HoldAsync(SqlSession session, string id) =>
        await session.QueryAsync<long>($"select 1 from jobs where id = @id {session.Dialect.ForShare}", new { id }) is not [];

    /// <summary>
    /// Adds a listing, and its job unless somebody has asked for the same computing. If the store lacks some of the job's blobs,
    /// it adds nothing and returns those. No deletion can come between the two.
    /// </summary>
    public async Task<List<string>> AddAsync(JobRecord record, DateTimeOffset now)
    {
        List<string> missing = [];
        await database.WriteAsync(async session =>
        {
            await database.LockCatalogAsync(session);
            missing = await MatrixStore.MissingAsync(session, record.HeldBlobs);
            if (missing.Count == 0)
            {
                await JobListings.AddAsync(session, record, await AddJobAsync(session, record), now);
            }
        });
        return missing;
    }

    /// <summary>Null if there is no such job.</summary>
    public Task<JobSpec?> SpecAsync(string id) => database.ReadCheckedAsync(
        "select spec as content, spec_checksum as checksum from jobs where id = @id",
        id,
        bytes => Proto.JobSpec.Parser.ParseFrom(bytes).FromWire());

    public async Task<JobStatus> StatusAsync(string id) =>
        (JobStatus)(await database.QueryAsync<int>("select status from jobs where id = @id", new { id })).FirstOrDefault();

    public Task SetStatusAsync(string id, JobStatus status) => database.ExecuteAsync(
        "update jobs set status = @status where id = @id and status <> @status", new { id, status = (int)status });

    /// <summary>Each unfinished job, with the user whose share of time it uses: the first who still wants it.</summary>
    public Task<List<(string Job, string User)>> UnfinishedAsync() => database.QueryAsync<(string, string)>(
        """
        select id, coalesce((select owner from listings where job = jobs.id order by cancelled, submitted limit 1), '')
        from jobs where status = @status
        """,
        new { status = (int)JobStatus.Running });

    /// <summary>The number of the job's last event, or 0.</summary>
    public async Task<long> JournalEndAsync(string id) => (await database.QueryAsync<long>(
        "select coalesce(max(sequence_number), 0) from journal where persistence_id = @name", new { name = JournalOf(id) }))[0];

    /// <summary>The job then starts again from its stored results.</summary>
    public Task DropJournalAsync(string id) => database.WriteAsync(session => DropJournalAsync(session, id));

    /// <summary>Removes a job, its listings and its journal, with the matrices and results that no other job holds.</summary>
    public Task DeleteAsync(string id) => database.WriteAsync(async session =>
    {
        const string OnlyIts = """
            select matrix from job_matrices mine where job = @id
            and not exists (select 1 from job_matrices other where other.matrix = mine.matrix and other.job <> @id)
            """;

        // The job's row goes first, which waits for whoever holds it to write.
        await database.LockCatalogAsync(session);
        await session.ExecuteAsync(
            $"""
            delete from jobs where id = @id;
            delete from listings where job = @id;
            delete from results where matrix in ({OnlyIts});
            delete from blobs where hash in ({OnlyIts});
            delete from job_matrices where job = @id;
            delete from tries where job = @id
            """,
            new { id });
        await DropJournalAsync(session, id);
    });

    private static Task<int> DropJournalAsync(SqlSession session, string id) => session.ExecuteAsync(
        "delete from journal where persistence_id = @journal; delete from snapshot where persistence_id = @journal",
        new { journal = JournalOf(id) });

    private static async Task<string> AddJobAsync(SqlSession session, JobRecord record)
    {
        string hash = Sha256.Of(record.SpecBytes);
        var known = await session.QueryAsync<string>(
            "select coalesce((select job from listings where id = @Id), (select min(id) from jobs where spec_hash = @hash), @Id)",
            new { record.Id, hash });
        string id = known[0];

        // Writing a known job again repairs a damaged row.
        const string Sql = """
            insert into jobs (id, status, networks, spec, spec_checksum, spec_hash)
            values (@id, @status, @networks, @SpecBytes, @checksum, @hash)
            on conflict (id) do update set spec = excluded.spec, spec_checksum = excluded.spec_checksum, spec_hash = @hash
            """;
        await session.ExecuteAsync(Sql, new
        {
            id,
            status = (int)JobStatus.Running,
            networks = record.Spec.Networks.Length,
            record.SpecBytes,
            checksum = Checksum.Of(id, record.SpecBytes),
            hash,
        });
        var held = record.HeldBlobs.Select(blob => new object[] { id, blob });
        await session.InsertNewAsync("job_matrices", ["job", "matrix"], held);
        return id;
    }
}
