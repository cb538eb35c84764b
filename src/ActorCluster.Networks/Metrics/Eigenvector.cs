namespace ActorCluster.Networks;

/// <summary>
/// The mean of the regions' entries in the leading eigenvector, of unit length. Each connected component has one positive
/// eigenvector of its own. Where several share the lead, the answer is the projection of (1, …, 1) on those.
/// </summary>
internal sealed class Eigenvector() : Metric("eigenvector", "Eigenvector centrality")
{
    // Equal eigenvalues of different components come out a few roundings apart.
    private const double Tie = 1 - 1e-12;

    public static Eigenvector Instance { get; } = new();

    public override bool HasNodal => true;

    internal override double LevelCost(int regions, int nulls) => (2000 + (10.0 * regions)) * regions;

    internal override double Measure(BinaryGraph graph, Span<double> nodal, ulong seed, CancellationToken cancellation)
    {
        var neighbours = new NeighbourLists(graph);
        var found = new List<(int[] Regions, double Value, double[] Vector)>();
        double lead = 0;
        foreach (int[] regions in Components(neighbours, graph.Regions).OrderByDescending(regions => regions.Length))
        {
            // No eigenvalue exceeds the largest degree.
            if (regions.Max(graph.Degree) >= Tie * lead)
            {
                var (value, vector) = Lanczos.Leading(neighbours, regions, graph.Regions, cancellation);
                found.Add((regions, value, vector));
                lead = Math.Max(lead, value);
            }
        }

        var projection = new double[graph.Regions];
        foreach (var (regions, _, vector) in found.Where(component => component.Value >= Tie * lead))
        {
            double share = vector.Sum();
            for (int i = 0; i < regions.Length; i++)
            {
                projection[regions[i]] = Math.Max(0, share * vector[i]);
            }
        }

        double length = Math.Sqrt(projection.Sum(entry => entry * entry));
        return MeanOverRegions(graph.Regions, nodal, region => projection[region] / length);
    }

    private static IEnumerable<int[]> Components(NeighbourLists neighbours, int regions)
    {
        var seen = new bool[regions];
        for (int start = Array.IndexOf(seen, false); start >= 0; start = Array.IndexOf(seen, false, start))
        {
            List<int> members = [start];
            seen[start] = true;
            for (int next = 0; next < members.Count; next++)
            {
                foreach (int neighbour in neighbours.Of(members[next]))
                {
                    if (!seen[neighbour])
                    {
                        seen[neighbour] = true;
                        members.Add(neighbour);
                    }
                }
            }

            yield return [.. members];
        }
    }
}
