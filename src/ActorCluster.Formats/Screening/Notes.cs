using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using ActorCluster.Networks;

namespace ActorCluster.Formats;

/// <summary>What screening keeps in the store, so that a second run need only hash its files.</summary>
internal sealed class Notes(IStudyStore store)
{
    /// <summary>Part of every key. Raise it when a note's layout changes, or a file would be read differently.</summary>
    private const int Version = 4;

    private readonly ConcurrentDictionary<string, string> texts = new();
    private readonly ConcurrentDictionary<string, string[]> nameLists = new();

    /// <param name="inputs">All that decides the note's content.</param>
    public static string Key(string kind, string inputs) =>
        $"{kind}-{Version}-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(inputs)))}";

    public static void Write(BinaryWriter writer, NetworkProfile profile)
    {
        writer.Write(profile.Edges);
        writer.Write(profile.TiedEdges);
        writer.Write(profile.WeightedCost);
    }

    public static NetworkProfile ReadProfile(BinaryReader reader) =>
        new(reader.ReadInt32(), reader.ReadInt32(), reader.ReadDouble());

    public static void Write(BinaryWriter writer, NetworkFacts facts)
    {
        string[] texts =
        [
            facts.Part, facts.Condition ?? "", facts.Fault?.Message ?? "", facts.Fault?.Place ?? "", facts.MatrixHash,
            facts.Reading,
            Joined(facts.Names ?? []), facts.Least.Place, facts.Most.Place, facts.Label, .. facts.Warnings,
        ];
        int[] numbers =
        [
            (int)facts.Layout, facts.Regions, facts.SpareRegions, facts.Timepoints ?? 0, facts.UnitDiagonal ? 1 : 0,
            facts.InfiniteDiagonal ? 1 : 0, (int)facts.Guess.Kind, (int)facts.Guess.Negative,
            facts.IsFisherZ ? 1 : 0, facts.Tally.Values, facts.Tally.Zeros, facts.Tally.Negative, facts.Tally.Large,
            facts.Tally.IsBinary ? 1 : 0, (int?)facts.Triangle?.Order ?? -1, facts.Triangle is { Sure: true } ? 1 : 0,
        ];
        WriteList(writer, texts, writer.Write);
        WriteList(writer, [numbers, facts.Empty, facts.Zero], list => WriteList(writer, list, writer.Write7BitEncodedInt));
        writer.Write(facts.Least.Value);
        writer.Write(facts.Most.Value);
        Write(writer, facts.Profile);
    }

    public NetworkFacts ReadFacts(BinaryReader reader)
    {
        var text = ReadList(reader, reader.ReadString);
        var lists = ReadList(reader, () => ReadList(reader, reader.Read7BitEncodedInt));
        int[] number = lists[0];
        return new NetworkFacts
        {
            Part = text[0],
            Label = text[9],
            Condition = OrNull(text[1]),
            Fault = text[2].Length == 0 ? null : new BadFileException(text[2], OrNull(text[3])),
            MatrixHash = text[4],
            Reading = Shared(text[5]),
            Names = text[6].Length == 0 ? null : nameLists.GetOrAdd(text[6], joined => joined.Split('\0')),
            Least = new Extreme(reader.ReadDouble(), text[7]),
            Most = new Extreme(reader.ReadDouble(), text[8]),
            Warnings = [.. text[10..].Select(Shared)],
            Layout = (Layout)number[0],
            Regions = number[1],
            SpareRegions = number[2],
            Timepoints = number[3] == 0 ? null : number[3],
            UnitDiagonal = number[4] == 1,
            InfiniteDiagonal = number[5] == 1,
            Guess = new Weighting((WeightKind)number[6], (NegativeWeights)number[7]),
            IsFisherZ = number[8] == 1,
            Tally = new Tally(number[9], number[10], number[11], number[12], number[13] == 1),
            Triangle = number[14] < 0 ? null : ((TriangleOrder)number[14], number[15] == 1),
            Empty = lists[1],
            Zero = lists[2],
            Profile = ReadProfile(reader),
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
