using ActorCluster.Networks;

namespace ActorCluster.Formats;

/// <summary>First drops each region that many networks miss, then excludes each network that still misses one.</summary>
internal static class MissingData
{
    /// <summary>Returns, for each region, why it is dropped or null if it is kept; and the counts behind that.</summary>
    /// <param name="walls">Regions that are the medial wall. Every network misses them, whatever values it has there.</param>
    public static (string?[] Dropped, RegionCensus Census) Apply(
        List<Entry> entries, Region[] regions, int[] walls, WeightKind kind, InputOptions options)
    {
        var missing = entries.ConvertAll(entry => MissedBy(entry, kind).Union(walls).ToArray());
        foreach (var (entry, _) in entries.Zip(missing).Where(pair => pair.Second.Length == regions.Length))
        {
            entry.Exclusion = "misses every region";
        }

        // Such a network says nothing of any one region. Where there is no other, the refusal below explains.
        if (entries.Exists(entry => entry.IsIn))
        {
            missing.RemoveAll(own => own.Length == regions.Length);
            entries = entries.FindAll(entry => entry.IsIn);
        }

        var counts = new int[regions.Length];
        missing.ForEach(own => Array.ForEach(own, region => counts[region]++));
        string?[] reasons = options.Frame is { } frame
            ? [.. frame.FileRegions.Select(region => region.Kept ? null : "not in the protocol")]
            : Array.ConvertAll(counts, count =>
                count > options.MaxMissing * entries.Count
                    ? $"missing in {count:N0} of {Wording.Count(entries.Count, "network")}"
                    : null);
        if (options.Frame is null)
        {
            Array.ForEach(walls, wall => reasons[wall] = "the medial wall is no region");
        }

        foreach (var (entry, own) in entries.Zip(missing))
        {
            var names = own.Except(walls).Where(region => reasons[region] is null).Select(region => regions[region].Name)
                .ToList();
            entry.Exclusion = names.Count == 0 ? null
                : $"misses {(names.Count == 1 ? "region" : "regions")} {Wording.List(names)}";
        }

        if (reasons.Count(reason => reason is null) < 2)
        {
            var worst = entries.Zip(missing).OrderByDescending(pair => pair.Second.Length).Take(3)
                .Where(pair => pair.Second.Length > 0);
            throw new InputException(
                $"Fewer than two of the {regions.Length} regions are left once the missing ones are dropped: "
                + $"{string.Join(", ", worst.Select(pair => $"{pair.First.Source.Path} misses {pair.Second.Length}"))}. "
                + "A region is missing if its "
                + "series is constant or has a gap, or its row is NaN or zero. Leave such files out, or raise --max-missing.");
        }

        bool fromEdgeLists = entries.TrueForAll(entry => entry.Facts.Layout == Layout.EdgeList);
        return (reasons, new RegionCensus(entries.Count, [.. counts], fromEdgeLists));
    }

    private static int[] MissedBy(Entry entry, WeightKind kind)
    {
        // A label that an edge list never uses is a region with no edges, which only correlations cannot have.
        bool mustHaveAll = entry.Facts.Layout != Layout.EdgeList || WeightChoice.IsCorrelation(kind);
        int[] own = entry.Facts.Missing(kind), places = entry.Places;
        return own.Length == 0 && !places.Contains(-1) ? []
            : [.. Enumerable.Range(0, places.Length)
                .Where(region => places[region] < 0 ? mustHaveAll : own.Contains(places[region]))];
    }
}
