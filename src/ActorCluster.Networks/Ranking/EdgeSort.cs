using System.Numerics;
using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>
/// A stable radix sort of edges on the bits of their priorities. It sorts on just enough leading bits to tell nearly all
/// edges apart, which takes two or three passes instead of eight, and then sorts each run of equal prefixes again.
/// </summary>
internal readonly unsafe struct EdgeSort(ConnectivityMatrix matrix, Weighting weighting)
{
    private const int ShortRun = 24;
    private const int DigitBits = 11;
    private const int SpareBits = 5;

    /// <summary>Fills the start of a span with the present edges in rank order. Counts them, and the tied ones.</summary>
    [MethodImpl(Jit.Hot)]
    public (int Edges, int Tied) Sort(Span<Edge> order, bool reverseTies)
    {
        using var memory = new Workspace();
        var values = matrix.Values;
        var (regions, rule) = (matrix.Regions, weighting);
        double* priorities = memory.Take<double>(2L * values.Length);
        int count = 0, pair = 0;
        for (int a = 0; a < regions; a++)
        {
            for (int b = a + 1; b < regions; b++)
            {
                double value = values[pair++];
                priorities[count] = rule.Priority(value);
                order[count] = new Edge((ushort)a, (ushort)b);
                count += rule.IsPresent(value) ? 1 : 0;
            }
        }

        if (reverseTies)
        {
            order[..count].Reverse();
            new Span<double>(priorities, count).Reverse();
        }

        fixed (Edge* edges = order)
        {
            return (count, Sort(edges, priorities, (ulong*)priorities + count, count));
        }
    }

    // Larger numbers get smaller keys. Adding the offset, even of 0, also turns −0 into 0.
    [MethodImpl(Jit.Inline)]
    private static ulong Key(double priority, double offset)
    {
        long bits = BitConverter.DoubleToInt64Bits(priority + offset);
        return (ulong)(bits ^ (~(bits >> 63) & long.MaxValue));
    }

    [MethodImpl(Jit.Hot)]
    private static int SortShort(Edge* edges, double* priorities, int count)
    {
        for (int next = 1; next < count; next++)
        {
            var (edge, priority) = (edges[next], priorities[next]);
            int place = next;
            for (; place > 0 && priorities[place - 1] < priority; place--)
            {
                edges[place] = edges[place - 1];
                priorities[place] = priorities[place - 1];
            }

            edges[place] = edge;
            priorities[place] = priority;
        }

        int tied = 0;
        for (int i = 1; i < count; i++)
        {
            tied += priorities[i] != priorities[i - 1] ? 0 : i > 1 && priorities[i] == priorities[i - 2] ? 1 : 2;
        }

        return tied;
    }

    /// <summary>Sorts items on a prefix of so many bits in their upper half. Returns the buffer that holds the result.</summary>
    [MethodImpl(Jit.Hot)]
    private static ulong* SortPrefixes(ulong* items, ulong* spare, int count, int prefixBits)
    {
        int passes = (prefixBits + DigitBits - 1) / DigitBits, digitBits = (prefixBits + passes - 1) / passes;
        uint mask = (1u << digitBits) - 1;
        uint* places = stackalloc uint[1 << DigitBits];
        for (int shift = 32; shift < 32 + prefixBits; shift += digitBits)
        {
            new Span<uint>(places, 1 << digitBits).Clear();
            for (ulong* item = items; item < items + count; item++)
            {
                places[(*item >> shift) & mask]++;
            }

            for (uint digit = 0, start = 0; digit <= mask; digit++)
            {
                (places[digit], start) = (start, start + places[digit]);
            }

            for (ulong* item = items; item < items + count; item++)
            {
                spare[places[(*item >> shift) & mask]++] = *item;
            }

            ulong* sorted = spare;
            spare = items;
            items = sorted;
        }

        return items;
    }

    /// <summary>Sorts the edges, using up both other buffers, and returns how many are tied.</summary>
    [MethodImpl(Jit.Hot)]
    private int Sort(Edge* edges, double* priorities, ulong* items, int count)
    {
        if (count <= ShortRun)
        {
            return SortShort(edges, priorities, count);
        }

        double least = priorities[0], most = least;
        for (int i = 1; i < count; i++)
        {
            least = double.MinNative(least, priorities[i]);
            most = double.MaxNative(most, priorities[i]);
        }

        if (least == most)
        {
            return count;
        }

        // Most doubles lie next to 0. Moving a range away from there keeps its prefixes from being spent on exponents.
        double reach = Math.Max(most, -least);
        double offset = least <= 0 && most >= 0 && reach < double.MaxValue / 8 ? 3 * reach : 0;
        ulong first = Key(most, offset);
        int prefixBits = Math.Min(32, BitOperations.Log2((uint)count) + 1 + SpareBits);
        int dropped = Math.Max(0, BitOperations.Log2(Key(least, offset) - first) + 1 - prefixBits);
        for (int i = 0; i < count; i++)
        {
            items[i] = ((Key(priorities[i], offset) - first) >> dropped << 32) | ((uint*)edges)[i];
        }

        ulong* sorted = SortPrefixes(items, (ulong*)priorities, count, prefixBits);
        int tied = 0;
        for (int start = 0, end; start < count; start = end)
        {
            ((uint*)edges)[start] = (uint)sorted[start];
            for (end = start + 1; end < count && sorted[end] >> 32 == sorted[start] >> 32; end++)
            {
                ((uint*)edges)[end] = (uint)sorted[end];
            }

            if (end - start > 1)
            {
                for (int i = start; i < end; i++)
                {
                    priorities[i] = weighting.Priority(matrix[edges[i].A, edges[i].B]);
                }

                tied += Sort(edges + start, priorities + start, items + start, end - start);
            }
        }

        return tied;
    }
}
