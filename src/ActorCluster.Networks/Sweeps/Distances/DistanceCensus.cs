using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>
/// Integer sums over the pairs that have a path, and the metrics that they give. The sums take an edge to be two steps long,
/// so most edges leave them as they are: the number of edges is the level, and makes up the difference.
/// </summary>
internal sealed unsafe class DistanceCensus
{
    private readonly int regions;
    private readonly double whole;
    private readonly double[]? efficiency;
    private readonly double[]? pathLength;
    private readonly double[]? largestShare;
    private readonly NodalIntegrals? nodal;
    private readonly long* closenessAt;
    private long joined;
    private int largest = 1;
    private long distance;
    private long closeness;

    public DistanceCensus(SweepRequest request, Workspace memory)
    {
        regions = request.Network.Regions;
        Reciprocals = new Reciprocals(regions, memory);
        whole = Reciprocals.Unit * request.Network.Pairs;
        efficiency = request.ValuesOf(GlobalEfficiency.Instance);
        pathLength = request.ValuesOf(PathLength.Instance);
        largestShare = request.ValuesOf(LargestComponent.Instance);
        nodal = request.NodalOf(GlobalEfficiency.Instance);
        closenessAt = memory.Zeroed<long>(regions);
    }

    public Reciprocals Reciprocals { get; }

    public bool IsNodal => nodal is not null;

    /// <summary>Whether every pair is within two steps, as it then is at every later level.</summary>
    public bool IsSettled => largest == regions && distance == 2 * joined;

    /// <summary>Notes that components of these sizes have become one.</summary>
    public void Merge(int some, int others)
    {
        joined += (long)some * others;
        largest = Math.Max(largest, some + others);
    }

    /// <summary>Adds to the sums of d and of 1/d.</summary>
    [MethodImpl(Jit.Inline)]
    public void Add(long steps, long gain)
    {
        distance += steps;
        closeness += gain;
    }

    /// <summary>For nodal values: adds to one pair's 1/d.</summary>
    [MethodImpl(Jit.Hot)]
    public void AddAtEnds(int a, int b, long gain)
    {
        double most = Reciprocals.Unit * (regions - 1);
        nodal!.Set(a, (closenessAt[a] += gain) / most);
        nodal.Set(b, (closenessAt[b] += gain) / most);
    }

    /// <summary>Writes the metrics of the level that an edge has made.</summary>
    [MethodImpl(Jit.Inline)]
    public void Record(int level, Edge edge = default)
    {
        long half = Reciprocals.Unit >> 1;
        efficiency?[level] = (closeness + (level * half)) / whole;
        pathLength?[level] = level == 0 ? double.NaN : (double)(distance - level) / joined;
        largestShare?[level] = (double)largest / regions;
        if (nodal is not null && level > 0)
        {
            AddAtEnds(edge.A, edge.B, half);
            nodal.Pass(level);
        }
    }

    /// <summary>Writes the levels after one that <see cref="IsSettled"/>.</summary>
    [MethodImpl(Jit.Hot)]
    public void RecordSettled(int level, SweepRequest request)
    {
        foreach (var edge in request.Network.Order[level..request.LastLevel])
        {
            request.CheckCancellation(level);
            Record(++level, edge);
        }
    }
}
