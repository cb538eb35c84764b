using System.Diagnostics;
using System.Diagnostics.Metrics;
using ActorCluster.Formats;
using Akka.Actor;
using Akka.Cluster;
using Akka.Cluster.Sharding;
using Microsoft.Extensions.Logging;
using Member = Akka.Cluster.Member;

namespace ActorCluster.Cluster;

/// <summary>One node of a cluster: the actors of a local run, sharded, on PostgreSQL.</summary>
public sealed class ClusterHost : JobHost
{
    private static readonly TimeSpan WakeInterval = TimeSpan.FromSeconds(1);

    private readonly ActorSystem system;
    private readonly Akka.Cluster.Cluster cluster;
    private readonly ComputePool pool;
    private readonly IActorRef coordinators;
    private readonly ILogger logger;
    private readonly Meter meter = new(Telemetry.MeterName);
    private readonly CancellationTokenSource leaving = new();
    private volatile string? databaseFault;
    private volatile string? stoppedRegion;

    private ClusterHost(ActorSystem system, Stores stores, int threads, ILogger logger)
        : base(stores)
    {
        (this.system, this.logger) = (system, logger);
        cluster = Akka.Cluster.Cluster.Get(system);
        pool = new ComputePool(threads);
        var workers = Sharding.StartWorkers(system, Producer.Of(() => new SubjectWorker(stores, pool, countsCrashes: true)));
        var context = new CoordinatorContext(
            stores,
            workers,
            () => Sharding.Lanes(cluster.State),
            (job, cause) => logger.CoordinatorStopped(job, cause.GetBaseException().Message));
        coordinators = Sharding.StartCoordinators(system, job => Producer.Of(() =>
        {
            logger.Coordinating(job);
            return new JobCoordinator(job, context);
        }));
        system.ActorOf(
            Producer.Of(() => new NodeKeeper(pool, [workers, coordinators], name => stoppedRegion = name)), NodeKeeper.Name);
        Telemetry.UnitsCompleted.Add(0); // So that every series is there from the first scrape.
        meter.CreateObservableGauge(
            "units.queued", () => pool.Load.Queued, description: "Units that wait for a thread of this node");
        meter.CreateObservableGauge("units.running", () => pool.Load.Busy, description: "Units that this node is evaluating");
        meter.CreateObservableGauge(
            "members.up", () => Sharding.Lanes(cluster.State).Length, description: "Members that are up and reachable");
        meter.CreateObservableGauge(
            "members.unreachable", () => cluster.State.Unreachable.Count, description: "Members that have gone silent");
    }

    public override Task Stopped => system.WhenTerminated;

    /// <summary>Returns once the node listens. It joins in the background: see <see cref="StatusAsync"/>.</summary>
    /// <exception cref="InputException">A setting cannot work, or the database is from a newer version.</exception>
    public static async Task<ClusterHost> StartAsync(NodeSettings settings, ILoggerFactory logs, CancellationToken cancellation)
    {
        // Calls to an absent database block for seconds, and the actors share those threads.
        ThreadPool.SetMinThreads(Math.Max(64, Environment.ProcessorCount), 4);
        var logger = logs.CreateLogger("Cluster");
        var tls = settings.Tls is { } files ? MutualTls.Load(files, logger) : null;
        var database = new PostgresDatabase(settings.Database);
        var roster = new NodeRoster(database);
        await PrepareAsync(database, logger, cancellation);

        string node = $$"""
            {{ActorConfig.Read("cluster.conf")}}
            akka.remote.dot-netty.tcp { hostname = {{ActorConfig.Quote(settings.Listen.Host)}}, port = {{settings.Listen.Port}} }
            akka.remote.dot-netty.tcp.enable-ssl = {{(tls is null ? "off" : "on")}}
            akka.cluster.roles = [{{Sharding.RoleOf(settings.Threads)}}]
            """;
        var config = ActorConfig.For(database, node).WithFallback(Joining.Configure(settings))
            .WithFallback(ClusterSharding.DefaultConfig());
        var setup = BootstrapSetup.Create().WithConfig(config).And(new LogSetup(logger));
        var host = new ClusterHost(
            Listen(tls is null ? setup : setup.And(tls), settings.Listen), new Stores(database), settings.Threads, logger);
        await Joining.JoinAsync(host.system, settings, roster.Lately());
        _ = Task.Run(() => host.KeepJobsAwakeAsync(roster, settings.Listen), CancellationToken.None);
        return host;
    }

    public override async Task<HostStatus> StatusAsync(CancellationToken cancellation)
    {
        var (state, status) = (cluster.State, cluster.SelfMember.Status);
        string? dead = leaving.IsCancellationRequested ? null
            : cluster.IsTerminated ? "The node has left the cluster."
            : stoppedRegion is { } region ? $"The shard region of {region} has stopped." : null;
        string? unready = leaving.IsCancellationRequested ? "The node is leaving."
            : dead ?? (status == MemberStatus.Up ? databaseFault : "The node has not joined a cluster yet.");
        var members = await Task.WhenAll(
            state.Members.Select(member => LoadOfAsync(member, !state.Unreachable.Contains(member), cancellation)));
        return new HostStatus(dead, unready, [.. members]);
    }

    /// <summary>Hands the node's coordinators over and leaves. The others take its units.</summary>
    public override async ValueTask DisposeAsync()
    {
        await leaving.CancelAsync();
        var shutdown = CoordinatedShutdown.Get(system).Run(CoordinatedShutdown.ClrExitReason.Instance);
        await Task.WhenAny(shutdown, Stopped, Task.Delay(TimeSpan.FromSeconds(40)));
        pool.Dispose();
        meter.Dispose();
        Stores.Database.Dispose();
    }

    private protected override async Task<JobReply> AskAsync(JobRequest request, CancellationToken cancellation)
    {
        // A request to a node that has just died is lost, and a caller should soon try again. Only large jobs need long.
        var patience = TimeSpan.FromSeconds(request.Verb is JobVerb.Submit or JobVerb.Delete ? 20 : 4);
        try
        {
            return await coordinators.Ask<JobReply>(request, patience, cancellation);
        }
        catch (AskTimeoutException error)
        {
            throw new HostUnavailableException("The job's coordinator is moving or recovering. Try again shortly.", error);
        }
    }

    private static ActorSystem Listen(Akka.Actor.Setup.ActorSystemSetup setup, HostAndPort address)
    {
        try
        {
            return ActorSystem.Create("costint", setup);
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
                database.Prepare();
                return;
            }
            catch (HostUnavailableException error)
                when (waited.Elapsed < TimeSpan.FromMinutes(2)
                    && error.InnerException is not System.Data.Common.DbException { IsTransient: false, SqlState: not null })
            {
                logger.DatabaseAway(error.Message);
            }
        }
    }

    /// <summary>
    /// This is what restarts a job after any failure, with no client attached. It is the database's health check too.
    /// </summary>
    private async Task KeepJobsAwakeAsync(NodeRoster roster, HostAndPort self)
    {
        using var timer = new PeriodicTimer(WakeInterval);
        for (long round = 0;
            !leaving.IsCancellationRequested && !Stopped.IsCompleted;
            round++, await timer.WaitForNextTickAsync())
        {
            try
            {
                if (round % 30 == 0 || databaseFault is not null)
                {
                    roster.SignIn(self);
                }

                foreach (string job in Stores.Jobs.Unfinished().Where(_ => cluster.SelfMember.Status == MemberStatus.Up))
                {
                    coordinators.Tell(new JobRequest(job, JobVerb.Wake));
                }

                if (databaseFault is not null)
                {
                    logger.DatabaseBack();
                }

                databaseFault = null;
            }
            catch (HostUnavailableException error)
            {
                if (databaseFault is null)
                {
                    logger.DatabaseAway(error.Message);
                }

                databaseFault = "The database does not answer.";
            }
        }
    }

    private async Task<MemberLoad> LoadOfAsync(Member member, bool reachable, CancellationToken cancellation)
    {
        var load = new PoolLoad(0, 0, 0);
        try
        {
            var keeper = system.ActorSelection(new RootActorPath(member.Address) / "user" / NodeKeeper.Name);
            load = member.Address == cluster.SelfAddress ? pool.Load
                : reachable && !Stopped.IsCompleted
                    ? await keeper.Ask<PoolLoad>(new LoadRequest(), TimeSpan.FromSeconds(0.5), cancellation)
                    : load;
        }
        catch (AskTimeoutException)
        {
            // A slow member must not hold up this node's probes. It shows as idle.
        }

        return new MemberLoad(
            Sharding.NameOf(member.Address), member.Status.ToString(), reachable, Sharding.ThreadsOf(member),
            load.Busy, load.Queued, load.UnitsDone);
    }
}
