namespace ActorCluster.Networks;

/// <summary>The mean distance over the pairs that have a path. Undefined when none has.</summary>
internal sealed class PathLength() : Metric("path-length", "Path length")
{
    public static PathLength Instance { get; } = new();

    public override Sweep Sweep => LevelByLevelSweep.Instance;

    public override double LevelCost(int regions, int nulls) => GlobalEfficiency.Instance.LevelCost(regions, nulls);

    internal override double Measure(BinaryGraph graph, Span<double> nodal, ulong seed, CancellationToken cancellation)
    {
        var search = new BreadthFirst(graph);
        long distance = 0, joined = 0;
        for (int region = 0; region < graph.Regions; region++)
        {
            var reach = search.From(region);
            distance += reach.Distance;
            joined += reach.Regions;
        }

        return (double)distance / joined;
    }
}
