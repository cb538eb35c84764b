using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ActorCluster.Networks;

/// <summary>
/// Measures one graph again and again as it is rewired. Rewired graphs have short paths, so all regions search at once: what a
/// region reaches in d + 1 steps is the union of what its neighbours reach in d, which is one instruction for each edge.
/// It counts in integers, so the width changes no bit.
/// </summary>
internal readonly unsafe struct NullMeter<TSimd>
    where TSimd : unmanaged, ISimd<TSimd>
{
    private const int TriangleWords = 4;

    private readonly BinaryGraph graph;
    private readonly ulong* rows;
    private readonly BitList<TSimd> bitList;
    private readonly int* degrees;

    // Each region's neighbours, and then itself, until a whole number of eights is full.
    private readonly ushort** neighbours;
    private readonly ulong* linked;
    private readonly ulong* slice;
    private readonly TSimd* reached;
    private readonly TSimd* reachedNext;
    private readonly int* triangleEnds;
    private readonly long* pairsAtDistance;

    /// <param name="graph">A graph whose degrees stay as they are.</param>
    /// <param name="rows">Its bits, pinned.</param>
    /// <param name="memory">Scratch memory, which must outlast this.</param>
    [MethodImpl(Jit.Hot)]
    public NullMeter(BinaryGraph graph, ulong* rows, Workspace memory)
    {
        int regions = graph.Regions;
        this.graph = graph;
        this.rows = rows;
        bitList = new BitList<TSimd>(memory);
        degrees = memory.Take<int>(regions);
        neighbours = (ushort**)memory.Take<nint>(regions);
        linked = memory.Zeroed<ulong>(graph.Words + Width);
        slice = memory.Take<ulong>((long)regions * TriangleWords);
        reached = memory.Take<TSimd>(regions);
        reachedNext = memory.Take<TSimd>(regions);
        triangleEnds = memory.Take<int>(regions);
        pairsAtDistance = memory.Take<long>(regions + 1);

        ushort* next = memory.Take<ushort>((2L * graph.Edges) + ((long)regions * BitList<TSimd>.Slack));
        for (int region = 0; region < regions; region++)
        {
            degrees[region] = graph.Degree(region);
            neighbours[region] = next;
            next += degrees[region] + BitList<TSimd>.Slack;
            if (degrees[region] > 0)
            {
                Bit.Set(linked, region);
            }
        }
    }

    /// <summary>Each region's neighbours at the last measurement.</summary>
    public ushort** Neighbours => neighbours;

    private static int Width => sizeof(TSimd) / sizeof(ulong);

    /// <summary>Writes the plain metrics of the graph as it now is.</summary>
    public void Measure(Metric[] metrics, Span<double> values, CancellationToken cancellation)
    {
        ListNeighbours();
        for (int i = 0; i < metrics.Length; i++)
        {
            values[i] = metrics[i] switch
            {
                Clustering => MeanClustering(),
                PathLength => MeanDistance(AllPaths(cancellation)),
                GlobalEfficiency => AllPaths(cancellation).Closeness / (2.0 * ConnectivityMatrix.PairsOf(graph.Regions)),
                var other => other.Measure(graph, [], 0, cancellation),
            };
        }
    }

    private static double MeanDistance(Reach all) => (double)all.Distance / all.Pairs;

    [MethodImpl(Jit.Hot)]
    private void ListNeighbours()
    {
        for (int region = 0, regions = graph.Regions, words = graph.Words; region < regions; region++)
        {
            ushort* end = bitList.Write(rows + (region * words), regions, neighbours[region]);
            Vector128.Create((ushort)region).Store(end);
        }
    }

    [MethodImpl(Jit.Hot)]
    private double MeanClustering()
    {
        int regions = graph.Regions;
        new Span<int>(triangleEnds, regions).Clear();
        for (int word = 0; word < graph.Words; word += TriangleWords)
        {
            CopyColumns(slice, word, TriangleWords);
            CountTriangles(slice, neighbours, triangleEnds, regions);
        }

        double sum = 0;
        for (int region = 0; region < regions; region++)
        {
            sum += triangleEnds[region] / Math.Max(1.0, degrees[region] * (degrees[region] - 1.0));
        }

        return sum / regions;
    }

    // Adds, at both ends of every edge, the neighbours that they share within one slice of the columns.
    [MethodImpl(Jit.Hot)]
    private static void CountTriangles(ulong* columns, ushort** lists, int* ends, int regions)
    {
        for (nint a = 0; a < regions; a++)
        {
            ulong* row = columns + (a * TriangleWords);
            ulong first = row[0], second = row[1], third = row[2], fourth = row[3];
            int own = 0;
            nint b;
            for (ushort* next = lists[a]; (b = *next) < a; next++)
            {
                ulong* other = columns + (b * TriangleWords);
                int shared = BitOperations.PopCount(first & other[0]) + BitOperations.PopCount(second & other[1])
                    + BitOperations.PopCount(third & other[2]) + BitOperations.PopCount(fourth & other[3]);
                own += shared;
                ends[b] += shared;
            }

            ends[a] += own;
        }
    }

    [MethodImpl(Jit.Hot)]
    private Reach AllPaths(CancellationToken cancellation)
    {
        int regions = graph.Regions;
        new Span<long>(pairsAtDistance, regions + 1).Clear();
        pairsAtDistance[1] = 2L * graph.Edges;
        for (int word = 0; word < graph.Words; word += Width)
        {
            cancellation.ThrowIfCancellationRequested();
            Search(word);
        }

        var all = default(Reach);
        for (long distance = 1, pairs; (pairs = pairsAtDistance[distance]) > 0; distance++)
        {
            all += new Reach(pairs, pairs * distance, (double)pairs / distance);
        }

        return all;
    }

    // Counts the paths that end in one register's worth of regions.
    [MethodImpl(Jit.Hot)]
    private void Search(int firstWord)
    {
        int regions = graph.Regions, words = Math.Min(Width, graph.Words - firstWord), firstRegion = firstWord * 64;
        TSimd* now = reached, next = reachedNext;
        CopyColumns((ulong*)now, firstWord, Width);
        for (int region = firstRegion; region < Math.Min(regions, firstRegion + (64 * Width)); region++)
        {
            *((ulong*)(now + region) + ((region - firstRegion) >> 6)) |= (ulong)Bit.At(linked, region) << region;
        }

        long count = Count(now, words);
        for (int distance = 2; ; distance++)
        {
            bool isComplete = Spread(now, next, linked + firstWord);
            long more = Count(next, words) - count;
            pairsAtDistance[distance] += more;
            if (isComplete || more == 0)
            {
                return;
            }

            count += more;
            TSimd* spare = now;
            now = next;
            next = spare;
        }
    }

    // One step outward. Says whether every region that has an edge now reaches all the targets.
    [MethodImpl(Jit.Hot)]
    private bool Spread(TSimd* now, TSimd* next, ulong* targets)
    {
        TSimd all = Unsafe.ReadUnaligned<TSimd>(targets), missed = default;
        for (nint region = 0, regions = graph.Regions; region < regions; region++)
        {
            TSimd union = now[region];
            ushort* of = neighbours[region], end = of + degrees[region];
            if (of < end)
            {
                for (; of < end && !TSimd.Except(all, union).IsZero; of += 8)
                {
                    union |= now[of[0]] | now[of[1]] | now[of[2]] | now[of[3]]
                        | (now[of[4]] | now[of[5]] | now[of[6]] | now[of[7]]);
                }

                missed |= TSimd.Except(all, union);
            }

            next[region] = union;
        }

        return missed.IsZero;
    }

    [MethodImpl(Jit.Inline)]
    private long Count(TSimd* sets, int words)
    {
        long count = 0;
        for (int word = 0; word < words; word++)
        {
            for (ulong* bits = (ulong*)sets + word, end = (ulong*)(sets + graph.Regions); bits < end; bits += Width)
            {
                count += BitOperations.PopCount(*bits);
            }
        }

        return count;
    }

    // Takes some words of every row, with zeros past the last.
    [MethodImpl(Jit.Inline)]
    private void CopyColumns(ulong* columns, int firstWord, int width)
    {
        nint regions = graph.Regions, words = graph.Words;
        new Span<ulong>(columns, (int)regions * width).Clear();
        for (nint word = 0; word < width && firstWord + word < words; word++)
        {
            ulong* from = rows + firstWord + word, to = columns + word;
            for (nint region = 0; region < regions; region++, from += words, to += width)
            {
                *to = *from;
            }
        }
    }
}
