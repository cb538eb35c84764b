using System.Diagnostics;
using System.Diagnostics.Metrics;
using Akka.Actor;
using Akka.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Member = Akka.Cluster.Member;
using MemberStatus = Akka.Cluster.MemberStatus;

namespace ActorCluster.Cluster;

/// <summary>One node of a cluster: the actors of a local run, sharded, on PostgreSQL.</summary>
public sealed class ClusterHost : JobHost
{
    private readonly IHost host;
    private readonly Node node;
    private readonly ActorSystem system;
    private readonly Akka.Cluster.Cluster cluster;
    private readonly Meter meter = new(Telemetry.MeterName);
    private readonly FreezeWatch freezes = new();
    private volatile bool leaving;

    private ClusterHost(IHost host, Node node)
        : base(node.Stores)
    {
        this.host = host;
        this.node = node;
        system = host.Services.GetRequiredService<ActorSystem>();
        cluster = Akka.Cluster.Cluster.Get(system);
        var registry = ActorRegistry.For(system);
        Actors = Task.FromResult(new JobActors(system, registry.Get<JobCoordinator>(), registry.Get<ConsortiumEntity>()));
        PublishGauges();
    }

    public override Task Stopped => system.WhenTerminated;

    internal IServiceProvider Services => host.Services;

    private protected override Task<JobActors> Actors { get; }

    /// <summary>Returns once the node listens. It joins in the background: see <see cref="StatusAsync"/>.</summary>
    /// <exception cref="InputException">A setting cannot work, or the database is from a newer version.</exception>
    public static async Task<ClusterHost> StartAsync(NodeSettings settings, ILoggerFactory logs, CancellationToken cancellation)
    {
        var logger = logs.CreateLogger("Cluster");
        var tls = settings.Tls is { } files ? MutualTls.Load(files, logger) : null;
        var database = new PostgresDatabase(settings.Database);
        await PrepareAsync(database, logger, cancellation);
        var roster = new NodeRoster(database);
        var stores = new Stores(database, warning => logger.Damage(warning));
        var node = new Node(settings, stores, await database.IdentityAsync(), new ComputePool(settings.Threads), logger);

        // An empty builder reads no variable and no settings file.
        var builder = Host.CreateEmptyApplicationBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Services
            .AddSingleton(logs)
            .AddSingleton<IHostLifetime, NoSignals>()
            .AddSingleton(node)
            .AddSingleton(roster)
            .AddAkka("costint", akka => akka.WithNode(node, tls).WithDiscovery(node, roster).WithNodeHealth(node))
            .AddSingleton<JobWaker>()
            .AddHostedService(services => services.GetRequiredService<JobWaker>())
            .AddHostedService<FounderWatch>()
            .AddWakerHealth();
        var host = builder.Build();
        var system = Listen(host, settings.Listen);
        await host.StartAsync(cancellation);
        await Joining.JoinAsync(system, settings, await roster.LatelyAsync());
        return new ClusterHost(host, node);
    }

    public override async Task<HostStatus> StatusAsync(CancellationToken cancellation)
    {
        var health = await host.Services.GetRequiredService<HealthCheckService>().CheckHealthAsync(cancellation);
        var state = cluster.State;
        var members = await Task.WhenAll(
            state.Members.Select(member => LoadOfAsync(member, !state.Unreachable.Contains(member), cancellation)));
        string? dead = health.WhyNot(NodeHealth.Live);
        return leaving
            ? new HostStatus(null, "The node is leaving.", [.. members])
            : new HostStatus(dead, dead ?? health.WhyNot(NodeHealth.Ready), [.. members]);
    }

    /// <summary>Hands the node's coordinators over and leaves. The others take its units.</summary>
    public override async ValueTask DisposeAsync()
    {
        leaving = true;
        await Task.WhenAny(host.StopAsync(), Stopped, Task.Delay(TimeSpan.FromSeconds(40)));
        node.Pool.Dispose();
        meter.Dispose();
        freezes.Dispose();
        Stores.Database.Dispose();
    }

    private protected override async Task<JobAnswer> WaitForAsync(Task<JobAnswer> answer, TimeSpan patience)
    {
        try
        {
            var heard = await answer.WaitAsync(patience);
            if (MayBeReplaced())
            {
                throw new HostUnavailableException("This node has lost touch with its cluster. Try another, or again shortly.");
            }

            return heard;
        }
        catch (TimeoutException error)
        {
            throw host.Services.GetRequiredService<JobWaker>().Fault is StoreException lasting
                ? new StoreException(lasting.Message, lasting)
                : new HostUnavailableException("The job's coordinator is moving or recovering. Try again shortly.", error);
        }
    }

    private static ActorSystem Listen(IHost host, HostAndPort address)
    {
        try
        {
            return host.Services.GetRequiredService<ActorSystem>();
        }
        catch (Exception error) when (error.GetBaseException() is System.Net.Sockets.SocketException cause)
        {
            throw new IOException(
                $"Cannot listen on {address.Host}:{address.Port}: {cause.Message}. Choose another --listen.", error);
        }
    }

    // Nodes and their database often start together. A refusal, such as of a wrong password, will not pass by waiting.
    private static async Task PrepareAsync(PostgresDatabase database, ILogger logger, CancellationToken cancellation)
    {
        for (var waited = Stopwatch.StartNew(); ; await Task.Delay(TimeSpan.FromSeconds(2), cancellation))
        {
            try
            {
                await database.PrepareAsync();
                return;
            }
            catch (HostUnavailableException error) when (waited.Elapsed < TimeSpan.FromMinutes(2))
            {
                logger.DatabaseAway(error.Message);
            }
        }
    }

    /// <summary>Whether the others may have gone on without this node, so that what its coordinators say is stale.</summary>
    private bool MayBeReplaced()
    {
        var state = cluster.State;
        bool isOut = cluster.IsTerminated || cluster.SelfMember.Status is MemberStatus.Down or MemberStatus.Removed;
        bool isOutnumbered = 2 * state.Unreachable.Count > state.Members.Count;
        return isOut || isOutnumbered || (state.Members.Count > 1 && freezes.HasJustWoken());
    }

    private void PublishGauges()
    {
        var pool = node.Pool;
        Telemetry.UnitsCompleted.Add(0); // So that every series is there from the first scrape.
        meter.CreateObservableGauge(
            "units.queued", () => pool.Load.Queued, description: "Units that wait for a thread of this node");
        meter.CreateObservableGauge("units.running", () => pool.Load.Busy, description: "Units that this node is evaluating");
        meter.CreateObservableGauge(
            "members.up",
            () => Members.Lanes(cluster.State, node.Identity).Length,
            description: "Members that are up and reachable");
        meter.CreateObservableGauge(
            "members.unreachable", () => cluster.State.Unreachable.Count, description: "Members that have gone silent");
    }

    private async Task<MemberLoad> LoadOfAsync(Member member, bool reachable, CancellationToken cancellation)
    {
        var load = new PoolLoad(0, 0, 0);
        try
        {
            var keeper = system.ActorSelection(new RootActorPath(member.Address) / "user" / NodeKeeper.Name);
            load = member.Address == cluster.SelfAddress ? node.Pool.Load
                : reachable && !Stopped.IsCompleted
                    ? await keeper.Ask<PoolLoad>(new LoadRequest(), TimeSpan.FromSeconds(0.5), cancellation)
                    : load;
        }
        catch (AskTimeoutException)
        {
            // A slow member must not hold up this node's probes. It shows as idle.
        }

        return new MemberLoad(
            Members.NameOf(member.Address), member.Status.ToString(), reachable, Members.ThreadsOf(member),
            load.Busy, load.Queued, load.UnitsDone);
    }
}
