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
    private readonly RegionBlock block;
    private readonly NodalIntegrals? nodal;
    private readonly Stragglers<TSimd> stragglers;
    private readonly Neighbourhood* neighbourhoods;
    private readonly ulong* watched;
    private readonly ulong* distant;
    private readonly int* involved;
    private long total;

    public FarPairs(BitRows<TSimd> rows, RegionBlock block, NodalIntegrals? nodal, Workspace memory)
    {
        int regions = rows.Regions;
        this.rows = rows;
        this.block = block;
        this.nodal = nodal;
        stragglers = new Stragglers<TSimd>(rows, memory);
        neighbourhoods = memory.Zeroed<Neighbourhood>(block.Count);
        for (int index = 0; index < block.Count; index++)
        {
            neighbourhoods[index].Members = rows[block.First + index];
            neighbourhoods[index].Places = memory.Take<ushort>(regions);
        }

        watched = memory.Zeroed<ulong>(regions * block.Words);
        distant = rows.NewSet(memory);
        involved = memory.Take<int>(regions + 1);
    }

    /// <summary>The sum over the block of local efficiency minus half of clustering.</summary>
    public double OpenEfficiency => total * (1 / Unit);

    /// <summary>Takes in an edge that the rows already hold, given its ends' common neighbours.</summary>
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
        var list = neighbourhood->Stragglers;
        int* found = involved;

        // Listed without a branch first, so that the loads from all the stragglers' sets overlap.
        ulong involvesU = 0, involvesV = 0;
        for (int i = 0, count = neighbourhood->Count; i < count; i++)
        {
            ulong atU = Bit.At(list[i].Far, u), atV = Bit.At(list[i].Far, v);
            involvesU |= atU;
            involvesV |= atV;
            *found = i;
            found += atU | atV;
        }

        Watchers(u)[index >> 6] &= ~((involvesU ^ 1) << index);
        Watchers(v)[index >> 6] &= ~((involvesV ^ 1) << index);
        long before = neighbourhood->Shortfall;
        while (found > involved)
        {
            stragglers.Link(neighbourhood, list + *--found, u, v);
        }

        if (neighbourhood->Shortfall != before)
        {
            Total(index);
        }
    }

    [MethodImpl(Jit.Inline)]
    private void Join(int index, int newcomer, bool anyDistant)
    {
        var neighbourhood = neighbourhoods + index;
        neighbourhood->Places[newcomer] = (ushort)neighbourhood->Size++;
        if (anyDistant | neighbourhood->Count > 0 | neighbourhood->Size == 2)
        {
            JoinStragglers(index, newcomer);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void JoinStragglers(int index, int newcomer)
    {
        var neighbourhood = neighbourhoods + index;
        ulong* far = stragglers.Join(neighbourhood, newcomer, distant);
        if (far != null)
        {
            foreach (int region in rows.Members(far))
            {
                Bit.Set(Watchers(region), index);
            }
        }

        Total(index);
    }

    [MethodImpl(Jit.Inline)]
    private void Total(int index)
    {
        var neighbourhood = neighbourhoods + index;
        double value = neighbourhood->Size < 2 ? 0 : 0.5 - stragglers.MeanShortfall(neighbourhood);
        long units = double.ConvertToIntegerNative<long>(value * Unit);
        total += units - neighbourhood->OpenEfficiency;
        neighbourhood->OpenEfficiency = units;
        nodal?.Set(block.First + index, value);
    }
}
