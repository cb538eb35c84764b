using Akka.Actor;
using Akka.Cluster;
using Microsoft.Extensions.Hosting;

namespace ActorCluster.Cluster;

/// <summary>Stops a member once a <see cref="CautiousFounder"/> has claimed its database for a new cluster.</summary>
internal sealed class FounderWatch(Node node, FounderRecord record, ActorSystem system) : BackgroundService
{
    public static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        if (node.Settings.Kubernetes is null)
        {
            return;
        }

        var cluster = Akka.Cluster.Cluster.Get(system);
        using var timer = new PeriodicTimer(Interval);
        string? ours = null;
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            string? founder = cluster.SelfMember.Status == MemberStatus.Up ? await TryReadAsync() : null;
            ours ??= founder;
            if (founder is not null && founder != ours)
            {
                node.Logger.Superseded(founder);
                await system.Terminate();
                return;
            }
        }
    }

    // A node that cannot reach the database can do no harm to it.
    private async Task<string?> TryReadAsync()
    {
        try
        {
            return await record.ReadAsync();
        }
        catch (Exception error) when (error is HostUnavailableException or StoreException)
        {
            return null;
        }
    }
}
