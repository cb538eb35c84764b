using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ActorCluster.Statistics;

namespace ActorCluster.Jobs;

/// <summary>
/// The draws of several families as bytes: for each, its four lists, and for each list its length and its numbers, little-endian.
/// Stored results hold this form.
/// </summary>
internal static class DrawBytes
{
    public static ImmutableArray<byte> Write(IReadOnlyList<NullDraws> families)
    {
        var bytes = ImmutableArray.CreateBuilder<byte>();
        foreach (var family in families)
        {
            Put(bytes, family.Heights);
            Put(bytes, family.Extents);
            Put(bytes, family.Scores);
            Put(bytes, family.Reached);
        }

        return bytes.DrainToImmutable();
    }

    /// <summary>Each family's draws over several runs. An empty run counts for nothing.</summary>
    public static IReadOnlyList<NullDraws> Join(IEnumerable<ImmutableArray<byte>> runs) =>
    [
        .. runs.SelectMany(run => Read(run.AsSpan()).Index()).GroupBy(family => family.Index, family => family.Item)
            .Select(family => NullDraws.Join([.. family])),
    ];

    private static List<NullDraws> Read(ReadOnlySpan<byte> bytes)
    {
        List<NullDraws> families = [];
        while (!bytes.IsEmpty)
        {
            families.Add(
                new NullDraws(Take<double>(ref bytes), Take<int>(ref bytes), Take<double>(ref bytes), Take<int>(ref bytes)));
        }

        return families;
    }

    private static void Put<T>(ImmutableArray<byte>.Builder bytes, ImmutableArray<T> numbers)
        where T : struct
    {
        bytes.AddRange(BitConverter.GetBytes(numbers.Length));
        bytes.AddRange(MemoryMarshal.AsBytes(numbers.AsSpan()));
    }

    private static ImmutableArray<T> Take<T>(ref ReadOnlySpan<byte> bytes)
        where T : struct
    {
        var content = bytes.Slice(sizeof(int), BitConverter.ToInt32(bytes) * Unsafe.SizeOf<T>());
        bytes = bytes[(sizeof(int) + content.Length)..];
        return [.. MemoryMarshal.Cast<byte, T>(content)];
    }
}
