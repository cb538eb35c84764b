using System.Numerics;
using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>
/// The pairs that are three or more steps apart within each neighbourhood of a block. They are rare, and a few
/// <see cref="Straggler"/>s own them all. A new edge matters to a neighbourhood only if one of its ends is in a far pair there,
/// which one bitset tells for all neighbourhoods at once.
/// </summary>
internal sealed unsafe class FarPairs<TSimd>
    where TSimd : unmanaged, ISimd<TSimd>
{
    // Regions' values, which are at most ½, are summed in these units, so that replacing one leaves no rounding behind.
    private const double Unit = 1L << 54;

    private readonly BitRows<TSimd> rows;
    private readonly int* degrees;
    private readonly RegionBlock block;
    private readonly NodalIntegrals? nodal;
    private readonly Stragglers<TSimd> stragglers;
    private readonly Neighbourhood* neighbourhoods;
    private readonly ulong* watched;
    private readonly ulong* distant;
    private readonly ulong* side;
    private long total;

    public FarPairs(BitRows<TSimd> rows, int* degrees, RegionBlock block, NodalIntegrals? nodal, Workspace memory)
    {
        this.rows = rows;
        this.degrees = degrees;
        this.block = block;
        this.nodal = nodal;
        stragglers = new Stragglers<TSimd>(rows, memory);
        neighbourhoods = memory.Zeroed<Neighbourhood>(block.Count);
        watched = memory.Zeroed<ulong>(rows.Words * 64L * block.Words);
        distant = rows.NewSet(memory);
        side = rows.NewSet(memory);
    }

    /// <summary>The sum over the block of local efficiency less half of clustering.</summary>
    public double OpenEfficiency => total * (1 / Unit);

    /// <summary>Takes in an edge that the rows and degrees already hold, given its ends' common neighbours.</summary>
    [MethodImpl(Jit.Hot)]
    public void AddEdge(int u, int v, ulong* common)
    {
        ulong* watchingU = Watchers(u), watchingV = Watchers(v), shared = common + block.FirstWord;
        for (int word = 0, end = block.Words; word < end; word++)
        {
            for (ulong rest = shared[word] & (watchingU[word] | watchingV[word]); rest != 0; rest &= rest - 1)
            {
                Link((word << 6) + BitOperations.TrailingZeroCount(rest), u, v);
            }
        }

        bool hasU = block.Contains(u), hasV = block.Contains(v);
        if (!hasU && !hasV)
        {
            return;
        }

        // Each end joins the other's neighbourhood. Its neighbours there are the common ones, so one step serves both.
        rows.Union(distant, rows[hasU ? u : v], rows[hasV ? v : u]);
        rows.Except(distant, distant, common);
        Bit.Clear(distant, u);
        Bit.Clear(distant, v);
        bool anyDistant = rows.Step(distant, common) > 0;
        if (hasU)
        {
            Join(u - block.First, v, anyDistant);
        }

        if (hasV)
        {
            Join(v - block.First, u, anyDistant);
        }
    }

    /// <summary>The neighbourhoods where a region may be in a far pair. Stale ones go when an edge next visits them.</summary>
    [MethodImpl(Jit.Inline)]
    private ulong* Watchers(int region) => watched + (region * block.Words);

    [MethodImpl(Jit.Hot)]
    private void Link(int index, int u, int v)
    {
        var neighbourhood = neighbourhoods + index;
        bool involvesU = false, involvesV = false, changed = false;
        for (Straggler* straggler = neighbourhood->Stragglers, end = straggler + neighbourhood->Count; straggler < end; straggler++)
        {
            bool atU = Bit.Has(straggler->Far, u) | straggler->Region == u, atV = Bit.Has(straggler->Far, v) | straggler->Region == v;
            if (atU | atV)
            {
                involvesU |= atU;
                involvesV |= atV;
                changed |= stragglers.Link(straggler, rows[block.First + index], u, v);
            }
        }

        Watchers(u)[index >> 6] &= ~((involvesU ? 0UL : 1) << index);
        Watchers(v)[index >> 6] &= ~((involvesV ? 0UL : 1) << index);
        if (changed)
        {
            Total(index);
        }
    }

    [MethodImpl(Jit.Inline)]
    private void Join(int index, int newcomer, bool anyDistant)
    {
        if (anyDistant || neighbourhoods[index].Count > 0)
        {
            JoinStragglers(index, newcomer);
            Total(index);
        }
        else if (degrees[block.First + index] == 2)
        {
            Total(index);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void JoinStragglers(int index, int newcomer)
    {
        var neighbourhood = neighbourhoods + index;
        ulong* members = rows[block.First + index];
        int earlier = neighbourhood->Count;
        Straggler* added = null;
        if (rows.Overlap(distant, members))
        {
            rows.Intersect(side, distant, members);
            added = stragglers.Add(neighbourhood, members, newcomer, side);
            Bit.Set(Watchers(newcomer), index);
            foreach (int partner in rows.Members(side))
            {
                Bit.Set(Watchers(partner), index);
            }
        }

        for (Straggler* straggler = neighbourhood->Stragglers, end = straggler + earlier; straggler < end; straggler++)
        {
            stragglers.Meet(straggler, members, newcomer, added);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Total(int index)
    {
        var neighbourhood = neighbourhoods + index;
        double shortfall = stragglers.Prune(neighbourhood), size = degrees[block.First + index];
        double value = size < 2 ? 0 : 0.5 - (2 * shortfall / (size * (size - 1)));
        long units = double.ConvertToIntegerNative<long>(value * Unit);
        total += units - neighbourhood->OpenEfficiency;
        neighbourhood->OpenEfficiency = units;
        nodal?.Set(block.First + index, value);
    }
}
