using System.Diagnostics.Metrics;
using System.Net.Sockets;
using Akka.Actor;
using Akka.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Member = Akka.Cluster.Member;

namespace ActorCluster.Cluster;

/// <summary>A process's place in a cluster: its actor system, threads and health. A worker node is no more than this.</summary>
public sealed class ClusterMember : INode
{
    private readonly IHost host;
    private readonly Node node;
    private readonly Meter meter = new(Telemetry.MeterName);
    private volatile bool leaving;

    private ClusterMember(IHost host, Node node)
    {
        this.host = host;
        this.node = node;
        System = Listen(host, node.Settings.Listen);
        Cluster = Akka.Cluster.Cluster.Get(System);
        PublishGauges();
    }

    public Task Stopped => System.WhenTerminated;

    internal IServiceProvider Services => host.Services;

    internal ActorSystem System { get; }

    internal Akka.Cluster.Cluster Cluster { get; }

    /// <summary>Returns once the node listens. It joins in the background: see <see cref="StatusAsync"/>.</summary>
    /// <exception cref="InputException">A setting cannot work, or the database is from a newer version.</exception>
    public static async Task<INode> StartAsync(NodeSettings settings, ILoggerFactory logs, CancellationToken cancellation)
    {
        if (settings.Role == NodeRole.Core)
        {
            return await ClusterHost.StartAsync(settings, logs, cancellation);
        }

        var logger = logs.CreateLogger("Cluster");
        var tls = settings.Tls is { } files ? MutualTls.Load(files, logger) : null;
        var node = new Node(settings, null, new ComputePool(settings.Threads), logger);
        return await JoinAsync(node, logs, AddActors, [], cancellation);

        void AddActors(IServiceCollection services) => services.AddAkka(
            "costint", akka => akka.WithNode(node, tls).WithWorkerActors(node).WithDiscovery(node).WithNodeHealth(node));
    }

    public async Task<HostStatus> StatusAsync(CancellationToken cancellation)
    {
        var health = await Services.GetRequiredService<HealthCheckService>().CheckHealthAsync(cancellation);
        var state = Cluster.State;
        var members = await Task.WhenAll(
            state.Members.Select(member => LoadOfAsync(member, !state.Unreachable.Contains(member), cancellation)));
        string? dead = health.WhyNot(NodeHealth.Live);
        return leaving
            ? new HostStatus(null, "The node is leaving.", [.. members])
            : new HostStatus(dead, dead ?? health.WhyNot(NodeHealth.Ready), [.. members]);
    }

    /// <summary>Hands any coordinators over and leaves. The others take its units.</summary>
    public async ValueTask DisposeAsync()
    {
        leaving = true;
        await Task.WhenAny(host.StopAsync(), Stopped, Task.Delay(TimeSpan.FromSeconds(40)));
        node.Pool.Dispose();
        meter.Dispose();
    }

    /// <param name="add">Adds the node's actors, and whatever runs beside them.</param>
    /// <param name="lately">Core nodes to try besides those of the settings.</param>
    internal static async Task<ClusterMember> JoinAsync(
        Node node, ILoggerFactory logs, Action<IServiceCollection> add, List<HostAndPort> lately, CancellationToken cancellation)
    {
        // An empty builder reads no variable and no settings file.
        var builder = Host.CreateEmptyApplicationBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Services.AddSingleton(logs).AddSingleton<IHostLifetime, NoSignals>().AddSingleton(node).AddHealthChecks();
        add(builder.Services);
        var member = new ClusterMember(builder.Build(), node);
        await member.host.StartAsync(cancellation);
        await Joining.JoinAsync(member.System, node.Settings, lately);
        return member;
    }

    private static ActorSystem Listen(IHost host, HostAndPort address)
    {
        try
        {
            return host.Services.GetRequiredService<ActorSystem>();
        }
        catch (Exception error) when (error.GetBaseException() is SocketException cause)
        {
            throw new IOException(
                $"Cannot listen on {address.Host}:{address.Port}: {cause.Message}. Choose another --listen.", error);
        }
    }

    private void PublishGauges()
    {
        var pool = node.Pool;
        Telemetry.UnitsCompleted.Add(0); // So that every series is there from the first scrape.
        meter.CreateObservableGauge(
            "units.queued", () => pool.Load.Queued, description: "Units that wait for a thread of this node");
        meter.CreateObservableGauge("units.running", () => pool.Load.Busy, description: "Units that this node is evaluating");
        meter.CreateObservableGauge(
            "members.up", () => Members.Available(Cluster.State).Count(), description: "Members that are up and reachable");
        meter.CreateObservableGauge(
            "members.unreachable", () => Cluster.State.Unreachable.Count, description: "Members that have gone silent");
    }

    private async Task<MemberLoad> LoadOfAsync(Member member, bool reachable, CancellationToken cancellation)
    {
        var load = new PoolLoad(0, 0, 0);
        try
        {
            if (member.Address == Cluster.SelfAddress)
            {
                load = node.Pool.Load;
            }
            else if (reachable && node.Settings.Role == NodeRole.Core && !Stopped.IsCompleted)
            {
                var keeper = System.ActorSelection(new RootActorPath(member.Address) / "user" / NodeKeeper.Name);
                load = await keeper.Ask<PoolLoad>(new LoadRequest(), TimeSpan.FromSeconds(0.5), cancellation);
            }
        }
        catch (AskTimeoutException)
        {
            // A slow member must not hold up this node's probes. It shows as idle.
        }

        return new MemberLoad(
            Members.NameOf(member.Address), Members.RoleOf(member), member.Status.ToString(), reachable,
            Members.ThreadsOf(member), load.Busy, load.Queued, load.UnitsDone);
    }
}
