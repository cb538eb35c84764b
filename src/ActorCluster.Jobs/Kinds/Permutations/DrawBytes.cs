using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ActorCluster.Statistics;

namespace ActorCluster.Jobs;

/// <summary>
/// The draws of several families as bytes: for each, its four lists, and for each list its length and its numbers, little-endian.
/// A mark and four more lists follow if it has a second null. Stored results hold this form.
/// </summary>
internal static class DrawBytes
{
    // No list has this length.
    private const int SecondNull = -1;

    public static ImmutableArray<byte> Write(IReadOnlyList<NullDraws> families)
    {
        var bytes = ImmutableArray.CreateBuilder<byte>();
        foreach (var family in families)
        {
            Put(bytes, family);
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
            families.Add(TakeDraws(ref bytes));
        }

        return families;
    }

    private static void Put(ImmutableArray<byte>.Builder bytes, NullDraws draws)
    {
        Put(bytes, draws.Maxima);
        Put(bytes, draws.Extents);
        Put(bytes, draws.Scores);
        Put(bytes, draws.Reached);
        if (draws.Flipped is { } flipped)
        {
            bytes.AddRange(BitConverter.GetBytes(SecondNull));
            Put(bytes, flipped);
        }
    }

    private static NullDraws TakeDraws(ref ReadOnlySpan<byte> bytes)
    {
        var draws = new NullDraws(Take<double>(ref bytes), Take<int>(ref bytes), Take<double>(ref bytes), Take<int>(ref bytes));
        if (bytes.IsEmpty || BitConverter.ToInt32(bytes) != SecondNull)
        {
            return draws;
        }

        bytes = bytes[sizeof(int)..];
        return draws with { Flipped = TakeDraws(ref bytes) };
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
