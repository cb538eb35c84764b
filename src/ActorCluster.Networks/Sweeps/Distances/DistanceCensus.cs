using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>
/// Counts the pairs at each distance, and turns the counts into metrics. They are integers, so a value depends on the graph
/// alone. Pairs one step apart are the level itself, so only <em>far</em> pairs, three or more apart, need counting.
/// </summary>
internal sealed unsafe class DistanceCensus
{
    // A region's sum of 1/d is kept in these units, which every d up to 16 divides.
    private const long Unit = 720720L << 27;

    private readonly int regions;
    private readonly double pairs;
    private readonly double[]? efficiency;
    private readonly double[]? pathLength;
    private readonly double[]? largestShare;
    private readonly NodalIntegrals? nodal;
    private readonly long* closeness;
    private long joined;
    private int largest = 1;
    private int longest = 2;
    private long far;
    private long farDistance;
    private double farCloseness;

    public DistanceCensus(SweepRequest request, Workspace memory)
    {
        (regions, pairs) = (request.Network.Regions, request.Network.Pairs);
        efficiency = request.ValuesOf(GlobalEfficiency.Instance);
        pathLength = request.ValuesOf(PathLength.Instance);
        largestShare = request.ValuesOf(LargestComponent.Instance);
        nodal = request.NodalOf(GlobalEfficiency.Instance);
        closeness = memory.Zeroed<long>(regions);
        PairsAt = memory.Zeroed<int>(regions + 1);
    }

    /// <summary>The pairs at each distance. Only those from 3 on are kept up.</summary>
    public int* PairsAt { get; }

    /// <summary>A bound on the distances once two components are joined.</summary>
    public int LongestAfterMerge => Math.Min((2 * longest) + 1, regions - 1);

    public bool IsNodal => nodal is not null;

    /// <summary>Whether every pair is within two steps, as it then is at every later level.</summary>
    public bool IsSettled => far == 0 && largest == regions;

    /// <summary>Notes that components of these sizes have become one, with their new pairs already counted.</summary>
    public void Merge(int some, int others)
    {
        joined += (long)some * others;
        largest = Math.Max(largest, some + others);
        longest = Math.Max(2, LongestAfterMerge);
    }

    /// <summary>Sums the far pairs again after their counts have changed.</summary>
    [MethodImpl(Jit.Inline)]
    public void Recount()
    {
        while (longest > 2 && PairsAt[longest] == 0)
        {
            longest--;
        }

        (long count, long distance, double sum) = (0, 0, 0);
        for (int d = longest; d > 2; d--)
        {
            count += PairsAt[d];
            distance += (long)PairsAt[d] * d;
            sum += (double)PairsAt[d] / d;
        }

        (far, farDistance, farCloseness) = (count, distance, sum);
    }

    /// <summary>
    /// For nodal values: a pair's distance has fallen, from 0 if it had none. The last fall, from 2 to 1, is left to
    /// <see cref="Record"/>.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public void MovePair(int a, int b, int before, int after) =>
        AddCloseness(a, b, (Unit / Math.Max(2, after)) - (before == 0 ? 0 : Unit / before));

    /// <summary>Writes the metrics of the level that an edge has made.</summary>
    [MethodImpl(Jit.Inline)]
    public void Record(int level, Edge edge = default)
    {
        long twoApart = joined - far - level;
        efficiency?[level] = (level + (0.5 * twoApart) + farCloseness) / pairs;
        pathLength?[level] = level == 0 ? double.NaN : (double)(level + (2 * twoApart) + farDistance) / joined;
        largestShare?[level] = (double)largest / regions;
        if (nodal is not null && level > 0)
        {
            AddCloseness(edge.A, edge.B, Unit / 2);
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

    [MethodImpl(Jit.Hot)]
    private void AddCloseness(int a, int b, long gain)
    {
        double whole = Unit * (regions - 1);
        nodal!.Set(a, (closeness[a] += gain) / whole);
        nodal.Set(b, (closeness[b] += gain) / whole);
    }
}
