using ActorCluster.Cluster;

namespace ActorCluster.Server;

/// <summary>
/// The job host as requests see it. HTTP is up before it has started and until it has left, so that probes are answered.
/// </summary>
internal sealed class HostSlot : IDisposable
{
    private readonly CancellationTokenSource leaving = new();
    private volatile INode? node;

    public bool IsLeaving => leaving.IsCancellationRequested;

    public CancellationToken Leaving => leaving.Token;

    public INode Node => IsLeaving ? throw LeavingFault()
        : node ?? throw new HostUnavailableException("This node is starting: it waits for its database or its cluster.");

    /// <summary>A worker has none, and serves no route that asks for it.</summary>
    public IJobHost Host => (IJobHost)Node;

    public static HostUnavailableException LeavingFault() => new("This node is leaving the cluster.");

    /// <summary>
    /// Runs work that blocks or computes on a thread of its own. On the pool it would starve the cluster's heartbeats.
    /// </summary>
    public Task<T> OffPool<T>(Func<IJobHost, T> work) =>
        Task.Factory.StartNew(() => work(Host), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    public void Fill(INode started) => node = started;

    public void Leave() => leaving.Cancel();

    public void Dispose() => leaving.Dispose();
}
