using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace ActorCluster.Networks;

/// <summary>
/// A Markov chain over the graphs that have one graph's degrees, by Curveball trades: two regions pool the neighbours that they
/// do not share, and deal them out again at random. A trade is as likely as its reverse, so the chain tends to the uniform
/// distribution. On rows of bits it moves dozens of edges for the price of a few swaps, and is never refused.
/// </summary>
internal unsafe struct Curveball<TSimd>
    where TSimd : unmanaged, ISimd<TSimd>
{
    private readonly int regions;
    private readonly int words;
    private readonly ulong* rows;
    private readonly ulong* pool;
    private readonly ulong* hand;
    private readonly ushort* moved;
    private readonly BitList<TSimd> bitList;

    // The regions that can trade at all; and the same, each as often as it has edges or gaps to give.
    private readonly ushort* traders;
    private readonly ushort* partners;
    private readonly int traderCount;
    private readonly int partnerCount;
    private RandomStream random;

    /// <param name="graph">The start.</param>
    /// <param name="rows">Its bits, pinned. The chain changes them in place.</param>
    /// <param name="random">All its randomness.</param>
    /// <param name="memory">Scratch memory, which must outlast it.</param>
    [MethodImpl(Jit.Hot)]
    public Curveball(BinaryGraph graph, ulong* rows, RandomStream random, Workspace memory)
    {
        regions = graph.Regions;
        words = graph.Words;
        this.rows = rows;
        this.random = random;
        pool = memory.Take<ulong>(words);
        hand = memory.Zeroed<ulong>(words + 2);
        moved = memory.Take<ushort>(regions + BitList<TSimd>.Slack);
        bitList = new BitList<TSimd>(memory);
        traders = memory.Take<ushort>(regions);
        partners = memory.Take<ushort>(2L * graph.Edges);

        int linked = 0;
        for (int region = 0; region < regions; region++)
        {
            linked += Math.Min(graph.Degree(region), 1);
        }

        for (int region = 0; region < regions; region++)
        {
            int degree = graph.Degree(region), free = Math.Min(degree, linked - 1 - degree);
            if (free > 0)
            {
                traders[traderCount++] = (ushort)region;
                new Span<ushort>(partners + partnerCount, free).Fill((ushort)region);
                partnerCount += free;
            }
        }
    }

    /// <summary>
    /// Every region trades once. A trade moves no more edges than the smaller side has, so hubs are chosen as partners more
    /// often: otherwise the edges among them would be the last to mix.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public void Round()
    {
        var stream = random;
        for (int i = 0; i < traderCount; i++)
        {
            int a = traders[i], b = partners[RandomStream.Scale((uint)stream.Next(), partnerCount)];
            var (size, own) = Pool(a, b);
            if (own > 0 && own < size)
            {
                // Dealing the smaller hand takes fewer corrections.
                int fewer = Math.Min(own, size - own);
                Deal(fewer, size, ref stream);
                Exchange(a, b, fewer == own ? 0 : ulong.MaxValue);
            }
        }

        random = stream;
    }

    // The neighbours of exactly one of the two: how many, and how many of them are a's.
    [MethodImpl(Jit.Inline)]
    private readonly (int Size, int Own) Pool(int a, int b)
    {
        ulong* rowA = rows + (a * words), rowB = rows + (b * words), unshared = pool;
        int size = 0, own = 0;
        for (nint word = 0, end = words; word < end; word++)
        {
            ulong bits = unshared[word] = rowA[word] ^ rowB[word];
            size += BitOperations.PopCount(bits);
            own += BitOperations.PopCount(bits & rowA[word]);
        }

        // An edge between the two stays.
        int joined = (int)Bit.At(rowA, b);
        Bit.Clear(unshared, a);
        Bit.Clear(unshared, b);
        return (size - (2 * joined), own - joined);
    }

    // Sets a uniformly random `count` of the hand's first `size` bits. Each is first set with about the right chance, a word
    // at a time, and then random ones are corrected. No step favours any place, so every such set is equally likely.
    [MethodImpl(Jit.Inline)]
    private readonly void Deal(int count, int size, ref RandomStream stream)
    {
        ulong* cards = hand;
        long eighths = (uint)((16 * count) + size - 1) / (uint)(2 * size);
        ulong half = (ulong)-(eighths >> 2), quarter = (ulong)-((eighths >> 1) & 1), eighth = (ulong)-(eighths & 1);
        long excess = -count;
        for (int word = 0, left = size; left > 0; word++, left -= 64)
        {
            ulong first = stream.Next(), second = stream.Next(), third = stream.Next();
            ulong bits = (first & half) | (~first & ((second & quarter) | (~second & third & eighth)));
            cards[word] = bits &= ulong.MaxValue >> ((64 - left) & ((left - 64) >> 31));
            excess += BitOperations.PopCount(bits);
        }

        long lacking = excess >> 63;
        for (long left = (excess ^ lacking) - lacking; left > 0;)
        {
            int card = RandomStream.Scale((uint)stream.Next(), size);
            ulong flip = ((cards[card >> 6] >> card) ^ (ulong)lacking) & 1;
            cards[card >> 6] ^= flip << card;
            left -= (long)flip;
        }
    }

    // Gives a the pooled neighbours that the hand marks, or under an inversion the others, and b the rest.
    [MethodImpl(Jit.Inline)]
    private readonly void Exchange(int a, int b, ulong inversion)
    {
        nint stride = words;
        ulong* rowA = rows + (a * stride), rowB = rows + (b * stride), changes = pool, cards = hand;
        for (int word = 0, dealt = 0; word < stride; word++)
        {
            ulong unshared = changes[word];
            ulong next = (cards[dealt >> 6] >> dealt) | (cards[(dealt >> 6) + 1] << 1 << ~dealt);
            ulong change = changes[word] = Deposit(next ^ inversion, unshared) ^ (rowA[word] & unshared);
            dealt += BitOperations.PopCount(unshared);
            rowA[word] ^= change;
            rowB[word] ^= change;
        }

        ulong* columnA = rows + (a >> 6), columnB = rows + (b >> 6);
        ulong bitA = 1UL << a, bitB = 1UL << b;
        for (ushort* neighbour = moved, end = bitList.ByTable(changes, regions, neighbour); neighbour < end; neighbour++)
        {
            nint row = *neighbour * stride;
            columnA[row] ^= bitA;
            columnB[row] ^= bitB;
        }
    }

    // Spreads the lowest bits over the places that the mask has. The scalar path does without the instruction, so that tests
    // can hold the two to the same bits.
    [MethodImpl(Jit.Inline)]
    private static ulong Deposit(ulong bits, ulong mask)
    {
        if (Bmi2.X64.IsSupported && sizeof(TSimd) > sizeof(ulong))
        {
            return Bmi2.X64.ParallelBitDeposit(bits, mask);
        }

        ulong spread = 0;
        for (; mask != 0; mask &= mask - 1, bits >>= 1)
        {
            spread |= mask & (0 - mask) & (0 - (bits & 1));
        }

        return spread;
    }
}
