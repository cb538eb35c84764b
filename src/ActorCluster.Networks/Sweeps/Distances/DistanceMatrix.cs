using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ActorCluster.Networks;

/// <summary>
/// All shortest distances of a growing graph. A new edge (u, v) shortens only pairs of a region that is two or more steps
/// nearer to u than to v with one that is that much nearer to v. With a byte for each distance, finding those two sides
/// and relaxing a row are a few vector instructions. An edge whose ends have no far partner needs not even that.
/// </summary>
internal sealed unsafe class DistanceMatrix<TSimd, TLane>
    where TSimd : unmanaged, ISimd<TSimd>
    where TLane : unmanaged, IBinaryInteger<TLane>
{
    private const int Block = 64;

    private readonly int regions;
    private readonly DistanceCensus census;
    private readonly nint stride;
    private readonly TLane* cells;
    private readonly int* nearU;
    private readonly int* nearV;
    private readonly int* shortened;

    public DistanceMatrix(int regions, DistanceCensus census, Workspace memory)
    {
        this.regions = regions;
        this.census = census;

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
        var wide = new DistanceMatrix<TSimd, ushort>(regions, census, memory);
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
        if (census.IsSettled)
        {
            return true;
        }

        bool merges = Read(Row(u) + v) == NoPath;
        if (merges && Math.Min((2 * census.Longest) + 2, regions) >= NoPath)
        {
            return false;
        }

        if (merges || (census.FarPartners[u] | census.FarPartners[v]) != 0)
        {
            Relax(u, v, merges);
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

    [MethodImpl(Jit.Hot)]
    private void Relax(int u, int v, bool merges)
    {
        int* few = nearU, many = nearV;
        (*few, *many) = (u, v);
        int fewCount = merges || census.FarPartners[v] != 0 ? FindShorter(Row(v), Row(u), 1, few) : 1;
        int manyCount = merges || census.FarPartners[u] != 0 ? FindShorter(Row(u), Row(v), 1, many) : 1;
        if (fewCount + manyCount == 2 && Read(Row(u) + v) == 2)
        {
            return;
        }

        if (fewCount > manyCount)
        {
            (u, v, fewCount, manyCount) = (v, u, manyCount, fewCount);
            few = nearV;
            many = nearU;
        }

        for (int* region = few; region < few + fewCount; region++)
        {
            int toV = Read(Row(u) + *region) + 1;
            if (merges || *region == u)
            {
                Shorten(*region, Row(v), toV, many, manyCount);
            }
            else
            {
                Shorten(*region, Row(v), toV, shortened, FindShorter(Row(*region), Row(v), toV, shortened));
            }
        }

        if (merges)
        {
            census.Merge(fewCount, manyCount);
        }

        census.Recount();
    }

    /// <summary>Lists the regions that a row reaches sooner by so many steps and then another row. Returns their number.</summary>
    [MethodImpl(Jit.Hot)]
    private int FindShorter(TLane* row, TLane* via, int steps, int* found)
    {
        var offset = TSimd.Repeat(Lane(steps));
        int* next = found;
        for (int start = 0, end = regions; start < end; start += Block, row += Block, via += Block)
        {
            ulong lanes = 0;
            for (int i = 0; i < Block * sizeof(TLane) / sizeof(TSimd); i++)
            {
                lanes |= TSimd.Exceeds<TLane>(((TSimd*)row)[i], ((TSimd*)via)[i], offset) << (i * sizeof(TSimd) / sizeof(TLane));
            }

            // Two at a time, wanted or not, since a branch for each would be mispredicted.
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

    [MethodImpl(Jit.Hot)]
    private void Shorten(int region, TLane* via, int steps, int* others, int count)
    {
        TLane* row = Row(region), column = cells + region;
        int* pairsAt = census.PairsAt, partners = census.FarPartners;
        int gained = 0;
        if (census.IsNodal)
        {
            for (int* other = others; other < others + count; other++)
            {
                census.MovePair(region, *other, Read(row + *other) % NoPath, steps + Read(via + *other));
            }
        }

        for (int* next = others, end = others + count; next < end; next++)
        {
            nint other = *next;

            // No path wraps round to distance 0, which nothing reads.
            int before = Read(row + other), after = steps + Read(via + other);
            before = before == NoPath ? 0 : before;
            row[other] = column[other * stride] = Lane(after);
            pairsAt[before]--;
            pairsAt[after]++;
            int change = (after > 2 ? 1 : 0) - (before > 2 ? 1 : 0);
            partners[other] += change;
            gained += change;
        }

        partners[region] += gained;
    }
}
