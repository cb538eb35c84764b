using ActorCluster.Jobs;
using Akka.Actor;
using Akka.Cluster.Hosting;
using Akka.Cluster.Hosting.SBR;
using Akka.Hosting;
using Akka.Persistence.Sql.Hosting;
using Akka.Remote.Hosting;
using Microsoft.Extensions.Logging;

namespace ActorCluster.Cluster;

/// <summary>What the parts of one node share.</summary>
/// <param name="Settings">Its options.</param>
/// <param name="Stores">Its database.</param>
/// <param name="Identity">That of the database, which all members must share.</param>
/// <param name="Pool">Its threads.</param>
/// <param name="Logger">Its log.</param>
internal sealed record Node(NodeSettings Settings, Stores Stores, string Identity, ComputePool Pool, ILogger Logger)
{
    /// <summary>Set once the node has a fault that only a restart can mend.</summary>
    public string? Failure { get; set; }
}

/// <summary>A node's actor system, as Akka.Hosting builds it.</summary>
internal static class NodeActors
{
    // A unit's sums for each region can run to a megabyte or two.
    private const int LargestMessage = 8 << 20;
    private const int SocketBuffer = 1 << 20;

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
            SplitBrainResolver = new KeepMajorityOption(),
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
        .WithSqlPersistence(
            node.Stores.Database.Journal.ConnectionString, node.Stores.Database.Journal.Provider, autoInitialize: false)
        .AddHocon(Embedded.Read("actors.conf"), HoconAddMode.Prepend)
        .AddHocon(Embedded.Read("cluster.conf"), HoconAddMode.Prepend)
        .WithActors((system, _) => StartJournal(system))
        .WithEntities(node);

    // Now, or the first request would wait for the plugin to load.
    private static void StartJournal(ActorSystem system)
    {
        var persistence = Akka.Persistence.Persistence.Instance.Apply(system);
        persistence.JournalFor("");
        persistence.SnapshotStoreFor("");
    }

    private static AkkaConfigurationBuilder WithEntities(this AkkaConfigurationBuilder akka, Node node) => akka
        .WithWorkers(Producer.Of(() => new SubjectWorker(node.Stores, node.Pool, countsCrashes: true)))
        .WithEntity<JobCoordinator, JobRequest>(
            "coordinators", request => request.Job, (system, registry) => Coordinators(node, system, registry), new Retire())
        .WithEntity<ConsortiumEntity, ConsortiumRequest>(
            "consortia",
            request => request.Entity,
            (_, _) => entity => ConsortiumRequest.PropsOf(entity, node.Stores.Consortia),
            new Retire())
        .WithActors((system, registry) =>
        {
            IActorRef[] regions = [.. registry.Select(entry => entry.Value)];
            system.ActorOf(Producer.Of(() => new NodeKeeper(node, regions)), NodeKeeper.Name);
        });

    private static Func<string, Props> Coordinators(Node node, ActorSystem system, IActorRegistry registry)
    {
        var cluster = Akka.Cluster.Cluster.Get(system);
        var context = new CoordinatorContext(
            node.Stores,
            registry.Get<SubjectWorker>(),
            () => Members.Lanes(cluster.State, node.Identity),
            (job, cause) => node.Logger.CoordinatorStopped(job, cause.Message));
        return job =>
        {
            // A node on another database is about to leave. It would say meanwhile that no job exists.
            if (Members.WhyRefused(cluster.State, node.Identity) is { } reason)
            {
                return Producer.Of(() => new SpentCoordinator(new JobDeclined(reason, IsLasting: false)));
            }

            node.Logger.Coordinating(job);
            return Producer.Of(() => new JobCoordinator(job, context));
        };
    }
}
