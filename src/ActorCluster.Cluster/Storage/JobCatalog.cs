using ActorCluster.Jobs;

namespace ActorCluster.Cluster;

/// <summary>
/// The jobs that a host knows. The journal holds their truth; the status here is for lists, and for waking them.
/// </summary>
internal sealed class JobCatalog(Database database)
{
    public static string JournalOf(string id) => $"job-{id}";

    public void Add(JobRecord job, DateTimeOffset now) => database.Write(session =>
    {
        session.Execute(
            "insert into jobs values (@p0, @p1, @p2, @p3, @p4, @p5) on conflict do nothing",
            job.Id, (int)JobStatus.Running, job.Spec.Networks.Length, now.ToUnixTimeMilliseconds(),
            job.SpecBytes, job.SubmissionBytes);
        session.InsertNew(
            "job_matrices", job.HoldsBlobs ? job.Matrices.Select(matrix => new object[] { job.Id, matrix }) : []);
    });

    public bool Has(string id) => database.Query("select 1 from jobs where id = @p0", [id], _ => true).Count > 0;

    public JobSpec? Spec(string id) =>
        database.Query(
            "select spec from jobs where id = @p0",
            [id],
            row => Proto.JobSpec.Parser.ParseFrom((byte[])row[0]).FromWire()).FirstOrDefault();

    public Submission? Submission(string id) => database
        .Query(
            "select submission from jobs where id = @p0 and submission is not null",
            [id],
            row => JobRecord.ReadSubmission((byte[])row[0]))
        .FirstOrDefault();

    public void SetStatus(string id, JobStatus status) =>
        database.Execute("update jobs set status = @p1 where id = @p0 and status <> @p1", id, (int)status);

    public List<JobListing> List() => database.Query(
        "select id, status, networks, submitted from jobs order by submitted desc, id",
        [],
        row => new JobListing(
            row.GetString(0),
            (JobStatus)row.GetInt32(1),
            row.GetInt32(2),
            DateTimeOffset.FromUnixTimeMilliseconds(row.GetInt64(3))));

    public List<string> Unfinished() =>
        database.Query("select id from jobs where status = @p0", [(int)JobStatus.Running], row => row.GetString(0));

    /// <summary>Removes a job and its journal, with the matrices and results that no other job holds.</summary>
    public void Delete(string id) => database.Write(session =>
    {
        const string OnlyIts = """
            select matrix from job_matrices mine where job = @p0
            and not exists (select 1 from job_matrices other where other.matrix = mine.matrix and other.job <> @p0)
            """;
        session.Execute($"delete from results where matrix in ({OnlyIts})", id);
        session.Execute($"delete from blobs where hash in ({OnlyIts})", id);
        session.Execute("delete from job_matrices where job = @p0", id);
        session.Execute("delete from tries where job = @p0", id);
        session.Execute("delete from journal where persistence_id = @p0", JournalOf(id));
        session.Execute("delete from snapshot where persistence_id = @p0", JournalOf(id));
        session.Execute("delete from jobs where id = @p0", id);
    });
}
