using Xunit.Abstractions;

// The tests of clusters mostly wait for timers, so more collections run at once than there are cores.
[assembly: CollectionBehavior(MaxParallelThreads = 3)]
[assembly: TestCollectionOrderer("ActorCluster.Cli.Tests.SlowTestsFirst", "ActorCluster.Cli.Tests")]

namespace ActorCluster.Cli.Tests;

/// <summary>Starts the collections that wait longest first, so that the others fill their pauses.</summary>
public sealed class SlowTestsFirst : ITestCollectionOrderer
{
    private static readonly string[] Slow = [nameof(KubernetesHealingTests), nameof(FailureTests), nameof(ClusterStudy)];

    public IEnumerable<ITestCollection> OrderTestCollections(IEnumerable<ITestCollection> testCollections) =>
        testCollections.OrderBy(each => !Array.Exists(Slow, name => each.DisplayName.EndsWith(name, StringComparison.Ordinal)));
}
