using Akka.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Polly;
using MemberStatus = Akka.Cluster.MemberStatus;

namespace ActorCluster.Cluster;

/// <summary>A core node of a cluster: the actors of a local run, sharded, on PostgreSQL.</summary>
public sealed class ClusterHost : JobHost
{
    private readonly ClusterMember member;
    private readonly FreezeWatch freezes = new();

    private ClusterHost(ClusterMember member, Stores stores)
        : base(stores)
    {
        this.member = member;
        var registry = ActorRegistry.For(member.System);
        Actors = Task.FromResult(new JobActors(member.System, registry.Get<JobCoordinator>(), registry.Get<ConsortiumEntity>()));
    }

    public override Task Stopped => member.Stopped;

    internal IServiceProvider Services => member.Services;

    private protected override Task<JobActors> Actors { get; }

    public override Task<HostStatus> StatusAsync(CancellationToken cancellation) => member.StatusAsync(cancellation);

    public override async ValueTask DisposeAsync()
    {
        await member.DisposeAsync();
        freezes.Dispose();
        Stores.Database.Dispose();
    }

    internal static async Task<ClusterHost> StartAsync(NodeSettings settings, ILoggerFactory logs, CancellationToken cancellation)
    {
        var logger = logs.CreateLogger("Cluster");
        var tls = settings.Tls is { } files ? MutualTls.Load(files, logger) : null;
        var database = new PostgresDatabase(settings.Database!);
        await PrepareAsync(database, logger, cancellation);
        var roster = new NodeRoster(database);
        var founder = new FounderRecord(database);
        var stores = new Stores(database, warning => logger.Damage(warning));
        var node = new Node(settings, await database.IdentityAsync(), new ComputePool(settings.Threads), logger);
        var member = await ClusterMember.JoinAsync(node, logs, AddActors, await roster.LatelyAsync(), cancellation);
        return new ClusterHost(member, stores);

        void AddActors(IServiceCollection services) => services
            .AddSingleton(stores)
            .AddSingleton(roster)
            .AddSingleton(founder)
            .AddAkka("costint", akka => akka
                .WithNode(node, tls)
                .WithCoreActors(node, stores)
                .WithDiscovery(node)
                .AddSetup(new FoundingSetup(founder))
                .WithNodeHealth(node))
            .AddSingleton<JobWaker>()
            .AddHostedService(provider => provider.GetRequiredService<JobWaker>())
            .AddHostedService<FounderWatch>()
            .AddWakerHealth();
    }

    private protected override async Task<JobAnswer> WaitForAsync(Task<JobAnswer> answer, TimeSpan timeout)
    {
        try
        {
            var heard = await answer.WaitAsync(timeout);
            if (MayBeReplaced())
            {
                throw new HostUnavailableException("This node has lost touch with its cluster. Try another, or again shortly.");
            }

            return heard;
        }
        catch (TimeoutException error)
        {
            throw Services.GetRequiredService<JobWaker>().Fault is StoreException permanent
                ? new StoreException(permanent.Message, permanent)
                : new HostUnavailableException("The job's coordinator is moving or recovering. Try again shortly.", error);
        }
    }

    // Nodes and their database often start together. A refusal, such as of a wrong password, will not pass by waiting.
    private static async Task PrepareAsync(PostgresDatabase database, ILogger logger, CancellationToken cancellation)
    {
        var retries = new ResiliencePipelineBuilder().AddRetry(new()
        {
            ShouldHandle = new PredicateBuilder().Handle<HostUnavailableException>(),
            MaxRetryAttempts = 60,
            Delay = TimeSpan.FromSeconds(2),
            OnRetry = retry =>
            {
                logger.DatabaseAway(retry.Outcome.Exception!.Message);
                return default;
            },
        });
        await retries.Build().ExecuteAsync(async _ => await database.PrepareAsync(), cancellation);
    }

    /// <summary>Whether the other core nodes may have gone on without this one, so that its coordinators are stale.</summary>
    private bool MayBeReplaced()
    {
        var cluster = member.Cluster;
        var state = cluster.State;
        int cores = state.Members.Count(each => each.HasRole(Members.Core));
        bool isOut = cluster.IsTerminated || cluster.SelfMember.Status is MemberStatus.Down or MemberStatus.Removed;
        bool isOutnumbered = 2 * state.Unreachable.Count(each => each.HasRole(Members.Core)) > cores;
        return isOut || isOutnumbered || (cores > 1 && freezes.HasJustWoken());
    }
}
