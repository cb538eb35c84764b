using ActorCluster.Jobs;

namespace ActorCluster.Cluster;

/// <summary>All that is kept in a host's database beside the journal.</summary>
/// <param name="database">Where.</param>
/// <param name="warn">Hears of damage that was found, and what is done about it.</param>
internal sealed class Stores(Database database, Action<string> warn) : IWorkerStore
{
    public Database Database { get; } = database;

    public Action<string> Warn { get; } = warn;

    public MatrixStore Matrices { get; } = new(database, warn);

    public ResultStore Results { get; } = new(database, warn);

    public JobCatalog Jobs { get; } = new(database);

    public JobListings Listings { get; } = new(database);

    public UserStore Users { get; } = new(database);

    public JobDetails Details { get; } = new(database);

    public ConsortiumStore Consortia { get; } = new(database);

    public Task<byte[]?> GetBlobAsync(string hash) => Matrices.GetAsync(hash);

    public Task<int> CountTriesAsync(TriesRequest request) => CrashLedger.AnswerAsync(Database, request);

    /// <summary>Lists a job as stopped, once its details are on record.</summary>
    public async Task<JobCommand> EndAsync(JobProgress last, Relist step)
    {
        await Details.EndAsync(last);
        return await TakeAsync(last.Id, step);
    }

    /// <summary>Takes a step of a job's machine that is not the journal's, and returns the command that ends it.</summary>
    public async Task<JobCommand> TakeAsync(string job, StorageStep step)
    {
        if (step is Survey survey)
        {
            return new Surveyed(await Results.LackingAsync(survey.Spec));
        }

        await (step switch
        {
            Store store => Results.PutAsync(job, store.Results),
            Relist relist => Jobs.SetStatusAsync(job, relist.Status),
            Purge => Jobs.DeleteAsync(job),
            _ => throw new ArgumentException($"{step.GetType().Name} is the journal's.", nameof(step)),
        });
        return new StepDone();
    }
}
