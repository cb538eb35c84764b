using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ActorCluster.Networks;

/// <summary>
/// Writes out the members of a set of regions: a word at a time with AVX-512's compress, else a byte at a time from a table.
/// In a random graph a loop over each word's set bits ends where the processor cannot foresee it, and these have no such branch.
/// </summary>
internal readonly unsafe struct BitList<TSimd>
    where TSimd : unmanaged, ISimd<TSimd>
{
    /// <summary>How far past the last member a list may be written.</summary>
    public const int Slack = 64;

    private static readonly Vector128<ushort>[] MembersOfByte = Tabulate();

    private readonly Vector128<ushort>* table;

    public BitList(Workspace memory)
    {
        table = memory.Take<Vector128<ushort>>(MembersOfByte.Length);
        MembersOfByte.CopyTo(new Span<Vector128<ushort>>(table, MembersOfByte.Length));
    }

    /// <summary>Lists the members in rising order, and returns the end of the list.</summary>
    [MethodImpl(Jit.Inline)]
    public ushort* Write(ulong* set, int regions, ushort* list) => sizeof(TSimd) == 64 && Avx512Vbmi2.IsSupported
        ? Compress(set, (regions + 63) >> 6, list)
        : ByTable(set, regions, list);

    /// <summary>The same, for a list that is read at once: a short read waits long for a 512-bit write.</summary>
    [MethodImpl(Jit.Inline)]
    public ushort* ByTable(ulong* set, int regions, ushort* list)
    {
        var first = Vector128<ushort>.Zero;
        var members = table;
        for (byte* next = (byte*)set, end = next + ((regions + 7) >> 3); next < end; next++)
        {
            uint bits = *next;
            (members[bits] + first).Store(list);
            list += (uint)BitOperations.PopCount(bits);
            first += Vector128.Create((ushort)8);
        }

        return list;
    }

    [MethodImpl(Jit.Inline)]
    private static ushort* Compress(ulong* set, int words, ushort* list)
    {
        var byteOfLane = Vector512<byte>.Indices >>> 3;
        var bitOfLane = Vector512.Create(0x8040201008040201).AsByte();
        var first = Vector512<ushort>.Zero;
        for (ulong* word = set, end = set + words; word < end; word++)
        {
            var bits = Avx512BW.Shuffle(Vector512.Create(*word).AsByte(), byteOfLane) & bitOfLane;
            var members = Avx512Vbmi2.Compress(Vector512<byte>.Zero, Vector512.Equals(bits, bitOfLane), Vector512<byte>.Indices);
            int count = BitOperations.PopCount(*word);
            (Vector512.WidenLower(members) + first).Store(list);
            if (count > 32)
            {
                (Vector512.WidenUpper(members) + first).Store(list + 32);
            }

            list += count;
            first += Vector512.Create((ushort)64);
        }

        return list;
    }

    private static Vector128<ushort>[] Tabulate()
    {
        var table = new Vector128<ushort>[256];
        for (uint bits = 0; bits < table.Length; bits++)
        {
            int count = 0;
            foreach (int member in new SetBits([bits]))
            {
                table[bits] = table[bits].WithElement(count++, (ushort)member);
            }
        }

        return table;
    }
}
