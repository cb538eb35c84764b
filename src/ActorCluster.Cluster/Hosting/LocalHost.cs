using System.Collections.Concurrent;
using ActorCluster.Jobs;

namespace ActorCluster.Cluster;

/// <summary>The actors in one process, with no remoting or socket, on SQLite in a folder.</summary>
public sealed class LocalHost : JobHost
{
    /// <summary>The store's file in its folder.</summary>
    public const string FileName = "costint.db";

    private readonly TaskCompletionSource<Exception> fault = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly ComputePool pool;
    private readonly SqliteDatabase database;
    private readonly ScreeningStore screening;
    private readonly Lazy<Task<JobActors>> actors;
    private bool discarding;

    private LocalHost(SqliteDatabase database, int threads, Action<string> warn)
        : base(new Stores(database, warn))
    {
        this.database = database;
        screening = new ScreeningStore(database, Stores);
        pool = new ComputePool(threads);
        actors = new(() => Task.Run(() => LocalActors.Start(Stores, pool, (_, cause) => fault.TrySetResult(cause))));
    }

    /// <summary>Where screening leaves the study's matrices.</summary>
    public IStudyStore Store => screening;

    public override Task Stopped => field ??= WaitUntilStopped();

    private protected override Task<JobActors> Actors => actors.Value;

    /// <summary>The caller must have the folder to itself.</summary>
    /// <param name="folder">Where the store is, or is to be.</param>
    /// <param name="threads">For the work.</param>
    /// <param name="warn">Hears, once for each kind and on any thread, of damage that is being repaired.</param>
    /// <exception cref="InputException">The folder's store is damaged beyond repair, or from a newer version.</exception>
    public static LocalHost Open(string folder, int threads, Action<string>? warn = null)
    {
        var host = OpenStore(folder, threads, warn);
        host.StartActors();
        return host;
    }

    /// <summary>The same without starting the actors, which a <see cref="ShortJob"/> then never does.</summary>
    public static LocalHost OpenStore(string folder, int threads, Action<string>? warn = null)
    {
        var database = new SqliteDatabase(Path.Combine(Directory.CreateDirectory(folder).FullName, FileName));
        try
        {
            database.PrepareAsync().GetAwaiter().GetResult();
            return new LocalHost(database, threads, Once(warn));
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    /// <summary>Starting takes a while, and the study can be read meanwhile.</summary>
    public void StartActors() => _ = Actors;

    /// <summary>
    /// Runs all that a command does with the store, from reading its files on. If the store turns out to have lost a matrix,
    /// that is done once more, and every file is then read anew.
    /// </summary>
    public async Task<T> RepairingAsync<T>(Func<Task<T>> command)
    {
        try
        {
            var outcome = await command();
            if (!Stores.Matrices.HasLost)
            {
                return outcome;
            }
        }
        catch (Exception error) when (Stores.Matrices.HasLost && error is not OperationCanceledException)
        {
            // Whatever needed the matrix failed in its own way.
        }

        Stores.Warn("The store has lost a matrix, so the study's files are read again.");
        await screening.ForgetNotesAsync();
        await Stores.Matrices.ScrubAsync();
        return await command();
    }

    /// <summary>Erases subjects who left the study from a store that an earlier run left, and this one does not use.</summary>
    public static async Task ForgetAllButAsync(string folder, Study study)
    {
        if (File.Exists(Path.Combine(folder, FileName)))
        {
            await using var host = OpenStore(folder, threads: 1);
            host.Store.ForgetAllBut(study);
        }
    }

    /// <summary>Lets units read another store's blobs too, which need then never be written to this one.</summary>
    public void Borrow(IStudyStore blobs) => Stores.Matrices.Lender = blobs;

    /// <summary>Submits a job, or takes it up where it stopped, and follows it to its end.</summary>
    public Task<JobProgress> RunAsync(Submission submission, Action<JobProgress> show, CancellationToken cancellation) =>
        RunAsync(new JobPlan(submission).Spec, show, cancellation);

    /// <summary>The same for any work.</summary>
    public async Task<JobProgress> RunAsync(JobSpec work, Action<JobProgress> show, CancellationToken cancellation)
    {
        screening.Flush();
        var unstored = await Stores.Matrices.MissingAsync(work.Inputs);
        if (Stores.Matrices.Lender is null && unstored.Count > 0)
        {
            Stores.Matrices.NoteLoss();
            throw database.Damaged("it has lost a matrix");
        }

        var job = JobRecord.Of(work);
        bool isShort = !actors.IsValueCreated && ShortJob.Suits(work);
        var progress = isShort ? await new ShortJob(job, Stores, pool).TryRunAsync(cancellation) : null;
        progress ??= await SubmitAsync(job, cancellation);
        show(progress);
        if (progress.Status == JobStatus.Running)
        {
            await foreach (var pushed in WatchAsync(progress.Id, cancellation))
            {
                show(progress = pushed);
            }
        }

        // Such networks have not truly failed, and no table should say so.
        if (progress.NetworksFailed > 0 && Stores.Matrices.HasLost)
        {
            throw database.Damaged("it has lost a matrix");
        }

        return progress;
    }

    /// <summary>
    /// For a run that was refused: a store that this host made is deleted with it, so that nothing is left behind.
    /// </summary>
    public void DiscardIfNew() => discarding = database.IsNew;

    public override Task<HostStatus> StatusAsync(CancellationToken cancellation)
    {
        string? broken = fault.Task.IsCompleted ? fault.Task.Result.Message : null;
        var load = pool.Load;
        var member = new MemberLoad(
            LocalActors.OnlyLane, NodeRole.Core, "Up", true, pool.Threads, load.Busy, load.Queued, load.UnitsDone);
        return Task.FromResult(new HostStatus(broken, broken, [member]));
    }

    public override async ValueTask DisposeAsync()
    {
        pool.Dispose();
        if (actors.IsValueCreated)
        {
            await StopActorsAsync();
        }

        if (discarding)
        {
            database.Delete();
            return;
        }

        try
        {
            // What an interrupted screening has read need not be read again.
            screening.Flush();
        }
        catch (Exception error) when (error is HostUnavailableException or StoreException)
        {
            // The run has reported this fault already, or no longer needs the store.
        }

        database.Dispose();
    }

    // No message is lost within a process, so only a fault keeps an answer away.
    private protected override async Task<JobAnswer> WaitForAsync(Task<JobAnswer> answer, TimeSpan timeout)
    {
        if (await Task.WhenAny(fault.Task, answer) != answer)
        {
            throw await fault.Task;
        }

        return await answer;
    }

    private static Action<string> Once(Action<string>? warn)
    {
        var said = new ConcurrentDictionary<string, bool>();
        return warning => (said.TryAdd(warning, true) ? warn : null)?.Invoke(warning);
    }

    private async Task StopActorsAsync() => await (await Actors).System.Terminate();

    private async Task WaitUntilStopped() => await (await Actors).System.WhenTerminated;
}
