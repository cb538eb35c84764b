using System.Security.Cryptography;
using ActorCluster.Networks;

namespace ActorCluster.Formats;

/// <summary>Reads files for one thread: each matrix goes to the store, and only its facts come back.</summary>
internal sealed class SourceReader(
    InputOptions options, bool keepsSeries, IStudyStore store, Notes notes, CancellationToken cancellation)
{
    private readonly Triangles triangles = new();
    private readonly string optionsKey =
        $"{(Plan.Default with { Input = options }).ReadingKey()} {SeriesNetworks.FilterOf(options)} {keepsSeries}";

    /// <summary>The file's networks. A file that cannot be read gives one entry, which holds the fault.</summary>
    public Entry[] Read(Source source, Action afterNetwork)
    {
        string? hash = null;
        try
        {
            using var stored = InputFile.Open(source.Path);
            InputLimits.CheckFileBytes(stored.Length);
            var written = File.GetLastWriteTimeUtc(source.Path);
            hash = Convert.ToHexStringLower(SHA256.HashData(stored));
            var events = ReadBeside(source.Events, "events", path => new TaskEvents(path));
            var outliers = ReadBeside(OutlierVolumes.PathFor(source), "outliers", OutlierVolumes.Read);
            string key = Notes.Key("file", string.Join('\n', hash, optionsKey, events, outliers));
            var networks = notes.Get(key, notes.ReadFacts);
            if (networks is null)
            {
                bool isFile = stored is FileStream { Name: var name } && File.Exists(name);
                networks = Networks(stored, new SeriesNetworks(options, events, outliers, triangles), afterNetwork);
                if (isFile && File.GetLastWriteTimeUtc(source.Path) != written)
                {
                    throw new BadFileException("it changed while it was read. Wait until it is written, and run again.");
                }

                notes.Put(key, networks, Notes.Write);
            }

            return Array.ConvertAll(networks, facts => new Entry(source, hash, facts));
        }
        catch (BadFileException fault)
        {
            return [new Entry(source, hash, new NetworkFacts { Fault = fault })];
        }
    }

    /// <summary>Reads a file that goes with a series. A fault in it is one of the series.</summary>
    private static T? ReadBeside<T>(string? path, string kind, Func<string, T> read)
        where T : class
    {
        try
        {
            return path is null ? null : read(path);
        }
        catch (InputException error)
        {
            throw new BadFileException(
                $"its {kind} file {error.Message.Replace(path!, Path.GetFileName(path), StringComparison.Ordinal)}");
        }
    }

    private static bool MoveNext(IEnumerator<Grid> grids)
    {
        try
        {
            return grids.MoveNext();
        }
        catch (Exception error) when (error is EndOfStreamException or InvalidDataException)
        {
            throw BadFileException.Damaged(error is EndOfStreamException ? "it ends too soon" : "its packed data do not unpack");
        }
    }

    private NetworkFacts[] Networks(Stream stored, SeriesNetworks series, Action afterNetwork)
    {
        using var content = InputFile.Unpack(stored);
        var reader = new GridReader(options, series, triangles);
        var networks = new List<NetworkFacts>();
        using var grids = Grids().GetEnumerator();
        while (MoveNext(grids))
        {
            var grid = grids.Current;
            Try(grid.Part, grid.Label, null, () =>
            {
                foreach (var slot in reader.Networks(grid))
                {
                    string label = Accents.Compose(Wording.Join(grid.Label, slot.Label));
                    Try(slot.Part, label, slot.Condition, () => networks.Add(Keep(slot, grid) with { Label = label }));
                    afterNetwork();
                }
            });
            InputLimits.CheckNetworks(networks.Count);
        }

        return networks switch
        {
            [] => throw new BadFileException("it holds no network. Copy or save it again."),
            [{ Condition: null } only] => [only with { Part = "" }],
            _ => [.. networks],
        };

        IEnumerable<Grid> Grids()
        {
            foreach (var grid in FileFormats.Of(content).Read(content, options))
            {
                yield return grid;
            }
        }

        // One bad network of a stack does not spoil the others.
        void Try(string part, string label, string? condition, Action read)
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                read();
            }
            catch (BadFileException fault)
            {
                networks.Add(new NetworkFacts { Part = part, Label = label, Condition = condition, Fault = fault });
            }
        }
    }

    private NetworkFacts Keep(NetworkSlot slot, Grid grid)
    {
        var network = slot.Read();
        if (options.Weights is WeightKind.Covariance or WeightKind.Precision)
        {
            network = Covariances.ToCorrelations(network, options.Weights.Value);
        }

        var facts = NetworkFacts.Of(network);
        var guess = WeightChoice.Guess(facts, options);
        int[] present = [.. Enumerable.Range(0, facts.Regions).Except(facts.Missing(guess.Kind))];
        var own = present.Length < 2 ? null : network.Matrix.Select(present);
        bool mayBeDistances = options.Weights is null
            && facts is { Tally: { Zeros: 0, Negative: 0 }, UnitDiagonal: false, SaysFisherZ: false, Timepoints: null };
        string[]? given = network.Names?.Select(Accents.Compose).ToArray();
        var names = given is null ? null : RegionLabels.Unique(given);
        return facts with
        {
            Part = slot.Part,
            Condition = slot.Condition,
            MatrixHash = store.PutBlob(MatrixBlob.Encode(network.Matrix)),
            SeriesHash = keepsSeries && !network.Series.IsEmpty
                ? store.PutBlob(SeriesBlob.Encode(network.Series.Span, facts.Regions))
                : null,
            Indices = grid.Indices,
            Reading = notes.Shared($"{network.How} in {grid.Source}"),
            Names = names is null ? null : notes.Shared(names),
            Warnings = names is null || names.SequenceEqual(given!) ? facts.Warnings
                : facts.Warnings.Add(
                    "Some regions share a name or have none, so those are numbered, and matched in their order."),
            Guess = guess,
            Census = own is null ? facts.Census : EdgeCensus.Of(own, guess),
            Triangles = own is not null && mayBeDistances ? ClosedTriangles.Of(own) : null,
        };
    }
}
