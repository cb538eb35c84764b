using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ActorCluster.Networks;

/// <summary>
/// The search of a row of byte distances, where AVX-512 can pack the matching lanes together. Listing them bit by bit costs
/// a mispredicted branch in most blocks.
/// </summary>
internal static unsafe class CompressedSearch
{
    public static bool IsSupported => Avx512Vbmi2.IsSupported;

    /// <summary>Lists and counts the places where row &gt; via + steps. The list needs room for 64 more.</summary>
    [MethodImpl(Jit.Inline)]
    public static int FindShorter(byte* row, byte* via, int steps, int regions, int* found)
    {
        var offset = Vector512.Create((byte)steps);
        int* next = found;
        for (int start = 0; start < regions; start += Vector512<byte>.Count)
        {
            var through = Vector512.AddSaturate(Vector512.Load(via + start), offset);
            var shorter = Vector512.GreaterThan(Vector512.Load(row + start), through);
            var lanes = Avx512Vbmi2.Compress(Vector512<byte>.Zero, shorter, Vector512<byte>.Indices);
            int count = BitOperations.PopCount(shorter.ExtractMostSignificantBits());
            Store(lanes.GetLower().GetLower(), start, next);
            if (count > 16)
            {
                Store(lanes.GetLower().GetUpper(), start, next + 16);
                Store(lanes.GetUpper().GetLower(), start, next + 32);
                Store(lanes.GetUpper().GetUpper(), start, next + 48);
            }

            next += count;
        }

        return (int)(next - found);
    }

    [MethodImpl(Jit.Inline)]
    private static void Store(Vector128<byte> lanes, int start, int* list) =>
        (Avx512F.ConvertToVector512Int32(lanes) + Vector512.Create(start)).Store(list);
}
