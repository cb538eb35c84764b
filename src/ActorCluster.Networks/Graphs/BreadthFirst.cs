using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>Sums over ordered pairs that have a path.</summary>
/// <param name="Pairs">Their number.</param>
/// <param name="Distance">The sum of d.</param>
/// <param name="Closeness">The sum of 1/d.</param>
internal readonly record struct Reach(long Pairs, long Distance, double Closeness)
{
    [MethodImpl(Jit.Inline)]
    public static Reach operator +(Reach a, Reach b) =>
        new(a.Pairs + b.Pairs, a.Distance + b.Distance, a.Closeness + b.Closeness);
}

/// <summary>Shortest paths in one graph, by breadth-first search on whole sets of regions.</summary>
internal static unsafe class BreadthFirst
{
    public static Reach OverAllPairs(BinaryGraph graph, CancellationToken cancellation) =>
        FromEachRegion(graph, cancellation).Aggregate((sum, reach) => sum + reach);

    /// <summary>For each region, the paths that start there.</summary>
    public static Reach[] FromEachRegion(BinaryGraph graph, CancellationToken cancellation) =>
        Run(graph, inNeighbourhoods: false, cancellation);

    /// <summary>For each region, the paths in the subgraph of its neighbours.</summary>
    public static Reach[] InEachNeighbourhood(BinaryGraph graph, CancellationToken cancellation) =>
        Run(graph, inNeighbourhoods: true, cancellation);

    private static Reach[] Run(BinaryGraph graph, bool inNeighbourhoods, CancellationToken cancellation)
    {
        var reaches = new Reach[graph.Regions];
        Simd.Run(new Kernel(graph, inNeighbourhoods, reaches, cancellation));
        return reaches;
    }

    private readonly struct Kernel(BinaryGraph graph, bool inNeighbourhoods, Reach[] reaches, CancellationToken cancellation)
        : ISimdKernel
    {
        [MethodImpl(Jit.Hot)]
        public void Run<TSimd>(Workspace memory)
            where TSimd : unmanaged, ISimd<TSimd>
        {
            var rows = new BitRows<TSimd>(graph, memory);
            var search = new Search<TSimd>(rows, memory);

            // Leaving out regions with no edge lets a search end as soon as it has seen all the others.
            ulong* linked = rows.NewSet(memory);
            for (int region = 0; region < reaches.Length; region++)
            {
                rows.Union(linked, linked, rows[region]);
            }

            int size = rows.Count(linked);
            foreach (int region in rows.Members(linked))
            {
                cancellation.ThrowIfCancellationRequested();
                reaches[region] = inNeighbourhoods ? search.Among(rows[region]) : search.From(region, linked, size);
            }
        }
    }

    private readonly struct Search<TSimd>(BitRows<TSimd> rows, Workspace memory)
        where TSimd : unmanaged, ISimd<TSimd>
    {
        private readonly ulong* unseen = rows.NewSet(memory);
        private readonly ulong* frontier = rows.NewSet(memory);
        private readonly ulong* before = rows.NewSet(memory);

        [MethodImpl(Jit.Hot)]
        public Reach Among(ulong* members)
        {
            var reach = default(Reach);
            int size = rows.Count(members);
            foreach (int source in rows.Members(members))
            {
                reach += From(source, members, size);
            }

            return reach;
        }

        [MethodImpl(Jit.Hot)]
        public Reach From(int source, ulong* members, int size)
        {
            rows.Intersect(frontier, members, rows[source]);
            rows.Except(unseen, members, frontier);
            Bit.Clear(unseen, source);
            int found = rows.Count(frontier), left = size - 1 - found;
            var reach = new Reach(found, found, found);
            for (long distance = 2; found > 0 && left > 0; distance++)
            {
                rows.Copy(before, unseen);
                found = left - rows.Step(unseen, frontier);
                left -= found;
                reach += new Reach(found, found * distance, (double)found / distance);
                rows.Except(frontier, before, unseen);
            }

            return reach;
        }
    }
}
