using System.Text.Json;
using ActorCluster.Jobs;

namespace ActorCluster.Cluster;

/// <summary>
/// What users call their jobs. All who ask for the same computing share one job, and each has a listing of it, with an id, a
/// name, a study and a cancellation of its own. A job takes the id of its first listing.
/// </summary>
internal sealed class JobListings(Database database)
{
    private const string Lines = """
        select listings.id, job, owner, submitted, cancelled, label, status, networks, failed
        from listings join jobs on jobs.id = listings.job
        """;

    /// <summary>Writing a known listing again clears its cancellation, and repairs a damaged row.</summary>
    public static Task AddAsync(SqlSession session, JobRecord record, string job, DateTimeOffset now) => session.ExecuteAsync(
        """
        insert into listings (id, job, owner, submitted, cancelled, submission, submission_checksum)
        values (@Id, @job, @Owner, @submitted, false, @SubmissionBytes, @checksum)
        on conflict (id) do update set owner = @Owner, cancelled = false,
            submission = excluded.submission, submission_checksum = excluded.submission_checksum
        """,
        new
        {
            record.Id,
            job,
            record.Owner,
            submitted = now.ToUnixTimeMilliseconds(),
            record.SubmissionBytes,
            checksum = Checksum.Of(record.Id, record.SubmissionBytes),
        });

    /// <summary>The newest first.</summary>
    public async Task<List<JobListing>> ListAsync() =>
        (await database.QueryAsync<Line>($"{Lines} order by submitted desc, listings.id")).ConvertAll(ListingOf);

    public async Task<JobListing?> FindAsync(string id) =>
        await database.QueryAsync<Line>($"{Lines} where listings.id = @id", new { id }) is [var line] ? ListingOf(line) : null;

    public Task<Submission?> SubmissionAsync(string id) => database.ReadCheckedAsync(
        "select submission as content, submission_checksum as checksum from listings where id = @id and submission is not null",
        id,
        JobRecord.ReadSubmission);

    public Task SetLabelAsync(string id, JobLabel label) => database.ExecuteAsync(
        "update listings set label = @json where id = @id",
        new { id, json = JsonSerializer.Serialize(label, CostintJson.Options) });

    public Task CancelAsync(string id) =>
        database.ExecuteAsync("update listings set cancelled = true where id = @id", new { id });

    /// <summary>Whether anybody has a listing of the job that they have not cancelled.</summary>
    public async Task<bool> IsWantedAsync(string job) =>
        await database.QueryAsync<long>("select 1 from listings where job = @job and not cancelled", new { job }) is not [];

    /// <summary>
    /// Removes a listing if its job has others. The last one goes with the job, which from now on takes no new listing.
    /// </summary>
    public async Task<bool> RemoveUnlessLastAsync(JobListing listing)
    {
        bool isLast = false;
        await database.WriteAsync(async session =>
        {
            await database.LockCatalogAsync(session);
            var keys = new { listing.Id, listing.Job };
            isLast = await session.QueryAsync<long>("select 1 from listings where job = @Job and id <> @Id", keys) is [];
            await session.ExecuteAsync(
                isLast ? "update jobs set spec_hash = null where id = @Job" : "delete from listings where id = @Id", keys);
        });
        return !isLast;
    }

    private static JobListing ListingOf(Line line) => new()
    {
        Id = line.Id,
        Job = line.Job,
        Owner = line.Owner,
        IsCancelled = line.Cancelled,
        JobStatus = (JobStatus)line.Status,
        Networks = line.Networks,
        Submitted = DateTimeOffset.FromUnixTimeMilliseconds(line.Submitted),
        Label = JobDetails.Read<JobLabel>(line.Label),
        Failed = line.Failed,
    };

    private sealed class Line
    {
        public string Id { get; init; } = "";

        public string Job { get; init; } = "";

        public string Owner { get; init; } = "";

        public bool Cancelled { get; init; }

        public int Status { get; init; }

        public int Networks { get; init; }

        public long Submitted { get; init; }

        public string? Label { get; init; }

        public int? Failed { get; init; }
    }
}
