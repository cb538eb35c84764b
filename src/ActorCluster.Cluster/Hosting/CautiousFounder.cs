using System.Diagnostics;
using System.Net.Sockets;
using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Event;
using Akka.Management.Cluster.Bootstrap;

namespace ActorCluster.Cluster;

/// <summary>Hands the database to <see cref="CautiousFounder"/>, which Akka makes by its name.</summary>
internal sealed class FoundingSetup(NodeRoster roster, FounderRecord founder) : Setup
{
    public NodeRoster Roster => roster;

    public FounderRecord Founder => founder;
}

/// <summary>
/// Decides whether a pod founds a cluster. Akka's rule looks only at the pods that Kubernetes lists, which leaves out those being
/// deleted, though they may run on: for a minute in an upgrade, and for ever on a machine that is cut off. They share the
/// database, so a founder claims that first, and waits for them to see the claim and stop.
/// </summary>
internal sealed class CautiousFounder(ActorSystem system, ClusterBootstrapSettings settings)
    : LowestAddressJoinDecider(system, settings)
{
    private static readonly TimeSpan Notice = 3 * FounderWatch.Interval;

    private readonly FoundingSetup database = system.Settings.Setup.Get<FoundingSetup>().Value;
    private readonly string self = Akka.Cluster.Cluster.Get(system).SelfUniqueAddress.ToString();
    private readonly Stopwatch claimed = new();

    public override async Task<IJoinDecision> Decide(SeedNodesInformation info)
    {
        var decision = await base.Decide(info);
        try
        {
            return decision is not JoinSelf || await MayFoundAsync(info) ? decision : KeepProbing.Instance;
        }
        catch (Exception error) when (error is HostUnavailableException or StoreException)
        {
            return KeepProbing.Instance;
        }
    }

    private static async Task<bool> AcceptsConnectionsAsync(HostAndPort node)
    {
        using var client = new TcpClient();
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(1));
        try
        {
            await client.ConnectAsync(node.Host, node.Port, patience.Token);
            return true;
        }
        catch (Exception error) when (error is SocketException or OperationCanceledException)
        {
            return false;
        }
    }

    private async Task<bool> MayFoundAsync(SeedNodesInformation info)
    {
        if (await database.Founder.ReadAsync() != self)
        {
            await database.Founder.ClaimAsync(self);
            claimed.Restart();
        }

        if (claimed.Elapsed < Notice)
        {
            return false;
        }

        // Nodes of release 1 know nothing of claims.
        var hidden = (await database.Roster.LatelyAsync()).FindAll(node => info.ContactPoints.All(pod => pod.Host != node.Host));
        bool[] running = await Task.WhenAll(hidden.Select(AcceptsConnectionsAsync));
        if (Array.IndexOf(running, true) is >= 0 and var first)
        {
            Log.Info("No cluster is founded while {0}, which has used this database, still runs.", hidden[first].Host);
            return false;
        }

        return true;
    }
}
