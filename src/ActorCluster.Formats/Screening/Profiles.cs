using ActorCluster.Networks;

namespace ActorCluster.Formats;

/// <summary>What needs a network's values on the study's own regions: its profile, its ranks, and its ties.</summary>
internal sealed class Profiles(StoredMatrices matrices, Notes notes, Weighting weighting)
{
    private const int NetworksANote = 64;
    private const double HarmlessChange = 1e-4;

    private readonly Workers workers = matrices.Workers;

    private readonly string[] orderKeys = [.. matrices.Orders.Select(order =>
        Notes.Key("order", $"{weighting} {string.Join(',', order)}"))];

    /// <summary>Most networks were profiled as they were read. The rest are loaded again, once, and noted in batches.</summary>
    public void Fill(List<Entry> entries)
    {
        entries.ForEach(entry => entry.Census = entry.Facts.Census);
        var unknown = new List<(string Key, Entry[] Batch)>();
        foreach (var batch in entries.Where(entry => !WasProfiled(entry)).Chunk(NetworksANote))
        {
            string key = Notes.Key("profiles", string.Join(' ', batch.Select(KeyOf)));
            if (notes.Get(key, Notes.ReadCensus) is { } known)
            {
                batch.Zip(known).ToList().ForEach(pair => pair.First.Census = pair.Second);
            }
            else
            {
                unknown.Add((key, batch));
            }
        }

        foreach (var batches in unknown.Chunk(NetworksANote))
        {
            Entry[] all = [.. batches.SelectMany(one => one.Batch)];
            workers.For(all.Length, () => index => all[index].Census = EdgeCensus.Of(matrices.Load(all[index]), weighting));
            Array.ForEach(batches, one => notes.Put(one.Key, Array.ConvertAll(one.Batch, entry => entry.Census), Notes.Write));
        }
    }

    /// <summary>Reverses the order of the most tied network's ties, and warns if integrated global efficiency moves.</summary>
    public void MeasureTies(List<Entry> entries, ImmutableArray<Domain> domains, Findings findings)
    {
        var most = entries.MaxBy(entry => entry.Census.TiedEdges)!;
        if (most.Census.TiedEdges == 0 || domains.IsEmpty)
        {
            return;
        }

        // Only the levels inside a tie can differ, each by less than 1.
        bool harmless = domains.All(domain => most.Census.TiedEdges <= HarmlessChange * domain.Levels.Count);
        string key = Notes.Key("ties",
            $"{KeyOf(most)} {string.Join(' ', domains.Select(domain => $"{domain.Levels.First}:{domain.Levels.Last}"))}");
        var change = harmless ? [0.0] : notes.Get(key, reader => reader.ReadDouble());
        if (change is null)
        {
            notes.Put(key, change = [ChangeByReversing(most, domains)], (writer, value) => writer.Write(value));
        }

        string ties = $"{most.Census.TiedEdges:N0} of {Wording.Count(most.Census.Edges, "edge")}";
        if (change[0] > HarmlessChange)
        {
            findings.WarnOf(most, $"{ties} tie with another, and reversing the tie order moves integrated global efficiency by "
                + $"{change[0]:0.#####}. "
                + "Results depend on the order of the regions; give weights with more digits if there are any.");
        }
        else
        {
            findings.Decide($"Ties go to the pair that comes first. "
                + $"The most tied network has {ties} tied, and reversing their order "
                + $"moves integrated global efficiency by at most {HarmlessChange:0.####}.");
        }
    }

    /// <summary>Ranks every network again, one at a time on each thread.</summary>
    public SystemFinder MeanRanks(List<Entry> entries)
    {
        var finder = new SystemFinder(matrices.Orders[0].Length);
        workers.For(entries.Count, () => index => finder.Add(RankedNetwork.Rank(matrices.Load(entries[index]), weighting)));
        return finder;
    }

    private double ChangeByReversing(Entry entry, ImmutableArray<Domain> domains)
    {
        var matrix = matrices.Load(entry);
        var metric = Metrics.Find("global-efficiency")!;
        int last = domains.Max(domain => domain.Levels.Last), parts = metric.Sweep!.PartCount(matrix.Regions);
        double[] Integrals(bool reverseTies)
        {
            var network = RankedNetwork.Rank(matrix, weighting, reverseTies);
            var means = new double[parts][];
            workers.For(parts, () => part =>
            {
                using var curve = metric.Sweep.Run(network, [metric], last, part, [], workers.Cancellation)[0];
                means[part] = [.. domains.Select(domain =>
                    new ArraySegment<double>(curve.Values, domain.Levels.First, domain.Levels.Count).Average())];
            });
            return [.. domains.Select((_, domain) => means.Sum(part => part[domain]))];
        }

        return Integrals(false).Zip(Integrals(true), (one, other) => Math.Abs(one - other)).Max();
    }

    private bool WasProfiled(Entry entry)
    {
        var order = matrices.Orders[entry.Order].AsSpan();
        int[] missing = entry.Facts.Missing(weighting.Kind);
        bool same = entry.Facts.Guess == weighting && entry.MatrixHash == entry.Facts.MatrixHash
            && order.Length == entry.Facts.Regions - missing.Length && order[0] >= 0;
        for (int i = 1; same && i < order.Length; i++)
        {
            same = order[i] > order[i - 1];
        }

        return same;
    }

    private string KeyOf(Entry entry) => $"{entry.MatrixHash} {orderKeys[entry.Order]}";
}
