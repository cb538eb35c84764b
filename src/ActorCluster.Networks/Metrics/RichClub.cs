using System.Numerics;
using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>
/// The density of the edges among the hubs, whose degree exceeds the mean by more than one standard deviation. Undefined under
/// two hubs. The least degree of a hub seldom moves, so the sweep mostly looks at a new edge's two ends alone.
/// </summary>
internal sealed class RichClub() : Metric("rich-club", "Rich club")
{
    public static RichClub Instance { get; } = new();

    internal override Sweep Sweep { get; } = new SingleMetricSweep(Fill);

    internal override double LevelCost(int regions, int nulls) => 1.0 * regions * regions;

    internal override IEnumerable<int> UndefinedLevels(RankedNetwork network, int last)
    {
        using var swept = Sweep.Run(network, [this], last, part: 0, [], default)[0];
        return [.. Enumerable.Range(1, last).Where(level => double.IsNaN(swept.Values[level]))];
    }

    internal override double Measure(BinaryGraph graph, Span<double> nodal, ulong seed, CancellationToken cancellation) =>
        new Hubs(graph).Density;

    [MethodImpl(Jit.Hot)]
    private static void Fill(SweepRequest request, double[] values)
    {
        var hubs = new Hubs(new BinaryGraph(request.Network.Regions));
        var order = request.Network.Order;
        values[0] = hubs.Density;
        for (int level = 1; level <= request.LastLevel; level++)
        {
            request.CheckCancellation(level);
            hubs.AddEdge(order[level - 1].A, order[level - 1].B);
            values[level] = hubs.Density;
        }
    }

    private sealed class Hubs
    {
        private readonly BinaryGraph graph;
        private readonly int[] degrees;
        private readonly ulong[] members;
        private long squaredDegrees;
        private int leastDegree;
        private int count;
        private int edgesAmong;

        public Hubs(BinaryGraph graph)
        {
            this.graph = graph;
            degrees = new int[graph.Regions];
            members = new ulong[graph.Words];
            for (int region = 0; region < degrees.Length; region++)
            {
                degrees[region] = graph.Degree(region);
                squaredDegrees += (long)degrees[region] * degrees[region];
            }

            MoveLeastDegree();
        }

        public double Density => count < 2 ? double.NaN : edgesAmong / (count * (count - 1.0) / 2);

        [MethodImpl(Jit.Hot)]
        public void AddEdge(int a, int b)
        {
            graph.Add(a, b);
            edgesAmong += IsMember(a) && IsMember(b) ? 1 : 0;
            squaredDegrees += (2L * (degrees[a] + degrees[b])) + 2;
            degrees[a]++;
            degrees[b]++;
            Reconsider(a);
            Reconsider(b);
            if (!IsHubDegree(leastDegree) || IsHubDegree(leastDegree - 1))
            {
                MoveLeastDegree();
            }
        }

        private void MoveLeastDegree()
        {
            while (IsHubDegree(leastDegree))
            {
                leastDegree--;
            }

            while (!IsHubDegree(leastDegree))
            {
                leastDegree++;
            }

            for (int region = 0; region < degrees.Length; region++)
            {
                Reconsider(region);
            }
        }

        // Both sides are multiplied by n and squared, so that a degree exactly on the bound is decided in whole numbers.
        [MethodImpl(Jit.Inline)]
        private bool IsHubDegree(int degree)
        {
            long total = 2L * graph.Edges;
            long excess = ((long)degree * degrees.Length) - total;
            return excess > 0 && excess * excess > (squaredDegrees * degrees.Length) - (total * total);
        }

        [MethodImpl(Jit.Inline)]
        private bool IsMember(int region) => ((members[region >> 6] >> region) & 1) != 0;

        [MethodImpl(Jit.Hot)]
        private void Reconsider(int region)
        {
            bool isHub = degrees[region] >= leastDegree;
            if (isHub == IsMember(region))
            {
                return;
            }

            int change = isHub ? 1 : -1;
            var row = graph.Row(region);
            for (int word = 0; word < row.Length; word++)
            {
                edgesAmong += change * BitOperations.PopCount(row[word] & members[word]);
            }

            count += change;
            members[region >> 6] ^= 1UL << region;
        }
    }
}
