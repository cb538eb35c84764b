using System.Diagnostics;
using ActorCluster.Cluster;
using ActorCluster.Formats;
using ActorCluster.Jobs;
using ActorCluster.Reports;
using ActorCluster.Server;

namespace ActorCluster.Cli;

/// <summary>
/// The steps of a run: screen the files, have the actors compute, then write the tables, the tests and the report.
/// </summary>
internal sealed class StudyRun(InputOptions input, AnalysisOptions analysis, int threads)
{
    private readonly Dictionary<string, double> seconds = [];
    private readonly Stopwatch step = Stopwatch.StartNew();

    public ModelOptions? Model { get; init; }

    public StudyPart? Part { get; init; }

    public ImmutableArray<string> Command { get; init; } = [];

    public async Task<int> LocallyAsync(string folder, string? storeFolder, CancellationToken cancellation)
    {
        static string Full(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        storeFolder = storeFolder is null || Full(storeFolder) == Full(folder) ? null : Full(storeFolder);
        using var ownFolder = new FolderLock(folder);
        using var ownStore = storeFolder is null ? null : new FolderLock(storeFolder);
        ResultWriter.CheckFolder(folder);

        await using var host = LocalHost.Open(storeFolder ?? folder, threads);
        var submission = Screen(host, cancellation);
        ResultWriter.WarmUp();
        JobProgress finished;
        using (var display = new ProgressDisplay(submission.Study))
        {
            finished = await host.RunAsync(submission, display.Show, cancellation);
        }

        return Publish(
            folder,
            Record(submission, finished) with { StoreFolder = storeFolder },
            host.Results(submission, finished),
            host.Store,
            cancellation);
    }

    public async Task<int> OnClusterAsync(string folder, ServerConnection connection, CancellationToken cancellation)
    {
        using var ownFolder = new FolderLock(folder);
        ResultWriter.CheckFolder(folder);
        using var matrices = new TemporaryStudyStore();
        var (submission, id) = await SubmitAsync(connection, matrices, cancellation);
        Terminal.Note($"Job {id}");
        JobProgress finished;
        using (var display = new ProgressDisplay(submission.Study))
        {
            finished = await RemoteRun.FollowAsync(connection, id, display.Show, cancellation);
        }

        return Publish(
            folder,
            Record(submission, finished),
            RemoteRun.Results(connection, id, submission, cancellation),
            matrices,
            cancellation);
    }

    public async Task<int> DetachAsync(ServerConnection connection, CancellationToken cancellation)
    {
        using var matrices = new TemporaryStudyStore();
        var (_, id) = await SubmitAsync(connection, matrices, cancellation);
        Terminal.Note($"Get the results with 'costint fetch {id} --out DIR'"
            + (Model is null ? "." : ", and fit the model with 'costint compare DIR'."));
        Terminal.Line(id);
        return ExitCode.Done;
    }

    private async Task<(Submission, string Id)> SubmitAsync(
        ServerConnection connection, IStudyStore matrices, CancellationToken cancellation)
    {
        await RemoteRun.CheckAsync(connection, cancellation);
        var submission = Screen(matrices, cancellation);
        return (submission, await RemoteRun.SubmitAsync(connection, submission, matrices, cancellation));
    }

    private Submission Screen(LocalHost host, CancellationToken cancellation)
    {
        try
        {
            return Screen(host.Store, cancellation);
        }
        catch (Exception error) when (error is InputException or Statistics.ModelException)
        {
            host.DiscardIfNew();
            throw;
        }
    }

    private Submission Screen(IStudyStore store, CancellationToken cancellation)
    {
        var study = StudyLoader.Load(input, store, threads, cancellation);
        StudySummary.Print(study);
        if (Model is not null)
        {
            Comparison.Validate(study, Model);
        }

        if (FrameHistory.Update(store, study) is { } change)
        {
            Terminal.Warnings([change]);
        }

        Lap("reading");
        return new Submission(Part?.Of(study) ?? study, analysis);
    }

    private RunRecord Record(Submission submission, JobProgress finished)
    {
        Lap("computing");
        return new RunRecord(submission.Study, analysis)
        {
            Input = input,
            Command = Command,
            Part = Part?.ToString(),
            Seconds = seconds,
            NetworksReused = finished.NetworksReused,
        };
    }

    private int Publish(
        string folder, RunRecord run, IEnumerable<NetworkResult> results, IStudyStore matrices, CancellationToken cancellation)
    {
        var summary = ResultWriter.Write(folder, run, results.Select(result =>
        {
            cancellation.ThrowIfCancellationRequested();
            return result;
        }));
        RunSummaryTable.Print(summary);
        try
        {
            if (Model is not null)
            {
                Terminal.Line();
                ComparisonSummary.Print(
                    Comparison.Run(folder, Model with { Seed = analysis.Seed, Threads = threads }, cancellation));
            }
        }
        finally
        {
            // The tables deserve their report even if the model could not be fitted.
            bool hasReport = summary.WasUpToDate && Model is null && HtmlReport.IsNewerThanTables(folder);
            if (!hasReport && !cancellation.IsCancellationRequested)
            {
                ReportUpdate.Write(folder, matrices.GetBlob);
            }
        }

        return summary.Failures.IsEmpty ? ExitCode.Done : ExitCode.Failed;
    }

    private void Lap(string name)
    {
        seconds[name] = step.Elapsed.TotalSeconds;
        step.Restart();
    }
}
