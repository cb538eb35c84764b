using System.Diagnostics;
using ActorCluster.Client;
using ActorCluster.Cluster;
using ActorCluster.Formats;
using ActorCluster.Jobs;
using ActorCluster.Statistics;

namespace ActorCluster.Workflows;

/// <summary>Screens the files, has the actors compute, then writes the tables, the tests and the report.</summary>
/// <param name="plan">A model without a formula adds to the protocol's, which a run checks and does not fit.</param>
public sealed class RunWorkflow(Plan plan, WorkflowContext context)
{
    /// <summary>More files than this are likely to be a job for the actors.</summary>
    private const int FewFiles = 16;

    private readonly Dictionary<string, double> seconds = [];
    private readonly Stopwatch step = Stopwatch.StartNew();

    /// <summary>The protocol that the options came from. The folder keeps its model for later commands.</summary>
    public Protocol? Protocol { get; init; }

    public StudyPart? Part { get; init; }

    /// <summary>What a cluster's lists call the job. Null is its input's name.</summary>
    public string? Name { get; init; }

    private Agreement? Agreed => ProtocolCheck.Split(Protocol, plan.Model).Agreement;

    private ModelOptions? Fitted => ProtocolCheck.Split(Protocol, plan.Model).Fitted;

    /// <param name="storeFolder">Where the database goes. Null is the result folder.</param>
    public async Task<RunSummary> LocallyAsync(string folder, string? storeFolder = null)
    {
        ResultWriter.WarmUp();
        storeFolder = storeFolder is null || Folders.Same(storeFolder, folder)
            ? null
            : Path.TrimEndingDirectorySeparator(Path.GetFullPath(storeFolder));
        using var ownFolder = FolderLock.ToWrite(folder);
        using var ownStore = storeFolder is null ? null : FolderLock.ToWrite(storeFolder);
        CheckFolder(folder);
        await using var host = LocalHost.OpenStore(storeFolder ?? folder, context.Threads, context.Warn);
        var published = await host.RepairingAsync(() =>
        {
            var submission = Prepare(Screen(host), host.Store);
            return ComputeAsync(host, submission, folder, storeFolder);
        });
        return published.Summary;
    }

    public async Task<RunSummary> OnClusterAsync(string folder, ServerConnection connection)
    {
        using var ownFolder = FolderLock.ToWrite(folder);
        CheckFolder(folder);
        await ReachAsync(connection);
        using var matrices = new TemporaryStudyStore();
        var submission = Prepare(Screen(matrices), matrices);
        var published = await ComputeAsync(connection, submission, matrices, folder);
        return published.Summary;
    }

    /// <summary>Leaves the job on the cluster, and returns its id.</summary>
    public async Task<string> DetachAsync(ServerConnection connection)
    {
        await ReachAsync(connection);
        using var matrices = new TemporaryStudyStore();
        var submission = Prepare(Screen(matrices), matrices);
        var job = await SubmitAsync(connection, submission, matrices);
        context.Note($"Get the results with 'costint fetch {job.Id} --out DIR'.");
        return job.Id;
    }

    /// <summary>Refuses, before any work, a folder in which the run would overwrite a user's file.</summary>
    internal void CheckFolder(string folder) => Publication.Check(folder, plan.Analysis, Fitted, plan.Input.Systems is not null);

    /// <summary>Reads the whole study into the store, and holds it against the protocol and the model.</summary>
    internal Study Screen(IStudyStore store, Action<WorkflowEvent>? hear = null)
    {
        SubmissionRules.CheckSystems(plan.Analysis, plan.Input.Systems is not null);
        var listener = context with { Tell = context.Tell + hear };
        var study = Screening.Load(plan.Input, store, listener, keepSeries: !plan.Analysis.NoEqualNoise);
        SubmissionRules.CheckCoordinates(plan.Analysis, study.Regions);
        context.Tell(new StudyScreened(study));
        ProtocolCheck.Run(study, Protocol, Agreed, context);
        if (Fitted is not null)
        {
            // A model that cannot be fitted is refused before any computing.
            StudyModel.Of(study, Fitted);
        }

        return study;
    }

    /// <summary>The job for a screened study, or for its part.</summary>
    internal Submission Prepare(Study study, IStudyStore store)
    {
        if (FrameHistory.Update(store, study) is { } change)
        {
            context.Warn(change);
        }

        var withSite = plan.Model?.Site is null ? plan with { Model = Agreed?.Model } : plan;
        var measured = NoiseStep.Apply(study, withSite, store, Part, context);
        store.ForgetAllBut(study);
        Lap("reading");
        return new Submission(measured, plan.Analysis)
        {
            Input = plan.Input,
            Model = Fitted,
            Protocol = Agreed,
            Part = Part?.ToString(),
            Labels = context.Labels is { } labels ? [.. labels.All] : null,
            Command = [.. RunWords()],
        };
    }

    /// <summary>Computes here and writes the folder, for a caller that has locked and checked it.</summary>
    /// <param name="storeFolder">Where the host's database is. Null is the result folder.</param>
    internal async Task<PublishedRun> ComputeAsync(
        LocalHost host, Submission submission, string folder, string? storeFolder = null)
    {
        if (storeFolder is not null)
        {
            await LocalHost.ForgetAllButAsync(folder, submission.Study);
        }

        var finished = await host.RunAsync(submission, new JobWatcher(submission.Study, context).Show, context.Cancellation);
        var run = Record(submission, finished) with { StoreFolder = storeFolder };
        var results = host.Results(submission, finished);
        return Publication.Publish(folder, run, results, Fitted, host.Store.GetBlob, context with { StoreFolder = storeFolder });
    }

    /// <summary>The same on a cluster.</summary>
    internal async Task<PublishedRun> ComputeAsync(
        ServerConnection connection, Submission submission, IStudyStore matrices, string folder)
    {
        var job = await SubmitAsync(connection, submission, matrices);
        context.Note($"Job {job.Id}");
        await LocalHost.ForgetAllButAsync(folder, submission.Study);
        var run = Record(submission, await job.FollowAsync());
        return Publication.Publish(folder, run, job.Results(), Fitted, matrices.GetBlob, context with { Server = connection });
    }

    // Finds a wrong address or token before any file is read.
    private async Task ReachAsync(ServerConnection connection) =>
        await new JobClient(connection).ClusterAsync(context.Cancellation);

    private Task<RemoteJob> SubmitAsync(ServerConnection connection, Submission submission, IStudyStore matrices)
    {
        JobLabel Label(string id) => JobLabels.Of(Name ?? JobLabel.DefaultName(JobLabels.NameOf(plan.Input), id), context);
        return RemoteJob.SubmitAsync(new JobClient(connection), submission, Label, matrices, context);
    }

    /// <summary>The same into a host's store, of which a refused study leaves nothing behind.</summary>
    internal Study Screen(LocalHost host)
    {
        void StartIfMany(WorkflowEvent happened)
        {
            if (happened is StageProgress { Things: "files", Total: > FewFiles })
            {
                host.StartActors();
            }
        }

        try
        {
            return Screen(host.Store, StartIfMany);
        }
        catch (Exception error) when (error is InputException or ModelException)
        {
            host.DiscardIfNew();
            throw;
        }
    }

    private RunRecord Record(Submission submission, JobProgress finished)
    {
        Lap("computing");
        return Publication.RecordOf(submission, finished) with { Command = context.Command, Seconds = seconds };
    }

    // These come from the plan and not from what was typed, so that the same question in other words is the same job.
    private IEnumerable<string> RunWords()
    {
        string[] Typed(string option) => [.. context.Command.SkipWhile(word => word != option).Take(2)];
        var costs = PlanOptions.Measuring.Named("--costs").Single();
        var fromAnywhere = PlanOptions.All
            .Where(option => option.Value == OptionValue.FilePath && option.IsSetIn(plan))
            .Aggregate(plan, (changed, option) => changed.With(option, Path.GetFullPath(option.TextIn(plan))));
        return
        [
            "run", .. plan.Input.Inputs.Select(Path.GetFullPath),
            .. costs.WordsIn(plan), .. fromAnywhere.Words(PlanOptions.OfRun.Except([costs])),
            .. Typed("--protocol"), .. Typed("--part"), .. Typed("--labels"),
        ];
    }

    private void Lap(string name)
    {
        seconds[name] = step.Elapsed.TotalSeconds;
        step.Restart();
    }
}
