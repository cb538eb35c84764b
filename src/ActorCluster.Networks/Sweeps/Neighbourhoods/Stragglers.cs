using System.Numerics;
using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>
/// Keeps each <see cref="Straggler"/>'s distances true as its neighbourhood gains members and edges.
/// <para>
/// Method. A newcomer that is far from some members gets one breadth-first search over bit sets. After that a new edge or
/// member can only shorten its distances, so each gain spreads outward from where it arose and stops at the first members whom
/// it brings no nearer. Distances of 1 to 3 are read off the adjacency row and the far set; only deeper ones are stored.
/// That is fast because far pairs are few, and most are exactly three steps apart.
/// </para>
/// <para>
/// Invariants, between calls. A straggler's far set is itself and the members at three or more steps, and its deep set those
/// at four or more or with no path, each of which has its depth. A far pair is owned by the one who joined later, and counts
/// once in the neighbourhood's shortfall. A member has a record just while it owns a pair. The shortfall is an integer, so it
/// does not depend on the order of the updates.
/// </para>
/// </summary>
internal sealed unsafe class Stragglers<TSimd>
    where TSimd : unmanaged, ISimd<TSimd>
{
    private readonly BitRows<TSimd> rows;
    private readonly Workspace memory;
    private readonly Reciprocals reciprocals;
    private readonly ulong* frontier;
    private readonly ulong* unseen;
    private readonly ulong* before;
    private readonly (int Region, int Distance)* queue;

    public Stragglers(BitRows<TSimd> rows, Workspace memory)
    {
        this.rows = rows;
        this.memory = memory;
        frontier = rows.NewSet(memory);
        unseen = rows.NewSet(memory);
        before = rows.NewSet(memory);
        queue = memory.Take<(int, int)>(rows.Regions);
        reciprocals = new Reciprocals(rows.Regions, memory);
    }

    /// <summary>The mean of ½ − 1/d over all pairs of members, counting only the far ones.</summary>
    [MethodImpl(Jit.Inline)]
    public double MeanShortfall(Neighbourhood* at) =>
        (double)at->Shortfall / (reciprocals.Unit * (((long)at->Size * (at->Size - 1)) >> 1));

    /// <summary>
    /// Takes in an edge between members, one of which is the straggler or far from it. If that was its last far pair, the
    /// neighbourhood's last straggler takes its slot.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public void Link(Neighbourhood* at, Straggler* straggler, int u, int v)
    {
        if (straggler->Region == u || straggler->Region == v)
        {
            Bring(at, straggler, u + v - straggler->Region, 1);
            return;
        }

        int toU = Distance(at, straggler, u), toV = Distance(at, straggler, v);
        if ((uint)(toU - toV + 1) > 2)
        {
            Bring(at, straggler, toU < toV ? v : u, Math.Min(toU, toV) + 1);
        }
    }

    /// <summary>
    /// Takes in a member that already has its place, given a set that holds just those members who are far from it.
    /// Returns its far set if it is a straggler, else null.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public ulong* Join(Neighbourhood* at, int newcomer, ulong* distant)
    {
        var record = rows.Overlap(distant, at->Members) ? Measure(at, newcomer, distant) : default;
        ulong* neighbours = rows[newcomer];
        for (int i = at->Count - 1; i >= 0; i--)
        {
            var straggler = at->Stragglers + i;
            int distance = 2 - (int)Bit.At(neighbours, straggler->Region);
            if (Bit.Has(distant, straggler->Region))
            {
                distance = Distance(at, &record, straggler->Region);
                Bit.Set(straggler->Far, newcomer);
                if (distance > 3)
                {
                    Bit.Set(straggler->Deep, newcomer);
                    straggler->DeepCount++;
                    SetDepth(at, straggler, newcomer, distance);
                }
            }

            if (distance == 1 || (straggler->DeepCount > 0 && distance != reciprocals.NoPath))
            {
                Spread(at, straggler, newcomer, distance);
            }
        }

        if (record.Far != null)
        {
            if (at->Count == at->Capacity)
            {
                at->Stragglers = memory.Grow(at->Stragglers, ref at->Capacity, 4);
            }

            at->Stragglers[at->Count++] = record;
        }

        return record.Far;
    }

    [MethodImpl(Jit.Inline)]
    private long ShortfallAt(int distance) => reciprocals.Capped[2] - reciprocals.Capped[distance];

    /// <summary>The distance to a member other than the straggler itself.</summary>
    [MethodImpl(Jit.Inline)]
    private int Distance(Neighbourhood* at, Straggler* straggler, int member)
    {
        if (straggler->DeepCount > 0 && Bit.Has(straggler->Deep, member))
        {
            return straggler->Depths[at->Places[member]];
        }

        return (int)(2 + Bit.At(straggler->Far, member) - Bit.At(rows[member], straggler->Region));
    }

    [MethodImpl(Jit.Inline)]
    private void SetDepth(Neighbourhood* at, Straggler* straggler, int member, int distance)
    {
        if (straggler->DepthCapacity < at->Size)
        {
            straggler->Depths = memory.Grow(straggler->Depths, ref straggler->DepthCapacity, at->Size);
        }

        straggler->Depths[at->Places[member]] = (ushort)distance;
    }

    /// <summary>Searches outward from a newcomer's members at two steps, and counts its far pairs.</summary>
    [MethodImpl(Jit.Hot)]
    private Straggler Measure(Neighbourhood* at, int newcomer, ulong* distant)
    {
        ulong* far = memory.Rent<ulong>(2 * rows.Stride), deep = far + rows.Stride;
        rows.Intersect(far, distant, at->Members);
        rows.Intersect(deep, distant, at->Members);
        rows.Except(frontier, at->Members, far);
        var record = new Straggler { Far = far, Deep = deep, Region = newcomer, Place = at->Size - 1, Owned = rows.Count(far) };
        int left = record.DeepCount = rows.Step(deep, frontier);
        at->Shortfall += (record.Owned - left) * ShortfallAt(3);
        rows.Except(frontier, far, deep);
        rows.Copy(unseen, deep);
        for (int distance = 4; left > 0; distance++)
        {
            rows.Copy(before, unseen);
            left = rows.Step(unseen, frontier);
            if (!rows.Except(frontier, before, unseen))
            {
                (distance, left) = (reciprocals.NoPath, 0);
                rows.Copy(frontier, unseen);
            }

            foreach (int member in rows.Members(frontier))
            {
                SetDepth(at, &record, member, distance);
                at->Shortfall += ShortfallAt(distance);
            }
        }

        Bit.Set(far, newcomer);
        return record;
    }

    /// <summary>Gives a member a shorter distance, and passes the gain on.</summary>
    [MethodImpl(Jit.Hot)]
    private void Bring(Neighbourhood* at, Straggler* straggler, int member, int distance)
    {
        if (Bit.Has(straggler->Far, member))
        {
            Move(at, straggler, member, distance);
        }

        Spread(at, straggler, member, distance);
    }

    /// <summary>Gives a far member a shorter distance.</summary>
    [MethodImpl(Jit.Inline)]
    private void Move(Neighbourhood* at, Straggler* straggler, int member, int distance)
    {
        int place = at->Places[member], old = 3;
        if (straggler->DeepCount > 0 && Bit.Has(straggler->Deep, member))
        {
            old = straggler->Depths[place];
            straggler->Depths[place] = (ushort)distance;
            if (distance < 4)
            {
                Bit.Clear(straggler->Deep, member);
                straggler->DeepCount--;
            }
        }

        int owned = place < straggler->Place ? 1 : 0;
        at->Shortfall += owned * (reciprocals.Capped[old] - reciprocals.Capped[distance]);
        if (distance < 3)
        {
            Bit.Clear(straggler->Far, member);
            straggler->Owned -= owned;
        }
    }

    /// <summary>Searches outward through those whom a member brings nearer. Drops a straggler that has caught up.</summary>
    [MethodImpl(Jit.Hot)]
    private void Spread(Neighbourhood* at, Straggler* straggler, int member, int distance)
    {
        Bit.Clear(straggler->Far, straggler->Region);
        var tail = queue;
        *tail++ = (member, distance);
        for (var head = queue; head < tail && (head->Distance == 1 || straggler->DeepCount > 0); head++)
        {
            int next = head->Distance + 1;
            ulong* neighbours = rows[head->Region], beyond = next == 2 ? straggler->Far : straggler->Deep;
            if (!rows.Overlap(neighbours, beyond))
            {
                continue;
            }

            for (int word = 0; word < rows.Words; word++)
            {
                for (ulong rest = neighbours[word] & beyond[word]; rest != 0; rest &= rest - 1)
                {
                    int other = (word << 6) + BitOperations.TrailingZeroCount(rest);
                    if (next < 4 || straggler->Depths[at->Places[other]] > next)
                    {
                        Move(at, straggler, other, next);
                        *tail++ = (other, next);
                    }
                }
            }
        }

        Bit.Set(straggler->Far, straggler->Region);
        if (straggler->Owned == 0)
        {
            memory.Return(straggler->Far, 2 * rows.Stride);
            memory.Return(straggler->Depths, straggler->DepthCapacity);
            *straggler = at->Stragglers[--at->Count];
        }
    }
}
