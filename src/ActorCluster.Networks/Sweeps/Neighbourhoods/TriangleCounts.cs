using System.Numerics;
using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>
/// The triangles at each region of a block. A new edge closes one at each common neighbour of its ends, so a table turns
/// that set's bits into vectors of 0 and 1. The same loop sums the clustering coefficients afresh, so nothing drifts.
/// </summary>
internal sealed unsafe class TriangleCounts<TSimd>
    where TSimd : unmanaged, ISimd<TSimd>
{
    private const int Group = 32;
    private const int Columns = 8;

    private readonly RegionBlock block;
    private readonly double* triangles;
    private readonly double* perPair;
    private readonly double* ones;
    private readonly double* sums;

    public TriangleCounts(RegionBlock block, Workspace memory)
    {
        this.block = block;
        triangles = memory.Zeroed<double>(block.Count + Group);
        perPair = memory.Zeroed<double>(block.Count + Group);
        sums = memory.Take<double>(Columns);
        ones = memory.Take<double>(Lanes << Lanes);
        for (int i = 0; i < Lanes << Lanes; i++)
        {
            ones[i] = ((i / Lanes) >> (i % Lanes)) & 1;
        }
    }

    /// <summary>The sum of the regions' triangles.</summary>
    public long Total { get; private set; }

    private static int Lanes => sizeof(TSimd) / sizeof(double);

    /// <summary>Counts a new edge's triangles at its ends, given their new degrees, and in the total.</summary>
    [MethodImpl(Jit.Inline)]
    public void AddEdge(int u, int degreeU, int v, int degreeV, ulong* common, int commonCount)
    {
        AddAtEnd(u, degreeU, commonCount);
        AddAtEnd(v, degreeV, commonCount);
        int closed = 0;
        for (ulong* word = common + block.FirstWord, end = word + block.Words; word < end; word++)
        {
            closed += BitOperations.PopCount(*word);
        }

        Total += closed;
    }

    /// <summary>Counts them at the common neighbours, and returns the sum of the block's clustering coefficients.</summary>
    [MethodImpl(Jit.Hot)]
    public double Close(ulong* common)
    {
        // At every width region r goes to running sum r % 32, and the sums combine in one order, so the bits are the same.
        uint* firstGroup = (uint*)(common + block.FirstWord), end = firstGroup + ((uint)(block.Count + Group - 1) / Group);
        var table = (byte*)ones;
        for (int column = 0; column < Columns; column += Lanes)
        {
            TSimd a = default, b = default, c = default, d = default;
            double* counts = triangles + column, scales = perPair + column;
            for (uint* group = firstGroup; group < end; group++, counts += Group, scales += Group)
            {
                ulong bits = (ulong)(*group >> column) * (uint)sizeof(TSimd);
                a += Close(table, bits, counts, scales, 0);
                b += Close(table, bits, counts, scales, Columns);
                c += Close(table, bits, counts, scales, 2 * Columns);
                d += Close(table, bits, counts, scales, 3 * Columns);
            }

            *(TSimd*)(sums + column) = a + b + (c + d);
        }

        return sums[0] + sums[1] + (sums[2] + sums[3]) + (sums[4] + sums[5] + (sums[6] + sums[7]));
    }

    /// <summary>Adds a multiple of each region's clustering coefficient to its integrals.</summary>
    [MethodImpl(Jit.Inline)]
    public void Integrate(NodalIntegrals? nodal, int level, double scale) =>
        nodal?.AddProducts(level, block.First, scale, new(triangles, block.Count), new(perPair, block.Count));

    [MethodImpl(Jit.Inline)]
    private static TSimd Close(byte* table, ulong bits, double* counts, double* scales, int offset)
    {
        ulong entry = BitOperations.RotateRight(bits, offset) & (ulong)(((1 << Lanes) - 1) * sizeof(TSimd));
        var count = *(TSimd*)(table + entry) + *(TSimd*)(counts + offset);
        *(TSimd*)(counts + offset) = count;
        return count * *(TSimd*)(scales + offset);
    }

    [MethodImpl(Jit.Inline)]
    private void AddAtEnd(int region, int degree, int closed)
    {
        if (block.Contains(region) && degree > 1)
        {
            triangles[region - block.First] += closed;
            perPair[region - block.First] = 2 / (degree * (degree - 1.0));
            Total += closed;
        }
    }
}
