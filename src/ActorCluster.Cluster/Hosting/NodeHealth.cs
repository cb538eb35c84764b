using Akka.Cluster;
using Akka.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace ActorCluster.Cluster;

/// <summary>A node's health checks. It is live unless only a restart can help, and ready when it can take requests.</summary>
internal static class NodeHealth
{
    public const string Live = "live";
    public const string Ready = "ready";

    public static AkkaConfigurationBuilder WithNodeHealth(this AkkaConfigurationBuilder akka, Node node) => akka
        .WithActorSystemLivenessCheck(tags: [Live])
        .WithHealthCheck("regions", (_, _, _) => Task.FromResult(Unless(node.Failure)), tags: [Live])
        .WithHealthCheck("membership", (system, _, _) => Task.FromResult(Unless(WhyNoMember(system))), tags: [Ready]);

    public static IServiceCollection AddWakerHealth(this IServiceCollection services)
    {
        services.AddHealthChecks()
            .Add(OfWaker("waking", Live, waker => waker.HasStopped ? "The node has stopped waking jobs." : null))
            .Add(OfWaker("database", Ready, waker => waker.Fault switch
            {
                null => null,
                HostUnavailableException => "The database does not answer.",
                StoreException => "The database has a fault that will not pass by itself. The node's log has it.",
                _ => "The node cannot wake jobs. Its log has the reason.",
            }));
        return services;
    }

    /// <summary>What the first failed check with a tag says, or null.</summary>
    public static string? WhyNot(this HealthReport report, string tag) => report.Entries.Values
        .Where(entry => entry.Status != HealthStatus.Healthy && entry.Tags.Contains(tag))
        .Select(entry => entry.Description ?? "A health check failed.")
        .FirstOrDefault();

    private static string? WhyNoMember(Akka.Actor.ActorSystem system) =>
        Akka.Cluster.Cluster.Get(system).SelfMember.Status == MemberStatus.Up ? null : "The node has not joined a cluster yet.";

    private static HealthCheckResult Unless(string? fault) =>
        fault is null ? HealthCheckResult.Healthy() : HealthCheckResult.Unhealthy(fault);

    private static HealthCheckRegistration OfWaker(string name, string tag, Func<JobWaker, string?> fault) =>
        new(name, services => new WakerCheck(services.GetRequiredService<JobWaker>(), fault), null, [tag]);

    private sealed class WakerCheck(JobWaker waker, Func<JobWaker, string?> fault) : IHealthCheck
    {
        public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken) =>
            Task.FromResult(Unless(fault(waker)));
    }
}
