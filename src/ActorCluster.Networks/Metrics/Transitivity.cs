using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>The share of connected triples that are closed, which is 0 when there is none.</summary>
internal sealed class Transitivity() : Metric("transitivity", "Transitivity")
{
    public static Transitivity Instance { get; } = new();

    internal override Sweep Sweep => NeighbourhoodSweep.Instance;

    internal override double LevelCost(int regions, int nulls) => Clustering.Instance.LevelCost(regions, nulls);

    [MethodImpl(Jit.Inline)]
    public static double Of(long closed, long triples) => triples == 0 ? 0 : (double)closed / triples;

    internal override double Measure(BinaryGraph graph, Span<double> nodal, ulong seed, CancellationToken cancellation)
    {
        var triangles = Triangles.AtEachRegion(graph);
        long closed = 0, triples = 0;
        for (int region = 0; region < graph.Regions; region++)
        {
            closed += triangles[region];
            triples += ConnectivityMatrix.PairsOf(graph.Degree(region));
        }

        return Of(closed, triples);
    }
}
