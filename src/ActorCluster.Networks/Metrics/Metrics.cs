namespace ActorCluster.Networks;

/// <summary>The registry of metrics. A new metric is one class and one line here.</summary>
public static class Metrics
{
    /// <summary>Every metric, in the order that lists show them.</summary>
    public static IReadOnlyList<Metric> All { get; } =
    [
        GlobalEfficiency.Instance,
        LocalEfficiency.Instance,
        Clustering.Instance,
        Transitivity.Instance,
        PathLength.Instance,
        LargestComponent.Instance,
        Assortativity.Instance,
        Degree.Instance,
        Betweenness.Instance,
        Modularity.Instance,
        NullNormalized.Of(Clustering.Instance),
        NullNormalized.Of(PathLength.Instance),
        NullNormalized.Of(GlobalEfficiency.Instance),
        NullNormalized.Of(LocalEfficiency.Instance),
        NullNormalized.SmallWorldness,
        Eigenvector.Instance,
        RegionalStrength.Instance,
        Participation.Instance,
        WithinSystemDegree.Instance,
        Segregation.Instance,
        SystemModularity.Instance,
        RichClub.Instance,
        NullNormalized.Of(RichClub.Instance),
        AttackTolerance.Instance,
        WiringLength.Instance,
        WeightedClustering.Instance,
        WeightedPathLength.Instance,
    ];

    /// <summary>The metric of this name, or null.</summary>
    public static Metric? Find(string name) => All.FirstOrDefault(metric => metric.Name == name);
}
