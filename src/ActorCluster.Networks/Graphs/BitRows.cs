using System.Numerics;
using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>A graph's rows padded to whole registers, and the algebra of sets of regions that have the same length.</summary>
internal readonly unsafe struct BitRows<TSimd>
    where TSimd : unmanaged, ISimd<TSimd>
{
    private const int RowsAtOnce = 8;

    private readonly ulong* rows;
    private readonly ulong* waiting;
    private readonly int* picked;
    private readonly nint stride;
    private readonly nint vectors;

    /// <summary>A graph with no edges.</summary>
    public BitRows(int regions, Workspace memory)
    {
        Regions = regions;
        Words = (regions + 63) / 64;
        vectors = ((Words * sizeof(ulong)) + sizeof(TSimd) - 1) / sizeof(TSimd);
        stride = vectors * sizeof(TSimd) / sizeof(ulong);

        // One more row, always empty, pads a batch.
        rows = memory.Zeroed<ulong>((regions + 1L) * stride);
        waiting = NewSet(memory);
        picked = memory.Take<int>(Words + (2 * RowsAtOnce));
    }

    public BitRows(BinaryGraph graph, Workspace memory)
        : this(graph.Regions, memory)
    {
        for (int region = 0; region < Regions; region++)
        {
            graph.Row(region).CopyTo(new Span<ulong>(this[region], Words));
        }
    }

    public int Regions { get; }

    /// <summary>The words of a set that can hold a region.</summary>
    public int Words { get; }

    /// <summary>The words of a set with its padding, which is 0.</summary>
    public int Stride => (int)stride;

    /// <summary>A region's neighbours.</summary>
    public ulong* this[int region] => rows + (region * stride);

    public ulong* NewSet(Workspace memory) => memory.Zeroed<ulong>(stride);

    [MethodImpl(Jit.Inline)]
    public SetBits Members(ulong* set) => new(new ReadOnlySpan<ulong>(set, Words));

    [MethodImpl(Jit.Inline)]
    public void Add(int a, int b)
    {
        Bit.Set(this[a], b);
        Bit.Set(this[b], a);
    }

    [MethodImpl(Jit.Inline)]
    public void Copy(ulong* result, ulong* set) => Union(result, set, set);

    [MethodImpl(Jit.Inline)]
    public void Union(ulong* result, ulong* a, ulong* b)
    {
        for (nint i = 0, end = vectors; i < end; i++)
        {
            ((TSimd*)result)[i] = ((TSimd*)a)[i] | ((TSimd*)b)[i];
        }
    }

    [MethodImpl(Jit.Inline)]
    public void Intersect(ulong* result, ulong* a, ulong* b)
    {
        for (nint i = 0, end = vectors; i < end; i++)
        {
            ((TSimd*)result)[i] = ((TSimd*)a)[i] & ((TSimd*)b)[i];
        }
    }

    /// <summary>The members of <paramref name="a"/> that <paramref name="b"/> lacks. Says whether there are any.</summary>
    [MethodImpl(Jit.Inline)]
    public bool Except(ulong* result, ulong* a, ulong* b)
    {
        TSimd any = default;
        for (nint i = 0, end = vectors; i < end; i++)
        {
            any |= ((TSimd*)result)[i] = TSimd.Except(((TSimd*)a)[i], ((TSimd*)b)[i]);
        }

        return !any.IsZero;
    }

    [MethodImpl(Jit.Inline)]
    public bool Overlap(ulong* a, ulong* b)
    {
        TSimd shared = *(TSimd*)a & *(TSimd*)b;
        for (nint i = 1, end = vectors; i < end; i++)
        {
            shared |= ((TSimd*)a)[i] & ((TSimd*)b)[i];
        }

        return !shared.IsZero;
    }

    [MethodImpl(Jit.Inline)]
    public int Count(ulong* set)
    {
        int count = 0;
        for (nint word = 0, end = Words; word < end; word++)
        {
            count += BitOperations.PopCount(set[word]);
        }

        return count;
    }

    /// <summary>
    /// One step of a breadth-first search: takes the frontier's neighbours out of the targets, and counts those left.
    /// A few rows from all over the frontier usually cover nearly every target. Once rows stop paying, each target that is
    /// left looks for the frontier in its own row instead.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public int Step(ulong* targets, ulong* frontier)
    {
        int left = Count(targets);
        if (left > RowsAtOnce)
        {
            int unused = Count(frontier), before;
            Copy(waiting, frontier);
            do
            {
                if (unused == 0)
                {
                    return left;
                }

                unused -= CoverSome(targets, Math.Min(unused, RowsAtOnce - 1));
                (before, left) = (left, Count(targets));
            }
            while (left > RowsAtOnce && (before - left >= RowsAtOnce || unused < left));

            if (left == 0 || unused == 0)
            {
                return left;
            }
        }

        left = 0;
        for (int word = 0; word < Words; word++)
        {
            ulong kept = 0;
            for (ulong rest = targets[word]; rest != 0; rest &= rest - 1)
            {
                int bit = BitOperations.TrailingZeroCount(rest);
                kept |= (Overlap(this[(word << 6) + bit], frontier) ? 0UL : 1) << bit;
            }

            targets[word] = kept;
            left += BitOperations.PopCount(kept);
        }

        return left;
    }

    // Takes one waiting region from each word in turn, since regions that are numbered alike tend to have the same neighbours.
    [MethodImpl(Jit.Inline)]
    private int CoverSome(ulong* targets, int atLeast)
    {
        int count = 0;
        int* list = picked;
        ulong* pending = waiting;
        do
        {
            for (int word = 0, end = Words; word < end; word++)
            {
                ulong bits = pending[word];
                list[count] = (word << 6) + BitOperations.TrailingZeroCount(bits);
                count += bits != 0 ? 1 : 0;
                pending[word] = bits & (bits - 1);
            }
        }
        while (count < atLeast);

        list[count] = list[count + 1] = list[count + 2] = Regions;
        for (int* four = list; four < list + count; four += 4)
        {
            TSimd* a = (TSimd*)this[four[0]], b = (TSimd*)this[four[1]], c = (TSimd*)this[four[2]], d = (TSimd*)this[four[3]];
            for (nint i = 0, end = vectors; i < end; i++)
            {
                ((TSimd*)targets)[i] = TSimd.Except(((TSimd*)targets)[i], a[i] | b[i] | c[i] | d[i]);
            }
        }

        return count;
    }
}
