using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ActorCluster.Networks;

/// <summary>
/// Brandes' betweenness, for a batch of sources at once. Each source has a vector lane, so one walk along a region's neighbours
/// serves the whole batch with no branch. Lanes never mix and sources are summed in order, so the width changes no bit.
/// </summary>
internal sealed class PathCounter
{
    private const int Vectors = 4;
    private const int CacheLine = 64;

    private readonly BinaryGraph graph;
    private readonly NeighbourLists neighbours;

    // For each region and source: the steps between them (0 if not yet reached, −1 for the source itself or an idle lane),
    // the number of shortest paths between them, and the source's dependency on the region.
    private readonly Lanes[] steps;
    private readonly Lanes[] paths;
    private readonly Lanes[] dependency;

    // What the regions at one distance offer their neighbours. Zero for all others.
    private readonly double[] offers;
    private readonly int offersStart;

    // The regions at each distance from some source of the batch, one distance after another.
    private readonly List<int> layers = [];
    private readonly List<int> layerStarts = [];
    private readonly ulong[] candidates;
    private readonly ulong[] unfinished;

    private PathCounter(BinaryGraph graph)
    {
        this.graph = graph;
        neighbours = new NeighbourLists(graph);
        (steps, paths) = (new Lanes[graph.Regions], new Lanes[graph.Regions]);
        dependency = new Lanes[graph.Regions];

        // Nearly all the time goes into reading these, and a read that straddles two cache lines costs double.
        // Should the collector move the array, only speed is lost.
        offers = new double[(graph.Regions * Batch) + (CacheLine / sizeof(double))];
        offersStart = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(offers, 0) & (CacheLine - 1)) / sizeof(double);
        (candidates, unfinished) = (new ulong[graph.Words], new ulong[graph.Words]);
    }

    private static int Batch => Vectors * Vector<double>.Count;

    private Span<Lanes> Offered
    {
        [MethodImpl(Jit.Inline)]
        get => MemoryMarshal.Cast<double, Lanes>(offers.AsSpan(offersStart));
    }

    /// <summary>For each region, the sum over other pairs of the share of their shortest paths that pass through it.</summary>
    public static double[] Betweenness(BinaryGraph graph, CancellationToken cancellation)
    {
        var counter = new PathCounter(graph);
        var totals = new double[graph.Regions];
        int[] sources = [.. Enumerable.Range(0, graph.Regions).Where(region => !counter.neighbours.Of(region).IsEmpty)];
        for (int first = 0; first < sources.Length; first += Batch)
        {
            counter.Start(sources.AsSpan(first, Math.Min(Batch, sources.Length - first)));
            int depth = 1;
            while (counter.Advance(depth))
            {
                cancellation.ThrowIfCancellationRequested();
                depth++;
            }

            while (--depth >= 1)
            {
                cancellation.ThrowIfCancellationRequested();
                counter.Retreat(depth);
            }

            counter.AddDependencies(totals);
        }

        return Array.ConvertAll(totals, bothWays => bothWays / 2);
    }

    [MethodImpl(Jit.Inline)]
    private static Span<double> Scalars(ref Lanes lanes) =>
        MemoryMarshal.Cast<Vector<double>, double>((Span<Vector<double>>)lanes);

    [MethodImpl(Jit.Hot)]
    private void Start(ReadOnlySpan<int> sources)
    {
        Array.Clear(steps);
        Array.Clear(paths);
        Array.Clear(dependency);
        Array.Clear(candidates);
        Array.Fill(unfinished, ulong.MaxValue);
        layers.Clear();
        layerStarts.Clear();
        layerStarts.Add(0);
        for (int region = 0; region < steps.Length && sources.Length < Batch; region++)
        {
            Scalars(ref steps[region])[sources.Length..].Fill(-1);
        }

        for (int lane = 0; lane < sources.Length; lane++)
        {
            Scalars(ref steps[sources[lane]])[lane] = -1;
            foreach (int neighbour in neighbours.Of(sources[lane]))
            {
                Scalars(ref steps[neighbour])[lane] = Scalars(ref paths[neighbour])[lane] = 1;
                if ((candidates[neighbour / 64] & (1UL << neighbour)) == 0)
                {
                    candidates[neighbour / 64] |= 1UL << neighbour;
                    layers.Add(neighbour);
                }
            }
        }

        layerStarts.Add(layers.Count);
    }

    [MethodImpl(Jit.Inline)]
    private ReadOnlySpan<int> Layer(int depth) => CollectionsMarshal.AsSpan(layers)[layerStarts[depth - 1]..layerStarts[depth]];

    // Counts the paths to the regions one step beyond this depth, and says whether there are any.
    [MethodImpl(Jit.Hot)]
    private bool Advance(int depth)
    {
        var offered = Offered;
        Array.Clear(candidates);
        foreach (int region in Layer(depth))
        {
            for (int v = 0; v < Vectors; v++)
            {
                offered[region][v] = paths[region][v] & Where(steps[region][v], depth);
            }

            var row = graph.Row(region);
            for (int word = 0; word < row.Length; word++)
            {
                candidates[word] |= row[word];
            }
        }

        for (int word = 0; word < candidates.Length; word++)
        {
            for (ulong bits = candidates[word] & unfinished[word]; bits != 0; bits &= bits - 1)
            {
                Reach((word * 64) + BitOperations.TrailingZeroCount(bits), depth + 1);
            }
        }

        layerStarts.Add(layers.Count);
        Withdraw(depth);
        return !Layer(depth + 1).IsEmpty;
    }

    [MethodImpl(Jit.Hot)]
    private void Reach(int region, int depth)
    {
        ref var known = ref steps[region];
        var unreached = Where(known[0], 0) | Where(known[1], 0) | Where(known[2], 0) | Where(known[3], 0);
        if (unreached.As<double, long>() == Vector<long>.Zero)
        {
            unfinished[region / 64] &= ~(1UL << region);
            return;
        }

        Gather(Offered, neighbours.Of(region), out var sums);
        var found = Vector<double>.Zero;
        for (int v = 0; v < Vectors; v++)
        {
            var fresh = sums[v] & Where(known[v], 0);
            paths[region][v] += fresh;
            known[v] += Vector.AndNot(new Vector<double>(depth), Where(fresh, 0));
            found += fresh;
        }

        if (found != Vector<double>.Zero)
        {
            layers.Add(region);
        }
    }

    // Passes dependencies from one step beyond this depth back to it.
    [MethodImpl(Jit.Hot)]
    private void Retreat(int depth)
    {
        var offered = Offered;
        foreach (int region in Layer(depth + 1))
        {
            for (int v = 0; v < Vectors; v++)
            {
                offered[region][v] =
                    ((Vector<double>.One + dependency[region][v]) / paths[region][v]) & Where(steps[region][v], depth + 1);
            }
        }

        foreach (int region in Layer(depth))
        {
            Gather(Offered, neighbours.Of(region), out var sums);
            for (int v = 0; v < Vectors; v++)
            {
                dependency[region][v] += (paths[region][v] * sums[v]) & Where(steps[region][v], depth);
            }
        }

        Withdraw(depth + 1);
    }

    private void Withdraw(int depth)
    {
        foreach (int region in Layer(depth))
        {
            Offered[region] = default;
        }
    }

    // Kept apart and free of calls, so that the four sums stay in registers.
    [MethodImpl(Jit.Hot | MethodImplOptions.NoInlining)]
    private static void Gather(ReadOnlySpan<Lanes> offered, ReadOnlySpan<ushort> neighbours, out Lanes sums)
    {
        Vector<double> a = default, b = default, c = default, d = default;
        foreach (int neighbour in neighbours)
        {
            ref readonly var offer = ref offered[neighbour];
            (a, b, c, d) = (a + offer[0], b + offer[1], c + offer[2], d + offer[3]);
        }

        sums = default;
        (sums[0], sums[1], sums[2], sums[3]) = (a, b, c, d);
    }

    private void AddDependencies(double[] totals)
    {
        var shares = MemoryMarshal.Cast<Lanes, double>(dependency.AsSpan());
        for (int lane = 0; lane < Batch; lane++)
        {
            for (int region = 0; region < totals.Length; region++)
            {
                totals[region] += shares[(region * Batch) + lane];
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private static Vector<double> Where(Vector<double> values, double equal) =>
        Vector.Equals<double>(values, new Vector<double>(equal));

    [InlineArray(Vectors)]
    private struct Lanes
    {
        private Vector<double> first;
    }
}
