using Microsoft.Extensions.Hosting;

namespace ActorCluster.Cluster;

/// <summary>The default lifetime stops a host at SIGTERM, but a node's parts must stop in an order of its own.</summary>
public sealed class NoSignals : IHostLifetime
{
    public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
