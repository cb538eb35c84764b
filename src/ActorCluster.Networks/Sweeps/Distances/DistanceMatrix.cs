using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ActorCluster.Networks;

/// <summary>
/// All shortest distances of a growing graph. A new edge (u, v) shortens only pairs of a region that is two or more steps
/// nearer to u than to v with one that is that much nearer to v. With a byte for each distance, finding those two sides
/// and relaxing a row are a few vector instructions. Most edges need not even that.
/// </summary>
internal sealed unsafe class DistanceMatrix<TSimd, TLane>
    where TSimd : unmanaged, ISimd<TSimd>
    where TLane : unmanaged, IBinaryInteger<TLane>
{
    private const int Block = 64;

    private readonly int regions;
    private readonly DistanceCensus census;
    private readonly TwoStepReach<TSimd> reach;
    private readonly nint stride;
    private readonly TLane* cells;
    private readonly int* nearU;
    private readonly int* nearV;
    private readonly int* shortened;

    public DistanceMatrix(int regions, DistanceCensus census, TwoStepReach<TSimd> reach, Workspace memory)
    {
        this.regions = regions;
        this.census = census;
        this.reach = reach;

        // An odd number of blocks keeps a column from crowding into a few sets of the cache.
        stride = (((regions + Block - 1) / Block) | 1) * Block;
        cells = memory.Take<TLane>(regions * (long)stride);
        NativeMemory.Fill(cells, (nuint)(regions * stride * sizeof(TLane)), byte.MaxValue);
        for (int region = 0; region < regions; region++)
        {
            Row(region)[region] = TLane.Zero;
        }

        nearU = memory.Take<int>(regions + Block);
        nearV = memory.Take<int>(regions + Block);
        shortened = memory.Take<int>(regions + Block);
    }

    private static int NoPath => (1 << (8 * sizeof(TLane))) - 1;

    /// <summary>The same distances in lanes that hold any.</summary>
    public DistanceMatrix<TSimd, ushort> Widen(Workspace memory)
    {
        var wide = new DistanceMatrix<TSimd, ushort>(regions, census, reach, memory);
        for (nint cell = 0; cell < regions * stride; cell++)
        {
            wide.cells[cell] = Read(cells + cell) == NoPath ? ushort.MaxValue : (ushort)Read(cells + cell);
        }

        return wide;
    }

    /// <summary>Adds an edge, unless a path through it might not fit a lane.</summary>
    [MethodImpl(Jit.Inline)]
    public bool TryAdd(int u, int v)
    {
        if (sizeof(TLane) == 1 && Read(Row(u) + v) == NoPath && (ReachesFar(u) || ReachesFar(v)))
        {
            return false;
        }

        var (ends, othersToU, othersToV) = reach.Add(u, v);
        if (ends | othersToU | othersToV)
        {
            Relax(u, v, othersToU, othersToV);
        }

        Row(u)[v] = Row(v)[u] = TLane.One;
        return true;
    }

    [MethodImpl(Jit.Inline)]
    private static int Read(TLane* cell) => sizeof(TLane) == 1 ? *(byte*)cell : *(ushort*)cell;

    [MethodImpl(Jit.Inline)]
    private static TLane Lane(int distance) =>
        sizeof(TLane) == 1 ? Unsafe.BitCast<byte, TLane>((byte)distance) : Unsafe.BitCast<ushort, TLane>((ushort)distance);

    [MethodImpl(Jit.Inline)]
    private TLane* Row(int region) => cells + (region * stride);

    // Only joining components makes longer paths, and two halves shorter than this leave room for the edge and one more step.
    [MethodImpl(Jit.Hot)]
    private bool ReachesFar(int region) =>
        new ReadOnlySpan<byte>(Row(region), regions).ContainsAnyInRange<byte>(byte.MaxValue / 2, byte.MaxValue - 1);

    [MethodImpl(Jit.Hot)]
    private void Relax(int u, int v, bool othersToU, bool othersToV)
    {
        bool merges = Read(Row(u) + v) == NoPath;
        int* few = nearU, many = nearV;
        (*few, *many) = (u, v);
        int fewCount = othersToV ? FindShorter(Row(v), Row(u), 1, few) : 1;
        int manyCount = othersToU ? FindShorter(Row(u), Row(v), 1, many) : 1;
        if (fewCount > manyCount)
        {
            (u, v, fewCount, manyCount) = (v, u, manyCount, fewCount);
            few = nearV;
            many = nearU;
        }

        for (int* region = few; region < few + fewCount; region++)
        {
            int toV = Read(Row(u) + *region) + 1;
            bool toAll = merges || *region == u;
            int count = toAll ? manyCount : FindShorter(Row(*region), Row(v), toV, shortened);
            if (census.IsNodal)
            {
                Report(*region, Row(v), toV, toAll ? many : shortened, count);
            }

            Shorten(*region, Row(v), toV, toAll ? many : shortened, count, merges ? 0 : -1);
        }

        if (merges)
        {
            census.Merge(fewCount, manyCount);
        }

        // The edge's own pair fell to one step, which the census takes as two.
        census.Add(1, 0);
    }

    /// <summary>Lists and counts the regions whose distance in a row exceeds so many steps plus that in another.</summary>
    [MethodImpl(Jit.Hot)]
    private int FindShorter(TLane* row, TLane* via, int steps, int* found)
    {
        if (sizeof(TSimd) == Block && sizeof(TLane) == 1 && CompressedSearch.IsSupported)
        {
            return CompressedSearch.FindShorter((byte*)row, (byte*)via, steps, regions, found);
        }

        var offset = TSimd.Repeat(Lane(steps));
        int* next = found;
        for (int start = 0, end = regions; start < end; start += Block, row += Block, via += Block)
        {
            ulong lanes = 0;
            for (int i = 0; i < Block * sizeof(TLane) / sizeof(TSimd); i++)
            {
                lanes |= TSimd.AtMost<TLane>(((TSimd*)row)[i], ((TSimd*)via)[i], offset) << (i * sizeof(TSimd) / sizeof(TLane));
            }

            // Two at a time, wanted or not, since a branch for each would be mispredicted.
            lanes = ~lanes;
            int* slot = next;
            next += BitOperations.PopCount(lanes);
            do
            {
                slot[0] = start + BitOperations.TrailingZeroCount(lanes);
                lanes &= lanes - 1;
                slot[1] = start + BitOperations.TrailingZeroCount(lanes);
                lanes &= lanes - 1;
                slot += 2;
            }
            while (lanes != 0);
        }

        return (int)(next - found);
    }

    // The mask turns NoPath into distance 0, which adds to neither sum.
    [MethodImpl(Jit.Hot)]
    private void Shorten(int region, TLane* via, nint steps, int* others, nint count, nint mask)
    {
        TLane* row = Row(region), column = cells + region;
        long* reciprocals = census.Reciprocals.Capped;
        long distance = 0, gain = 0;
        for (int* end = others + count; others < end; others++)
        {
            nint other = *others, before = Read(row + other) & mask, after = steps + Read(via + other);
            distance += after - before;
            gain += reciprocals[after] - reciprocals[before];
            row[other] = column[other * stride] = Lane((int)after);
        }

        census.Add(distance, gain);
    }

    [MethodImpl(Jit.Hot)]
    private void Report(int region, TLane* via, int steps, int* others, int count)
    {
        long* reciprocals = census.Reciprocals.Capped;
        foreach (int other in new Span<int>(others, count))
        {
            int before = Read(Row(region) + other) % NoPath, after = steps + Read(via + other);
            census.AddAtEnds(region, other, reciprocals[after] - reciprocals[before]);
        }
    }
}
