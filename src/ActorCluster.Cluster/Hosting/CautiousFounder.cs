using System.Diagnostics;
using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Management.Cluster.Bootstrap;

namespace ActorCluster.Cluster;

/// <summary>Hands the database to <see cref="CautiousFounder"/>, which Akka makes by its name.</summary>
internal sealed class FoundingSetup(FounderRecord founder) : Setup
{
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
            return decision is not JoinSelf || await MayFoundAsync() ? decision : KeepProbing.Instance;
        }
        catch (Exception error) when (error is HostUnavailableException or StoreException)
        {
            return KeepProbing.Instance;
        }
    }

    private async Task<bool> MayFoundAsync()
    {
        if (await database.Founder.ReadAsync() != self)
        {
            await database.Founder.ClaimAsync(self);
            claimed.Restart();
        }

        return claimed.Elapsed >= Notice;
    }
}
