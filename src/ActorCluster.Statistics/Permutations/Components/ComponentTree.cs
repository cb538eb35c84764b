using System.Runtime.CompilerServices;

namespace ActorCluster.Statistics;

/// <summary>
/// The components of a network of t values at every threshold, from one sweep. Edges enter from the highest down and join
/// regions by union–find. Each edge is a node that stands for its component until the next edge enters it, which is its parent.
/// So an edge's TFNBS score is its own stretch of the integral plus its parent's score, with no steps. Negative edges join a
/// second copy of the regions, and so never meet positive ones. Not for several threads.
/// </summary>
internal sealed class ComponentTree
{
    private const double ExtentPower = 0.4;
    private const int None = -1;
    private const int DigitBits = 11;

    private readonly int regions;
    private readonly (ushort A, ushort B)[] ends;
    private readonly double[] extentPowers;
    private readonly int[] leaders;
    private readonly int[] latest;

    // By node. Nodes are numbered from the highest edge down.
    private readonly double[] depths;
    private readonly int[] pairs;
    private readonly int[] parents;
    private readonly int[] sizes;
    private readonly double[] scores;

    private ulong[] keys;
    private ulong[] spareKeys;

    public ComponentTree(int regions)
    {
        this.regions = regions;
        ends = [.. Enumerable.Range(0, regions)
            .SelectMany(a => Enumerable.Range(a + 1, regions - a - 1).Select(b => ((ushort)a, (ushort)b)))];
        extentPowers = [.. Enumerable.Range(0, ends.Length + 1).Select(size => Math.Pow(size, ExtentPower))];
        leaders = new int[2 * regions];
        latest = new int[2 * regions];
        depths = new double[ends.Length];
        pairs = new int[ends.Length];
        parents = new int[ends.Length];
        sizes = new int[ends.Length];
        scores = new double[ends.Length];
        keys = new ulong[ends.Length];
        spareKeys = new ulong[ends.Length];
    }

    /// <summary>The edges that have a t.</summary>
    public int Nodes { get; private set; }

    public double GreatestScore { get; private set; }

    public int PairOf(int node) => pairs[node];

    public (int A, int B) EndsOf(int node) => ends[pairs[node]];

    public double ScoreOf(int node) => scores[node];

    /// <summary>Builds the tree of a signed t for each pair, row by row. A pair whose t is 0 is no edge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Grow(ReadOnlySpan<double> tValues)
    {
        Order(tValues);
        for (int region = 0; region < leaders.Length; region++)
        {
            leaders[region] = region;
            latest[region] = None;
        }

        for (int node = 0; node < Nodes; node++)
        {
            int copy = tValues[pairs[node]] < 0 ? regions : 0;
            int a = Leader(ends[pairs[node]].A + copy), b = Leader(ends[pairs[node]].B + copy);
            parents[node] = None;
            sizes[node] = 1 + Adopt(latest[a], node) + (a == b ? 0 : Adopt(latest[b], node));
            leaders[b] = a;
            latest[a] = node;
        }

        Score();
    }

    /// <summary>The edges of the largest component of those higher than a threshold.</summary>
    public int LargestAbove(double threshold)
    {
        int largest = 0;
        for (int node = 0; node < Nodes && -depths[node] > threshold; node++)
        {
            largest = Math.Max(largest, sizes[node]);
        }

        return largest;
    }

    /// <summary>For each node higher than a threshold, the last node of its component.</summary>
    public int[] RootsAbove(double threshold)
    {
        var roots = new int[depths.Take(Nodes).Count(depth => -depth > threshold)];
        for (int node = roots.Length - 1; node >= 0; node--)
        {
            roots[node] = parents[node] == None || parents[node] >= roots.Length ? node : roots[parents[node]];
        }

        return roots;
    }

    private static double Fourth(double value) => value * value * (value * value);

    // A radix sort of the t values in single precision, with each pair in the low half of its key.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Order(ReadOnlySpan<double> tValues)
    {
        int count = 0;
        for (int pair = 0; pair < tValues.Length; pair++)
        {
            keys[count] = ((ulong)~BitConverter.SingleToUInt32Bits((float)Math.Abs(tValues[pair])) << 32) | (uint)pair;
            count += Math.Abs(tValues[pair]) > 0 ? 1 : 0;
        }

        for (int shift = 32; shift < 64; shift += DigitBits)
        {
            SortByDigit(keys.AsSpan(0, count), spareKeys, shift);
            (keys, spareKeys) = (spareKeys, keys);
        }

        for (int node = 0; node < count; node++)
        {
            pairs[node] = (int)(uint)keys[node];
            depths[node] = -Math.Abs(tValues[pairs[node]]);
        }

        Nodes = count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SortByDigit(ReadOnlySpan<ulong> source, Span<ulong> target, int shift)
    {
        const int Mask = (1 << DigitBits) - 1;
        Span<int> places = stackalloc int[Mask + 2];
        foreach (ulong key in source)
        {
            places[((int)(key >> shift) & Mask) + 1]++;
        }

        for (int digit = 1; digit < places.Length; digit++)
        {
            places[digit] += places[digit - 1];
        }

        foreach (ulong key in source)
        {
            target[places[(int)(key >> shift) & Mask]++] = key;
        }
    }

    // ∫ size^0.4 h³ dh, from the parent's t up to the node's own.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Score()
    {
        double greatest = 0;
        for (int node = Nodes - 1; node >= 0; node--)
        {
            int parent = parents[node];
            double stretch = Fourth(depths[node]) - (parent == None ? 0 : Fourth(depths[parent]));
            scores[node] = (extentPowers[sizes[node]] * stretch / 4) + (parent == None ? 0 : scores[parent]);
            greatest = Math.Max(greatest, scores[node]);
        }

        GreatestScore = greatest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Adopt(int child, int parent)
    {
        if (child == None)
        {
            return 0;
        }

        parents[child] = parent;
        return sizes[child];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Leader(int region)
    {
        while (leaders[region] != region)
        {
            leaders[region] = leaders[leaders[region]];
            region = leaders[region];
        }

        return region;
    }
}
