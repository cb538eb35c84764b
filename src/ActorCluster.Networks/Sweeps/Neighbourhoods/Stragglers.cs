using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>Keeps each <see cref="Straggler"/>'s sets true as its neighbourhood gains members and edges.</summary>
internal sealed unsafe class Stragglers<TSimd>(BitRows<TSimd> rows, Workspace memory)
    where TSimd : unmanaged, ISimd<TSimd>
{
    private readonly ulong* frontier = rows.NewSet(memory);
    private readonly ulong* before = rows.NewSet(memory);

    // The sets of former stragglers. The first word of each points to the next.
    private ulong* spare;

    /// <summary>Adds a newcomer that is far from some members.</summary>
    [MethodImpl(Jit.Hot)]
    public Straggler* Add(Neighbourhood* neighbourhood, ulong* members, int region, ulong* far)
    {
        if (neighbourhood->Count == neighbourhood->Capacity)
        {
            neighbourhood->Capacity = Math.Max(4, 2 * neighbourhood->Count);
            var larger = memory.Take<Straggler>(neighbourhood->Capacity);
            Unsafe.CopyBlock(larger, neighbourhood->Stragglers, (uint)(neighbourhood->Count * sizeof(Straggler)));
            neighbourhood->Stragglers = larger;
        }

        ulong* sets = spare == null ? memory.Take<ulong>(4 * rows.Stride) : spare;
        spare = spare == null ? null : *(ulong**)spare;
        var straggler = neighbourhood->Stragglers + neighbourhood->Count++;
        *straggler = new Straggler
        {
            Region = region,
            HasDeep = true,
            Far = sets,
            Owned = sets + rows.Stride,
            Deep = sets + (2 * rows.Stride),
            Lost = sets + (3 * rows.Stride),
        };
        rows.Copy(straggler->Far, far);
        rows.Copy(straggler->Owned, far);
        rows.Copy(straggler->Deep, far);
        Measure(straggler, members);
        return straggler;
    }

    /// <summary>Drops the stragglers that have caught up, and returns the shortfall of the others.</summary>
    [MethodImpl(Jit.Inline)]
    public double Prune(Neighbourhood* neighbourhood)
    {
        double shortfall = 0;
        for (int i = neighbourhood->Count - 1; i >= 0; i--)
        {
            var straggler = neighbourhood->Stragglers + i;
            shortfall += straggler->Shortfall;
            if (straggler->Shortfall == 0)
            {
                *(ulong**)straggler->Far = spare;
                spare = straggler->Far;
                *straggler = neighbourhood->Stragglers[--neighbourhood->Count];
            }
        }

        return shortfall;
    }

    /// <summary>Takes in an edge between members, one of which is the straggler or far from it. Says if it may have mattered.</summary>
    [MethodImpl(Jit.Hot)]
    public bool Link(Straggler* straggler, ulong* members, int u, int v)
    {
        if (straggler->Region == u || straggler->Region == v)
        {
            return GainNeighbour(straggler, members, u + v - straggler->Region);
        }

        ulong* neighbours = rows[straggler->Region];
        if (Bit.Has(neighbours, u) | Bit.Has(neighbours, v))
        {
            Bit.Clear(straggler->Far, u);
            Bit.Clear(straggler->Far, v);
        }
        else if (!straggler->HasDeep
            || !(Bit.Has(straggler->Deep, u) | Bit.Has(straggler->Deep, v))
            || (Bit.Has(straggler->Lost, u) & Bit.Has(straggler->Lost, v)))
        {
            return false;
        }

        Measure(straggler, members);
        return true;
    }

    /// <summary>Takes in a new member, with its own record if it is a straggler too.</summary>
    [MethodImpl(Jit.Inline)]
    public void Meet(Straggler* straggler, ulong* members, int newcomer, Straggler* record)
    {
        int region = straggler->Region;
        if (Bit.Has(rows[newcomer], region))
        {
            GainNeighbour(straggler, members, newcomer);
            return;
        }

        if (record != null && Bit.Has(record->Far, region))
        {
            Bit.Set(straggler->Far, newcomer);
            if (Bit.Has(record->Deep, region))
            {
                straggler->HasDeep = true;
                Bit.Set(straggler->Deep, newcomer);
                if (Bit.Has(record->Lost, region))
                {
                    Bit.Set(straggler->Lost, newcomer);
                    return;
                }
            }
        }

        if (straggler->HasDeep && rows.Overlap(straggler->Deep, rows[newcomer]))
        {
            Measure(straggler, members);
        }
    }

    [MethodImpl(Jit.Inline)]
    private bool GainNeighbour(Straggler* straggler, ulong* members, int neighbour)
    {
        if (!(Bit.Has(straggler->Far, neighbour) | rows.Overlap(straggler->Far, rows[neighbour])))
        {
            return false;
        }

        rows.Except(straggler->Far, straggler->Far, rows[neighbour]);
        Bit.Clear(straggler->Far, neighbour);
        Measure(straggler, members);
        return true;
    }

    /// <summary>Finds the shortfall from a true far set. Members only come nearer, so only deep ones are searched for.</summary>
    [MethodImpl(Jit.Hot)]
    private void Measure(Straggler* straggler, ulong* members)
    {
        ulong* far = straggler->Far, deep = straggler->Deep, lost = straggler->Lost, owned = straggler->Owned;
        int beyond = rows.CountShared(far, owned);
        if (straggler->HasDeep && beyond > 0)
        {
            rows.Intersect(deep, deep, far);
            rows.Except(frontier, members, far);
            straggler->HasDeep = rows.Step(deep, frontier) > 0;
            rows.Copy(lost, deep);
        }

        if (!straggler->HasDeep || beyond == 0)
        {
            straggler->Shortfall = beyond / 6.0;
            return;
        }

        double closeness = 0;
        rows.Except(frontier, far, deep);
        for (int distance = 3; rows.Overlap(frontier, frontier); distance++)
        {
            int found = rows.CountShared(frontier, owned);
            closeness += (double)found / distance;
            rows.Copy(before, lost);
            rows.Step(lost, frontier);
            rows.Except(frontier, before, lost);
        }

        straggler->Shortfall = (0.5 * beyond) - closeness;
    }
}
