namespace ActorCluster.Networks;

/// <summary>A network's edges from strongest to weakest. Level t is the binary graph of the first t. Immutable.</summary>
public sealed class RankedNetwork
{
    // Regions and distances must fit 16 bits, and the fourth power of a degree 63.
    private const int MostRegions = 46_000;

    private readonly ConnectivityMatrix matrix;
    private readonly Weighting weighting;
    private readonly Edge[] order;

    private RankedNetwork(ConnectivityMatrix matrix, Weighting weighting, bool reverseTies)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(matrix.Regions, MostRegions);
        if (weighting.Kind is WeightKind.Covariance or WeightKind.Precision)
        {
            throw new ArgumentException("Scale the matrix to correlations first.", nameof(weighting));
        }

        this.matrix = matrix;
        this.weighting = weighting;
        order = GC.AllocateUninitializedArray<Edge>(Pairs);
        Edges = new EdgeSort(matrix, weighting).Sort(order, reverseTies).Edges;
        if (weighting.Connect)
        {
            SpanningTree.MoveFirst(order.AsSpan(0, Edges), Regions);
        }
    }

    private RankedNetwork(RankedNetwork ranked, Partition? systems, Coordinates? coordinates)
    {
        matrix = ranked.matrix;
        weighting = ranked.weighting;
        order = ranked.order;
        Edges = ranked.Edges;
        Systems = systems;
        Coordinates = coordinates;
    }

    /// <summary>The number of regions, n.</summary>
    public int Regions => matrix.Regions;

    /// <summary>The number of pairs, M = n(n − 1)/2.</summary>
    public int Pairs => matrix.Values.Length;

    /// <summary>The number of edges that are present, which is the highest level.</summary>
    public int Edges { get; }

    /// <summary>The systems that its regions are in, which some metrics need. See <see cref="WithSystems"/>.</summary>
    public Partition? Systems { get; }

    /// <summary>Where its regions lie, which some metrics need.</summary>
    internal Coordinates? Coordinates { get; }

    /// <summary>The edges in rank order: level t adds the one at t − 1.</summary>
    internal ReadOnlySpan<Edge> Order => order.AsSpan(0, Edges);

    /// <summary>Ranks a matrix. Ties go to the pair that comes first in the upper triangle, or last if reversed.</summary>
    public static RankedNetwork Rank(ConnectivityMatrix matrix, Weighting weighting, bool reverseTies = false) =>
        new(matrix, weighting, reverseTies);

    /// <summary>The same ranking, not copied, with its regions in systems.</summary>
    public RankedNetwork WithSystems(Partition systems)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(systems.SystemOf.Length, Regions, nameof(systems));
        return new RankedNetwork(this, systems, Coordinates);
    }

    /// <summary>
    /// The standardised weight of the edge that a level adds, from level 1. It is 0 past the last edge, and for a negative
    /// strength.
    /// </summary>
    public double WeightAt(int level)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(level, 1);
        return level > Edges ? 0 : Math.Max(0, weighting.Standardize(ValueOf(order[level - 1])));
    }

    /// <summary>The number of edges that rank strictly before a value, in the matrix's own unit. It may be 0.</summary>
    public int LevelAtCutoff(double cutoff)
    {
        // Only the edges lose their sign under absolute weights: every |r| exceeds a negative cutoff.
        double bar = weighting.Kind == WeightKind.Distance ? -cutoff : cutoff;
        int low = 0, high = Edges;
        while (low < high)
        {
            int middle = low + ((high - low) / 2);
            (low, high) = weighting.Priority(ValueOf(order[middle])) > bar ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    internal RankedNetwork WithCoordinates(Coordinates coordinates) => new(this, Systems, coordinates);

    private double ValueOf(Edge edge) => matrix[edge.A, edge.B];
}
