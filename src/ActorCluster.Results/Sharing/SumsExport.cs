using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace ActorCluster.Results;

/// <summary>A site's sums, as <c>export --sums</c> leaves them in a folder: sums.json and, with edges, edge_sums.csv.</summary>
public sealed partial class SumsExport
{
    public const string FileName = "sums.json";
    public const string EdgesFileName = "edge_sums.csv";
    public const int MostBytes = 256 << 20;

    private const int EnvelopeBytes = 256;

    private static readonly SharedJson Json = new("sums export", "sums_version", 3, MostBytes, "Have the site export it again.");

    private SumsExport(string folder, SumsContent content)
    {
        Folder = folder;
        Content = content;
    }

    public string Folder { get; }

    /// <summary>What was measured and how, with no word of any network.</summary>
    public RunInfo Run => Content.Run;

    public SiteSums Sums => Content.Sums;

    public bool HasEdges => Content.EdgesChecksum is not null;

    internal SumsContent Content { get; }

    internal static ResultTable EdgeTable { get; } = ResultTable.Of("edge_sums", "region_a,region_b,networks,design,sums");

    internal static OwnFile Record => Json.FileNamed(FileName);

    public static bool IsIn(string folder) => File.Exists(Record.In(folder)) && !RunFiles.Record.IsOursIn(folder);

    /// <summary>Reads sums.json, and checks it and the edges' table. Nothing in them is taken on trust.</summary>
    /// <exception cref="InputException">A file is missing, damaged or from a newer costint. The message names it.</exception>
    public static SumsExport Open(string folder)
    {
        string path = Record.In(folder);
        var export = new SumsExport(folder, Json.Parse(Json.Load(path, RequireChecksum), path, Read));
        if (export.Content.EdgesChecksum is { } expected)
        {
            var hashes = new Dictionary<string, string> { [EdgeTable.Stem] = expected };
            if (!File.Exists(EdgeTable.In(folder)) || !TableHashes.Holds(folder, EdgeTable, hashes))
            {
                throw new InputException(
                    $"{EdgeTable.In(folder)} is missing, damaged, or belongs to another {FileName}. {Json.Remedy}");
            }
        }

        return export;
    }

    /// <summary>Refuses sums that answer another question than a protocol's. It reads every edge.</summary>
    /// <exception cref="InputException">It says what differs.</exception>
    public void RequireFollows(Protocol protocol)
    {
        var frame = protocol.Input.Frame!;
        var agreed = protocol.Model ?? Sums.Model;
        var asked = Run with
        {
            Regions = frame.Regions,
            Weighting = frame.Weighting,
            Domains = frame.Domains,
            Analysis = protocol.Analysis,
            Input = protocol.Input,
            Model = SharedModel.OfSums(agreed),
        };
        if (Run.Protocol?.Protocol != protocol.Hash())
        {
            throw new InputException($"{Folder} holds sums for another protocol. Run this one, and export again.");
        }

        MergeCheck.Require([ResultFolder.WithoutNetworks("The protocol", asked), AsFolder()]);
        if (HasEdges != protocol.Edges)
        {
            throw new InputException($"The protocol {(protocol.Edges ? "asks" : "does not ask")} for the sums of edges.");
        }

        _ = HasEdges ? Edges().Count() : 0;
    }

    internal static void Write(Stream stream, SumsContent content)
    {
        // The checksum is of the text as a reader will find it, so it is taken from a first draft.
        using var draft = new MemoryStream(SharedJson.ToBytes(new Envelope(Json.Version, "", content)));
        stream.Write(SharedJson.ToBytes(new Envelope(Json.Version, ChecksumsOf(draft).Found, content)));
    }

    internal static void WriteEdges(CsvTableWriter table, int regions, IEnumerable<EdgeSums> edges)
    {
        foreach (var ((_, a, b), (presence, sums)) in EdgeFindings.PairsOf(regions).Zip(edges))
        {
            table.Whole(a + 1).Whole(b + 1).Whole(presence).Whole(sums.Design)
                .Text($"[{string.Join(' ', sums.Sums.Select(sum => sum.ToString(CultureInfo.InvariantCulture)))}]").EndRow();
        }
    }

    /// <summary>As an export of estimates would describe itself, for the checks that every merge makes.</summary>
    internal ResultFolder AsFolder()
    {
        var model = new SumsModel(Sums.Model);
        var design = Sums.Designs[0];
        string levels = Wording.List(design.CountLevels(model.Term).Select(level => $"{level.Level} {level.Rows:N0}"));
        var shared = SharedModel.OfSums(Sums.Model) with
        {
            Sites = [new SiteTally("", Sums.Counts, levels)],
            Fingerprint = Content.Fingerprint,
            Scales = CovariateScale.Of(design, model.Formula),
        };
        return ResultFolder.WithoutNetworks(Folder, Run with { Model = shared });
    }

    /// <summary>Each pair's sums, row by row. They stream from the file.</summary>
    internal IEnumerable<EdgeSums> Edges()
    {
        using var pairs = EdgeFindings.PairsOf(Run.Regions.Length).GetEnumerator();
        foreach (var row in CsvTableReader.Read(Folder, EdgeTable, null, row => row))
        {
            if (!pairs.MoveNext() || (row.Whole(0), row.Whole(1)) != (pairs.Current.A + 1, pairs.Current.B + 1))
            {
                throw row.Unexpected(0, "the next pair of regions");
            }

            var edge = new EdgeSums(row.Whole(2), new OutcomeSums(row.Whole(3), Numbers(row[4].Trim("[]"))));
            if (!edge.Sums.Suit(Sums.Designs) || edge.Presence < 0 || edge.Presence > Sums.Counts.Used)
            {
                throw row.Unexpected(4, "the sums of an edge");
            }

            yield return edge;
        }

        if (pairs.MoveNext())
        {
            throw new InputException($"{EdgeTable.In(Folder)} lacks its last edges. {Json.Remedy}");
        }
    }

    private static ImmutableArray<double> Numbers(ReadOnlySpan<char> text)
    {
        List<double> numbers = [];
        foreach (var range in text.Split(' '))
        {
            bool isNumber = double.TryParse(text[range], NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
            numbers.Add(isNumber ? number : double.NaN);
        }

        return text.IsEmpty ? [] : [.. numbers];
    }

    private static SumsContent Read(JsonElement root)
    {
        var content = root.Deserialize<Envelope>(SharedJson.Strict)!.Content;
        var run = content.Run;
        bool isSound = run is { Kind: FolderKind.Summary, DroppedRegions.IsDefault: false, Regions.IsDefault: false }
            && run.Analysis is { Metrics.IsDefault: false, Methods.IsDefault: false, Cutoffs.IsDefault: false }
            && run.Analysis.Metrics.All(name => name is not null && Networks.Metrics.Find(name) is not null)
            && !run.DroppedRegions.Contains(null!) && StudyFrame.OfResults(run).IsSound
            && !content.Fingerprint.IsDefault && content.EdgesChecksum is null or { Length: SharedJson.HashLength };
        if ((isSound ? content.Sums.FindFault(run, run.Analysis.Metrics) : "their regions or levels are unsound") is { } fault)
        {
            throw new JsonException($"No site could have written these sums: {fault}.");
        }

        return content;
    }

    // It streams, so that a large garbled file is refused before it is held in memory.
    private static void RequireChecksum(Stream file)
    {
        var (stated, found) = ChecksumsOf(file);
        if (stated != found)
        {
            throw new JsonException("It was changed after it was written.");
        }
    }

    /// <summary>The content's checksum is of its text without white space, which mail and version control may change.</summary>
    private static (string Stated, string Found) ChecksumsOf(Stream file)
    {
        string Around(long position)
        {
            file.Position = position;
            var bytes = new byte[EnvelopeBytes];
            return Encoding.Latin1.GetString(bytes, 0, file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false));
        }

        long tail = Math.Max(0, file.Length - EnvelopeBytes);
        long end = tail + Around(tail).LastIndexOf('}');
        if (EnvelopeStart().Match(Around(0)) is not { Success: true } start)
        {
            throw new JsonException("It does not start as sums do.");
        }

        file.Position = start.Index + start.Length;
        byte[] hash = TableHashes.Of(file, end - file.Position, ignored: " \t\r\n"u8);
        return (start.Groups[1].Value, Convert.ToHexStringLower(hash)[..SharedJson.HashLength]);
    }

    [GeneratedRegex("\"checksum\"\\s*:\\s*\"([0-9a-f]*)\"\\s*,\\s*\"content\"\\s*:")]
    private static partial Regex EnvelopeStart();

    private sealed record Envelope(int SumsVersion, string Checksum, SumsContent Content);
}

/// <param name="EdgesChecksum">The start of the SHA-256 of edge_sums.csv. Null without edges.</param>
internal sealed record SumsContent(RunInfo Run, SiteSums Sums, string? EdgesChecksum)
{
    /// <inheritdoc cref="SharedModel.Fingerprint"/>
    public ImmutableArray<string> Fingerprint { get; init; } = [];
}
