using ActorCluster.Jobs;
using Akka.Actor;
using Akka.Cluster.Hosting;
using Akka.Cluster.Hosting.SBR;
using Akka.Cluster.Sharding;
using Akka.Hosting;
using Akka.Persistence.Sql.Hosting;
using Akka.Remote.Hosting;
using Microsoft.Extensions.Logging;

namespace ActorCluster.Cluster;

/// <summary>What the parts of one node share.</summary>
/// <param name="Identity">That of the database, which all core nodes must share. Null on a worker.</param>
internal sealed record Node(NodeSettings Settings, string? Identity, ComputePool Pool, ILogger Logger)
{
    /// <summary>Set once the node has a fault that only a restart can cure.</summary>
    public string? Failure { get; set; }
}

/// <summary>A node's actor system, as Akka.Hosting builds it.</summary>
internal static class NodeActors
{
    // A unit's sums for each region can run to a megabyte or two.
    private const int LargestMessage = 8 << 20;
    private const int SocketBuffer = 1 << 20;
    private const int Shards = 1000;

    public static AkkaConfigurationBuilder WithNode(this AkkaConfigurationBuilder akka, Node node, SslOptions? tls) => akka
        .ConfigureLoggers(loggers =>
        {
            loggers.LogLevel = Akka.Event.LogLevel.InfoLevel;
            loggers.ClearLoggers().AddLoggerFactory();
        })
        .WithRemoting(new RemoteOptions
        {
            HostName = node.Settings.Listen.Host,
            Port = node.Settings.Listen.Port,
            MaxFrameSize = LargestMessage,
            SendBufferSize = SocketBuffer,
            ReceiveBufferSize = SocketBuffer,
            EnableSsl = tls is not null,
            Ssl = tls ?? new SslOptions(),
        })
        .WithClustering(new ClusterOptions
        {
            Roles = Members.RolesOf(node),
            SplitBrainResolver = new KeepMajorityOption { Role = Members.Core },
            FailureDetector = new PhiAccrualFailureDetectorOptions
            {
                HeartbeatInterval = TimeSpan.FromMilliseconds(500),
                AcceptableHeartbeatPause = TimeSpan.FromSeconds(3),

                // Two nodes that have both just started may need several handshakes, of up to 5 s each, to find each other.
                // Were they counted as silent meanwhile, a third that hears both would have them both downed.
                ExpectedResponseAfter = TimeSpan.FromSeconds(12),
            },
            ClusterReadyCheck = false,
        })
        .AddHocon(Embedded.Read("actors.conf"), HoconAddMode.Prepend)
        .AddHocon(Embedded.Read("cluster.conf"), HoconAddMode.Prepend);

    public static AkkaConfigurationBuilder WithWorkerActors(this AkkaConfigurationBuilder akka, Node node) =>
        akka.WithActors((system, _) => StartComputing(system, node, new RemoteStore(system), regions: []));

    public static AkkaConfigurationBuilder WithCoreActors(this AkkaConfigurationBuilder akka, Node node, Stores stores) => akka
        .WithSqlPersistence(stores.Database.Journal.ConnectionString, stores.Database.Journal.Provider, autoInitialize: false)
        .WithActors((system, _) => StartJournal(system))
        .WithShardRegion<JobCoordinator>(
            "coordinators",
            (system, _) => Coordinators(node, stores, system),
            HashCodeMessageExtractor.Create(Shards, message => (message as JobRequest)?.Job),
            OnCoreNodes())
        .WithShardRegion<ConsortiumEntity>(
            "consortia",
            (_, _) => entity => ConsortiumRequest.PropsOf(entity, stores.Consortia),
            HashCodeMessageExtractor.Create(Shards, message => (message as ConsortiumRequest)?.Entity),
            OnCoreNodes())
        .WithActors((system, registry) =>
        {
            system.ActorOf(Producer.Of(() => new StoreGateway(stores)), StoreGateway.Name);
            StartComputing(system, node, stores, [registry.Get<JobCoordinator>(), registry.Get<ConsortiumEntity>()]);
        });

    // No entity is remembered: what must go on is woken.
    private static ShardOptions OnCoreNodes() => new()
    {
        Role = Members.Core,
        StateStoreMode = StateStoreMode.DData,
        RememberEntities = false,
        HandOffStopMessage = new Retire(),
    };

    private static void StartComputing(ActorSystem system, Node node, IWorkerStore store, IActorRef[] regions)
    {
        var workers = LocalActors.StartWorkers(system, store, node.Pool, countsCrashes: true);
        system.ActorOf(Producer.Of(() => new WorkerInbox(workers)), WorkerInbox.Name);
        node.Pool.Bundler = system.ActorOf(Producer.Of(() => new ReplyBundler()), "replies");
        system.ActorOf(Producer.Of(() => new NodeKeeper(node, [workers, .. regions])), NodeKeeper.Name);
    }

    // Now, or the first request would wait for the plugin to load.
    private static void StartJournal(ActorSystem system)
    {
        var persistence = Akka.Persistence.Persistence.Instance.Apply(system);
        persistence.JournalFor("");
        persistence.SnapshotStoreFor("");
    }

    private static Func<string, Props> Coordinators(Node node, Stores stores, ActorSystem system)
    {
        var cluster = Akka.Cluster.Cluster.Get(system);
        var context = new CoordinatorContext(
            stores,
            system.ActorOf(Producer.Of(() => new LaneRouter(InboxOf)), "lanes"),
            () => Members.Lanes(cluster.State, node.Identity),
            (job, cause) => node.Logger.CoordinatorStopped(job, cause.Message));
        return job =>
        {
            // A node on another database is about to leave. It would say meanwhile that no job exists.
            if (Members.WhyRefused(cluster.State, node.Identity) is { } reason)
            {
                return Producer.Of(() => new StoppedCoordinator(new JobDeclined(reason, IsPermanent: false)));
            }

            node.Logger.Coordinating(job);
            return Producer.Of(() => new JobCoordinator(job, context));
        };

        ICanTell InboxOf(string lane) =>
            system.ActorSelection($"{cluster.SelfAddress.Protocol}://{system.Name}@{lane}/user/{WorkerInbox.Name}");
    }
}
