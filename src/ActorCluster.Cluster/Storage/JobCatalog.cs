using ActorCluster.Jobs;
using Google.Protobuf;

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
    /// Adds a job unless the store lacks some of its matrices, which are returned. No deletion can come between the two.
    /// </summary>
    public async Task<List<string>> AddAsync(JobRecord job, DateTimeOffset now)
    {
        // Writing a known job again mends a damaged row.
        const string Sql = """
            insert into jobs (id, status, networks, submitted, spec, spec_checksum, submission, submission_checksum)
            values (@Id, @status, @networks, @submitted, @SpecBytes, @specChecksum, @SubmissionBytes, @submissionChecksum)
            on conflict (id) do update set spec = excluded.spec, spec_checksum = excluded.spec_checksum,
                submission = excluded.submission, submission_checksum = excluded.submission_checksum
            """;
        var row = new
        {
            job.Id,
            status = (int)JobStatus.Running,
            networks = job.Spec.Networks.Length,
            submitted = now.ToUnixTimeMilliseconds(),
            job.SpecBytes,
            specChecksum = Checksum.Of(job.Id, job.SpecBytes),
            job.SubmissionBytes,
            submissionChecksum = Checksum.Of(job.Id, job.SubmissionBytes),
        };
        List<string> missing = [];
        await database.WriteAsync(async session =>
        {
            await database.LockCatalogAsync(session);
            missing = await MatrixStore.MissingAsync(session, job.HeldBlobs);
            if (missing.Count == 0)
            {
                await session.ExecuteAsync(Sql, row);
                var held = job.HeldBlobs.Select(hash => new object[] { job.Id, hash });
                await session.InsertNewAsync("job_matrices", ["job", "matrix"], held);
            }
        });
        return missing;
    }

    public async Task<bool> HasAsync(string id) =>
        await database.QueryAsync<long>("select 1 from jobs where id = @id", new { id }) is not [];

    /// <summary>Null if there is no such job.</summary>
    public async Task<(JobSpec Spec, JobStatus Listed)?> FindAsync(string id)
    {
        const string Sql = "select spec as content, spec_checksum as checksum, status from jobs where id = @id";
        return await database.QueryAsync<Part>(Sql, new { id }) is [var row]
            ? (Read(id, row, bytes => Proto.JobSpec.Parser.ParseFrom(bytes).FromWire()), (JobStatus)row.Status)
            : null;
    }

    public async Task<Submission?> SubmissionAsync(string id)
    {
        const string Sql =
            "select submission as content, submission_checksum as checksum from jobs where id = @id and submission is not null";
        return await database.QueryAsync<Part>(Sql, new { id }) is [var row] ? Read(id, row, JobRecord.ReadSubmission) : null;
    }

    public Task SetStatusAsync(string id, JobStatus status) => database.ExecuteAsync(
        "update jobs set status = @status where id = @id and status <> @status", new { id, status = (int)status });

    public async Task<List<JobListing>> ListAsync()
    {
        var rows = await database.QueryAsync<Line>(
            "select id, status, networks, submitted, label, failed from jobs order by submitted desc, id");
        return rows.ConvertAll(row => new JobListing(
            row.Id,
            (JobStatus)row.Status,
            row.Networks,
            DateTimeOffset.FromUnixTimeMilliseconds(row.Submitted),
            JobDetails.Read<JobLabel>(row.Label),
            row.Failed));
    }

    public Task<List<string>> UnfinishedAsync() =>
        database.QueryAsync<string>("select id from jobs where status = @status", new { status = (int)JobStatus.Running });

    /// <summary>The number of the job's last event, or 0.</summary>
    public async Task<long> JournalEndAsync(string id) => (await database.QueryAsync<long>(
        "select coalesce(max(sequence_number), 0) from journal where persistence_id = @name", new { name = JournalOf(id) }))[0];

    /// <summary>The job then starts again from its stored results.</summary>
    public Task DropJournalAsync(string id) => database.WriteAsync(session => DropJournalAsync(session, id));

    /// <summary>Removes a job and its journal, with the matrices and results that no other job holds.</summary>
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

    private T Read<T>(string id, Part part, Func<byte[], T> parse)
    {
        try
        {
            if (Checksum.Holds(part.Checksum, id, part.Content))
            {
                return parse(part.Content);
            }
        }
        catch (Exception error) when (error is InvalidProtocolBufferException or InvalidDataException)
        {
            // Damage to a row that has no checksum.
        }

        throw database.Damaged($"the record of job {id} cannot be read");
    }

    private sealed class Part
    {
        public byte[]? Content { get; init; }

        public long? Checksum { get; init; }

        public int Status { get; init; }
    }

    private sealed class Line
    {
        public string Id { get; init; } = "";

        public int Status { get; init; }

        public int Networks { get; init; }

        public long Submitted { get; init; }

        public string? Label { get; init; }

        public int? Failed { get; init; }
    }
}
