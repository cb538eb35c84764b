using System.Diagnostics;
using ActorCluster.Formats;
using ActorCluster.Jobs;
using Akka.Actor;

namespace ActorCluster.Cluster;

/// <summary>The actors in one process, with no remoting or socket, on SQLite in a folder.</summary>
public sealed class LocalHost : JobHost
{
    /// <summary>The store's file in its folder.</summary>
    public const string FileName = "costint.db";

    private const string OnlyLane = "local";
    private const string Settings = """
        akka.loglevel = off
        akka.loggers = []
        akka.persistence.journal.sql.parallelism = 1
        """;

    private readonly TaskCompletionSource<Exception> fault = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly ComputePool pool;
    private readonly Task<(ActorSystem System, IActorRef Coordinators)> actors;
    private readonly SqliteDatabase database;
    private bool discarding;

    private LocalHost(SqliteDatabase database, int threads)
        : base(new Stores(database))
    {
        this.database = database;

        // Starting takes a while, and the study can be read meanwhile.
        pool = new ComputePool(threads);
        actors = Task.Run(Start);
        Stopped = WaitUntilStopped();
    }

    /// <summary>Where screening leaves the study's matrices.</summary>
    public IStudyStore Store => Stores.Matrices;

    public override Task Stopped { get; }

    /// <summary>The caller must have the folder to itself: see <see cref="FolderLock"/>.</summary>
    /// <exception cref="InputException">The folder's store is damaged, or from a newer version.</exception>
    public static LocalHost Open(string folder, int threads)
    {
        var database = new SqliteDatabase(Path.Combine(Directory.CreateDirectory(folder).FullName, FileName));
        try
        {
            database.Prepare();
            return new LocalHost(database, threads);
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    /// <summary>Submits a job, or takes it up where it stopped, and follows it to its end.</summary>
    public Task<JobProgress> RunAsync(Submission submission, Action<JobProgress> show, CancellationToken cancellation) =>
        RunAsync(new JobPlan(submission).Spec, show, cancellation);

    /// <summary>The same for any work.</summary>
    public async Task<JobProgress> RunAsync(JobSpec work, Action<JobProgress> show, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        var progress = await SubmitAsync(JobRecord.Of(work), cancellation);
        while (progress.Status == JobStatus.Running)
        {
            show(progress);

            // Often enough that neither a short run nor the end of a long one waits on it.
            double pause = Math.Min(clock.Elapsed.TotalSeconds / 50, (progress.SecondsLeft ?? 1) / 4);
            await Task.Delay(TimeSpan.FromSeconds(Math.Clamp(pause, 0.005, 0.2)), cancellation);
            progress = (await AskAsync(new JobRequest(progress.Id, JobVerb.Progress), cancellation)).Progress!;
        }

        show(progress);
        return progress;
    }

    /// <summary>
    /// For a run that was refused: a store that this host made is deleted with it, so that nothing is left behind.
    /// </summary>
    public void DiscardIfNew() => discarding = database.IsNew;

    public override Task<HostStatus> StatusAsync(CancellationToken cancellation)
    {
        string? broken = fault.Task.IsCompleted ? database.Explain(fault.Task.Result) : null;
        var load = pool.Load;
        var member = new MemberLoad(OnlyLane, "Up", true, pool.Threads, load.Busy, load.Queued, load.UnitsDone);
        return Task.FromResult(new HostStatus(broken, broken, [member]));
    }

    public override async ValueTask DisposeAsync()
    {
        pool.Dispose();
        await (await actors).System.Terminate();
        if (discarding)
        {
            database.Delete();
            return;
        }

        try
        {
            // What an interrupted screening has read need not be read again.
            Stores.Matrices.Flush();
        }
        catch (HostUnavailableException)
        {
            // The run has reported this fault already, or no longer needs the store.
        }

        database.Dispose();
    }

    private protected override async Task<JobReply> AskAsync(JobRequest request, CancellationToken cancellation)
    {
        var reply = (await actors).Coordinators.Ask<JobReply>(request, cancellation);
        if (await Task.WhenAny(reply, fault.Task) == reply)
        {
            return await reply;
        }

        var cause = await fault.Task;
        throw cause as HostUnavailableException ?? new HostUnavailableException(database.Explain(cause), cause);
    }

    private (ActorSystem, IActorRef) Start()
    {
        var system = ActorSystem.Create("costint", ActorConfig.For(database, Settings));
        var worker = Producer.Of(() => new SubjectWorker(Stores, pool, countsCrashes: false));
        var workers = system.ActorOf(
            Producer.Of(() => new LocalRegion(order => ((WorkOrder)order).Worker, _ => worker)), "workers");
        ImmutableArray<Lane> lanes = [new Lane(OnlyLane, pool.Threads)];
        var context = new CoordinatorContext(Stores, workers, () => lanes, (_, cause) => fault.TrySetResult(cause));
        var coordinators = Producer.Of(() => new LocalRegion(
            request => ((JobRequest)request).Job, id => Producer.Of(() => new JobCoordinator(id, context))));
        Akka.Persistence.Persistence.Instance.Apply(system).JournalFor("");
        return (system, system.ActorOf(coordinators, "coordinators"));
    }

    private async Task WaitUntilStopped() => await (await actors).System.WhenTerminated;
}
