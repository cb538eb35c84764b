using System.Numerics;
using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>
/// A control variate for a rewired graph's clustering: the sum of what every possible edge swap would change it by. A swap and
/// its reverse cancel, so over all graphs with these degrees its mean is exactly 0. A graph with too many triangles has more to
/// lose than to gain, so adding a multiple of it takes away about 95% of the variance, and brings no bias.
/// Each column is summed on its own, so the width of vectors changes no bit.
/// </summary>
internal sealed unsafe class ClusteringDrift
{
    private readonly int regions;
    private readonly nint stride;
    private readonly ushort** neighbours;
    private readonly float ends;
    private readonly double multiple;

    // Matrices: the graph A, and the neighbours that two regions share, A².
    private readonly float* adjacent;
    private readonly float* shared;

    // By region. A weight is what one triangle there adds to the mean clustering.
    private readonly float* degrees;
    private readonly float* weights;
    private readonly float* neighbourDegrees;
    private readonly float* neighbourWeights;
    private readonly float* ones;
    private readonly float* totals;
    private readonly float* sums;

    private ClusteringDrift(BinaryGraph graph, ushort** neighbours, Workspace memory)
    {
        regions = graph.Regions;
        stride = (regions + Columns - 1) / Columns * Columns;
        this.neighbours = neighbours;
        adjacent = memory.Take<float>(regions * stride);
        sums = memory.Take<float>(2 * stride);
        shared = memory.Take<float>(regions * stride);
        degrees = memory.Zeroed<float>(stride);
        weights = memory.Zeroed<float>(stride);
        neighbourDegrees = memory.Zeroed<float>(stride);
        neighbourWeights = memory.Zeroed<float>(stride);
        totals = memory.Take<float>(stride);
        ones = memory.Take<float>(regions);
        new Span<float>(ones, regions).Fill(1);
        for (int region = 0; region < regions; region++)
        {
            int degree = graph.Degree(region);
            degrees[region] = degree;
            weights[region] = degree < 2 ? 0 : 2f / (degree * (degree - 1f) * regions);
        }

        // One over the rate at which swaps undo a surplus of triangles. This form is within a tenth of the best on real scans.
        ends = 2 * graph.Edges;
        double gaps = 1 - ((double)graph.Edges / ConnectivityMatrix.PairsOf(regions));
        multiple = 1 / (2.8 * ends * gaps * gaps);
    }

    // Four vectors at a time, so that no sum waits for the one before.
    private static int Columns => 4 * Vector<float>.Count;

    /// <summary>
    /// Null where it would not pay. A large or dense graph's clustering hardly varies. With few triangles, or hubs that are all
    /// but forced to be joined, no one multiple suits all graphs.
    /// </summary>
    /// <param name="graph">A graph whose degrees stay as they are.</param>
    /// <param name="neighbours">The lists that its owner keeps up to date.</param>
    /// <param name="memory">Scratch memory, which must outlast this.</param>
    public static ClusteringDrift? For(BinaryGraph graph, ushort** neighbours, Workspace memory)
    {
        if (graph.Regions > 256 || 2 * graph.Edges > ConnectivityMatrix.PairsOf(graph.Regions))
        {
            return null;
        }

        int[] squares = [.. Enumerable.Range(0, graph.Regions).Select(graph.Degree).Select(degree => degree * degree)];
        double degreeAtEdgeEnd = squares.Sum() / (2.0 * graph.Edges);
        bool pays = degreeAtEdgeEnd >= 5 && graph.Regions * degreeAtEdgeEnd * degreeAtEdgeEnd <= 100_000
            && squares.Max() <= 4 * graph.Edges;
        return pays ? new ClusteringDrift(graph, neighbours, memory) : null;
    }

    /// <summary>What to add to the clustering of the graph as it now is.</summary>
    [MethodImpl(Jit.Hot)]
    public double Correction()
    {
        FillAdjacent();
        for (int a = 0; a < regions; a++)
        {
            SumRows(adjacent, ones, a, regions, shared + (a * stride));
        }

        new Span<float>(totals, (int)stride).Clear();
        for (int a = 0; a < regions; a++)
        {
            AddPairsBelow(a);
        }

        double drift = 0;
        for (int region = 0; region < regions; region++)
        {
            drift += totals[region];
        }

        return multiple * drift;
    }

    [MethodImpl(Jit.Hot)]
    private void FillAdjacent()
    {
        new Span<float>(adjacent, (int)(regions * stride)).Clear();
        for (int a = 0; a < regions; a++)
        {
            float* row = adjacent + (a * stride);
            float degree = 0, weight = 0;
            foreach (int b in new Span<ushort>(neighbours[a], (int)degrees[a]))
            {
                row[b] = 1;
                degree += degrees[b];
                weight += weights[b];
            }

            neighbourDegrees[a] = degree;
            neighbourWeights[a] = weight;
        }
    }

    // Adds up the first columns of the rows of a region's neighbours, each row times its factor.
    [MethodImpl(Jit.Hot)]
    private void SumRows(float* matrix, float* factors, int region, int columns, float* result)
    {
        nint width = stride;
        var own = new Span<ushort>(neighbours[region], (int)degrees[region]);
        for (nint column = 0; column < columns; column += Columns)
        {
            Vector<float> first = default, second = default, third = default, fourth = default;
            foreach (nint k in own)
            {
                var row = (Vector<float>*)(matrix + (k * width) + column);
                var factor = new Vector<float>(factors[k]);
                first += row[0] * factor;
                second += row[1] * factor;
                third += row[2] * factor;
                fourth += row[3] * factor;
            }

            var into = (Vector<float>*)(result + column);
            (into[0], into[1], into[2], into[3]) = (first, second, third, fourth);
        }
    }

    // A pair's edge is worth the weights of the triangles that it closes, and counts once for each swap that makes or breaks it.
    [MethodImpl(Jit.Hot)]
    private void AddPairsBelow(int a)
    {
        SumRows(adjacent, weights, a, columns: a, sums);
        SumRows(shared, ones, a, columns: a, sums + stride);
        Vector<float> one = Vector<float>.One, degreeA = new(degrees[a]), weightA = new(weights[a]);
        for (nint b = 0; b < a; b += Vector<float>.Count)
        {
            Vector<float> commonWeight = Vector.Load(sums + b), threeSteps = Vector.Load(sums + stride + b);
            Vector<float> degreeB = Vector.Load(degrees + b), weightB = Vector.Load(weights + b);
            var common = Vector.Load(shared + (a * stride) + b);
            var worth = (common * (weightA + weightB)) + commonWeight;
            var making = (degreeA * degreeB) - common - threeSteps;
            var breaking = new Vector<float>(ends + 1 - degrees[a] - neighbourDegrees[a])
                - degreeB - Vector.Load(neighbourDegrees + b) + common + common + threeSteps;

            // A swap across an edge that stays would close two triangles with that edge, but for the two edges that it breaks.
            Vector<float> onlyA = degreeA - one - common, onlyB = degreeB - one - common;
            var unclosed = (2 * (weightA + weightB) * onlyA * onlyB)
                + (onlyB * (new Vector<float>(neighbourWeights[a]) - weightB - commonWeight))
                + (onlyA * (Vector.Load(neighbourWeights + b) - weightA - commonWeight));

            var isJoined = Vector.Equals(Vector.Load(adjacent + (a * stride) + b), one);
            var change = Vector.ConditionalSelect(isJoined, -(worth * breaking) - unclosed, worth * making);
            var isBelow = Vector.LessThan(Vector<float>.Indices, new Vector<float>(a - b));
            (Vector.Load(totals + b) + Vector.ConditionalSelect(isBelow, change, Vector<float>.Zero)).Store(totals + b);
        }
    }
}
