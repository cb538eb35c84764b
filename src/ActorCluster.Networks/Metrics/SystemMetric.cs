namespace ActorCluster.Networks;

/// <summary>A metric of a graph whose regions are in systems. Without systems it is undefined.</summary>
internal abstract class SystemMetric(string name, string title) : Metric(name, title)
{
    public override bool NeedsSystems => true;

    internal override Sweep Sweep => SystemSweep.Instance;

    internal override double LevelCost(int regions, int nulls) => 2.5 * regions * regions;

    /// <summary>Writes its value at every level from 0, and its regions' integrals if they are asked for.</summary>
    public abstract void Climb(SweepRequest request, Partition systems, double[] values);

    internal sealed override double Measure(BinaryGraph graph, Span<double> nodal, ulong seed, CancellationToken cancellation)
    {
        nodal.Fill(double.NaN);
        return double.NaN;
    }

    internal sealed override double Measure(
        BinaryGraph graph, RankedNetwork network, Span<double> nodal, ulong seed, CancellationToken cancellation)
    {
        if (network.Systems is not { } systems)
        {
            return Measure(graph, nodal, seed, cancellation);
        }

        var links = new int[graph.Regions][];
        for (int region = 0; region < graph.Regions; region++)
        {
            links[region] = new int[systems.Count];
            foreach (int neighbour in new SetBits(graph.Row(region)))
            {
                links[region][systems.SystemOf[neighbour]]++;
            }
        }

        return Measure(links, systems, nodal);
    }

    /// <summary>The number of edges that stay within a system.</summary>
    protected static long Within(int[][] links, Partition systems) =>
        links.Select((into, region) => (long)into[systems.SystemOf[region]]).Sum() / 2;

    /// <summary>Measures one graph, from each region's number of edges into each system.</summary>
    protected abstract double Measure(int[][] links, Partition systems, Span<double> nodal);
}
