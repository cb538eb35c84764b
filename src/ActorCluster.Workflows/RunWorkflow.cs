using System.Diagnostics;
using ActorCluster.Client;
using ActorCluster.Cluster;
using ActorCluster.Formats;
using ActorCluster.Jobs;
using ActorCluster.Statistics;

namespace ActorCluster.Workflows;

/// <summary>Screens the files, has the actors compute, then writes the tables, the tests and the report.</summary>
public sealed class RunWorkflow(InputOptions input, AnalysisOptions analysis, WorkflowContext context)
{
    private readonly Dictionary<string, double> seconds = [];
    private readonly Stopwatch step = Stopwatch.StartNew();

    /// <summary>Without a formula, it adds to the protocol's model, which a run checks and does not fit.</summary>
    public ModelOptions? Model { get; init; }

    /// <summary>The protocol that the options came from. The folder keeps its model for later commands.</summary>
    public Protocol? Protocol { get; init; }

    public StudyPart? Part { get; init; }

    /// <summary>What a cluster's lists call the job. Null is its input's name.</summary>
    public string? Name { get; init; }

    private Agreement? Agreed => ProtocolCheck.Split(Protocol, Model).Agreement;

    private ModelOptions? Fitted => ProtocolCheck.Split(Protocol, Model).Fitted;

    /// <param name="storeFolder">Where the database goes. Null is the result folder.</param>
    public async Task<RunSummary> LocallyAsync(string folder, string? storeFolder = null)
    {
        storeFolder = storeFolder is null || Folders.Same(storeFolder, folder)
            ? null
            : Path.TrimEndingDirectorySeparator(Path.GetFullPath(storeFolder));
        using var ownFolder = FolderLock.ToWrite(folder);
        using var ownStore = storeFolder is null ? null : FolderLock.ToWrite(storeFolder);
        Publication.Check(folder, analysis, Fitted, input.Systems is not null);
        await using var host = LocalHost.Open(storeFolder ?? folder, context.Threads, context.Warn);
        return await host.MendingAsync(async () =>
        {
            var submission = Screen(host);
            ResultWriter.WarmUp();
            var finished = await host.RunAsync(submission, new JobWatcher(submission.Study, context).Show, context.Cancellation);
            var run = Record(submission, finished) with { StoreFolder = storeFolder };
            return Publication.Publish(
                folder, run, host.Results(submission, finished), Fitted, host.Store.GetBlob,
                context with { StoreFolder = storeFolder });
        });
    }

    public async Task<RunSummary> OnClusterAsync(string folder, ServerConnection connection)
    {
        using var ownFolder = FolderLock.ToWrite(folder);
        Publication.Check(folder, analysis, Fitted, input.Systems is not null);
        using var matrices = new TemporaryStudyStore();
        var job = await SubmitAsync(connection, matrices);
        context.Note($"Job {job.Id}");
        var finished = await job.FollowAsync();
        var run = Record(job.Submission, finished);
        return Publication.Publish(folder, run, job.Results(), Fitted, matrices.GetBlob, context with { Server = connection });
    }

    /// <summary>Leaves the job on the cluster, and returns its id.</summary>
    public async Task<string> DetachAsync(ServerConnection connection)
    {
        using var matrices = new TemporaryStudyStore();
        var job = await SubmitAsync(connection, matrices);
        context.Note($"Get the results with 'costint fetch {job.Id} --out DIR'.");
        return job.Id;
    }

    private async Task<RemoteJob> SubmitAsync(ServerConnection connection, IStudyStore matrices)
    {
        // Finds a wrong address or token before any file is read.
        var client = new JobClient(connection);
        await client.ClusterAsync(context.Cancellation);
        var submission = Screen(matrices) with { Model = Fitted, Protocol = Agreed?.Model is null ? null : Agreed };
        var label = JobLabels.Of(Name ?? JobLabels.NameOf(input), context);
        return await RemoteJob.SubmitAsync(client, submission, label, matrices, context);
    }

    private Submission Screen(LocalHost host)
    {
        try
        {
            return Screen(host.Store);
        }
        catch (Exception error) when (error is InputException or ModelException)
        {
            host.DiscardIfNew();
            throw;
        }
    }

    private Submission Screen(IStudyStore store)
    {
        SubmissionRules.CheckSystems(analysis, input.Systems is not null);
        var study = Screening.Load(input, store, context);
        context.Tell(new StudyScreened(study));
        ProtocolCheck.Run(study, Protocol, Agreed, context);
        if (Fitted is not null)
        {
            // A model that cannot be fitted is refused before any computing.
            StudyModel.Of(study, Fitted);
        }

        if (FrameHistory.Update(store, study) is { } change)
        {
            context.Warn(change);
        }

        var submission = new Submission(Part?.Of(study) ?? study, analysis);
        Lap("reading");
        return submission;
    }

    private RunRecord Record(Submission submission, JobProgress finished)
    {
        Lap("computing");
        return RunRecord.Of(submission, finished) with
        {
            Input = input,
            Protocol = Agreed,
            Command = context.Command,
            Part = Part?.ToString(),
            Seconds = seconds,
        };
    }

    private void Lap(string name)
    {
        seconds[name] = step.Elapsed.TotalSeconds;
        step.Restart();
    }
}
