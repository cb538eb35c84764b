using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using ActorCluster.Networks;

namespace ActorCluster.Formats;

/// <summary>What screening keeps in the store, so that a second run need only hash its files.</summary>
internal sealed class Notes(IStudyStore store)
{
    /// <summary>Part of every key. Raise it when a note's layout changes, or a file would be read differently.</summary>
    private const int Version = 5;

    private readonly ConcurrentDictionary<string, string> texts = new();
    private readonly ConcurrentDictionary<string, string[]> nameLists = new();

    /// <param name="inputs">All that decides the note's content.</param>
    public static string Key(string kind, string inputs) =>
        $"{kind}-{Version}-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(inputs)))}";

    public static void Write(BinaryWriter writer, EdgeCensus census)
    {
        int[] counts = [census.Edges, census.TiedEdges, census.ConnectedLevel ?? 0];
        WriteList(writer, [.. counts, .. census.LargeTies.SelectMany(tie => new[] { tie.First, tie.Last })], writer.Write);
        writer.Write(census.WeightedCost);
    }

    public static EdgeCensus ReadCensus(BinaryReader reader)
    {
        int[] counts = ReadList(reader, reader.ReadInt32);
        return new EdgeCensus(counts[0], counts[1], reader.ReadDouble())
        {
            ConnectedLevel = counts[2] == 0 ? null : counts[2],
            LargeTies = [.. counts[3..].Chunk(2).Select(tie => new LevelRange(tie[0], tie[1]))],
        };
    }

    /// <summary>In the order of <see cref="ReadFacts"/>. JSON would slow the start of every run.</summary>
    public static void Write(BinaryWriter writer, NetworkFacts facts)
    {
        string?[] texts =
        [
            facts.Part, facts.Label, facts.Condition, facts.Fault?.Message, facts.Fault?.Place, facts.MatrixHash,
            facts.SeriesHash, facts.Reading, Joined(facts.Names ?? []), facts.Least.Place, facts.Most.Place, .. facts.Warnings,
        ];
        int[] numbers =
        [
            (int)facts.Layout, facts.Regions, facts.SpareRegions, facts.Timepoints ?? 0, (int)facts.Guess.Kind,
            (int)facts.Guess.Negative, facts.Tally.Values, facts.Tally.Zeros, facts.Tally.Negative, facts.Tally.Large,
            (int?)facts.Triangle?.Order ?? -1, (int?)facts.CovarianceKind ?? -1,
            .. facts.Indices.SelectMany(index => new[] { index.Axis, index.Index }),
        ];
        bool[] flags =
        [
            facts.UnitDiagonal, facts.InfiniteDiagonal, facts.IsFisherZ, facts.WasCensored, facts.Guess.Connect,
            facts.Tally.IsBinary, facts.Triangle is { Sure: true }, facts.TimeAxis is { IsWide: true },
        ];
        double[] reals =
        [
            facts.Least.Value, facts.Most.Value, facts.TimeAxis?.PowerRatio ?? -1,
            facts.Triangles?.Strongest ?? -1, facts.Triangles?.Weakest ?? -1,
        ];
        WriteList(writer, texts, text => writer.Write(text ?? ""));
        WriteList(writer, [numbers, facts.Empty, facts.Zero], list => WriteList(writer, list, writer.Write7BitEncodedInt));
        WriteList(writer, flags, writer.Write);
        WriteList(writer, reals, writer.Write);
        Write(writer, facts.Census);
    }

    public NetworkFacts ReadFacts(BinaryReader reader)
    {
        var text = ReadList(reader, reader.ReadString);
        var lists = ReadList(reader, () => ReadList(reader, reader.Read7BitEncodedInt));
        var flag = ReadList(reader, reader.ReadBoolean);
        var real = ReadList(reader, reader.ReadDouble);
        int[] number = lists[0];
        return new NetworkFacts
        {
            Part = text[0],
            Label = text[1],
            Condition = OrNull(text[2]),
            Fault = text[3].Length == 0 ? null : new BadFileException(text[3], OrNull(text[4])),
            MatrixHash = text[5],
            SeriesHash = OrNull(text[6]),
            Reading = Shared(text[7]),
            Names = text[8].Length == 0 ? null : nameLists.GetOrAdd(text[8], joined => joined.Split('\0')),
            Least = new Extreme(real[0], text[9]),
            Most = new Extreme(real[1], text[10]),
            Warnings = [.. text[11..].Select(Shared)],
            Layout = (Layout)number[0],
            Regions = number[1],
            SpareRegions = number[2],
            Timepoints = number[3] == 0 ? null : number[3],
            UnitDiagonal = flag[0],
            InfiniteDiagonal = flag[1],
            IsFisherZ = flag[2],
            WasCensored = flag[3],
            Guess = new Weighting((WeightKind)number[4], (NegativeWeights)number[5]) { Connect = flag[4] },
            Tally = new Tally(number[6], number[7], number[8], number[9], flag[5]),
            Triangle = number[10] < 0 ? null : ((TriangleOrder)number[10], flag[6]),
            CovarianceKind = number[11] < 0 ? null : (WeightKind)number[11],
            Indices = [.. number[12..].Chunk(2).Select(index => new AxisIndex(index[0], index[1]))],
            TimeAxis = real[2] < 0 ? null : new TimeAxis(real[2], flag[7]),
            Triangles = real[3] < 0 ? null : new ClosedTriangles((long)real[3], (long)real[4]),
            Empty = lists[1],
            Zero = lists[2],
            Census = ReadCensus(reader),
        };
    }

    /// <summary>One array for all networks with these names.</summary>
    public string[] Shared(string[] names) => nameLists.GetOrAdd(Joined(names), names);

    public string Shared(string text) => texts.GetOrAdd(text, text);

    public T[]? Get<T>(string key, Func<BinaryReader, T> read)
    {
        if (store.GetNote(key) is not { } note)
        {
            return null;
        }

        using var reader = new BinaryReader(new MemoryStream(note));
        return ReadList(reader, () => read(reader));
    }

    public void Put<T>(string key, IReadOnlyList<T> items, Action<BinaryWriter, T> write)
    {
        using var note = new MemoryStream();
        using var writer = new BinaryWriter(note);
        WriteList(writer, items, item => write(writer, item));
        store.PutNote(key, note.ToArray());
    }

    private static string Joined(string[] names) => string.Join('\0', names);

    private static string? OrNull(string text) => text.Length == 0 ? null : text;

    private static void WriteList<T>(BinaryWriter writer, IReadOnlyList<T> items, Action<T> write)
    {
        writer.Write7BitEncodedInt(items.Count);
        foreach (var item in items)
        {
            write(item);
        }
    }

    private static T[] ReadList<T>(BinaryReader reader, Func<T> read)
    {
        int count = reader.Read7BitEncodedInt();
        var items = count == 0 ? [] : new T[count];
        for (int i = 0; i < items.Length; i++)
        {
            items[i] = read();
        }

        return items;
    }
}
