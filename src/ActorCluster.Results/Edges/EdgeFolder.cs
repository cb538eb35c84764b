namespace ActorCluster.Results;

/// <summary>One report tells of all that a folder holds, so its edges must be of the folder's own study.</summary>
public static class EdgeFolder
{
    private const int HashStart = 12;

    /// <summary>The study as the folder knows it: with the names and places that its run gave the regions.</summary>
    /// <param name="keepNames">The user has named the regions for this command.</param>
    /// <exception cref="InputException">The folder holds another study.</exception>
    public static Study Join(string folder, Study study, bool keepNames)
    {
        if (RunFiles.Record.Read(folder) is not { } run)
        {
            var earlier = EdgeTables.Record.ReadEarlier(folder)?.Files ?? [];
            if (!earlier.IsEmpty && !earlier.Intersect(FilesOf(study)).Any())
            {
                throw Refusal(folder, "its edges come from none of these files");
            }

            return study;
        }

        // Other options of reading make other matrices of the same files.
        var byMatrix = run.Networks.ToLookup(network => network.MatrixHash);
        var byFile = run.Networks.ToLookup(network => (network.FileHash, network.Name));
        var matches = study.Networks.Where(network => network.Exclusion is null)
            .Select(each => (Ours: each, Theirs: byMatrix[each.MatrixHash].Concat(byFile[(each.FileHash, each.Name)])))
            .ToList();
        if (matches.Where(match => !match.Theirs.Any()).Select(match => match.Ours.Name).ToList() is [_, ..] strangers)
        {
            throw Refusal(folder, $"its run lacks {strangers.Count:N0} of these networks ({Wording.List(strangers, 3)})");
        }

        // Where a matrix came in another file, the record names it as the run does, so that AreOf still knows it.
        var hashes = matches.ToDictionary(match => match.Ours.Name, match => HashOf(match.Theirs.First()));
        var networks = study.Networks.Select(each => each with { FileHash = hashes.GetValueOrDefault(each.Name, each.FileHash) });
        study = study with { Networks = [.. networks] };
        return keepNames ? study : Named(study, run, matches[0].Ours, matches[0].Theirs.First());
    }

    /// <summary>Whether a run holds every network that the edges were tested in. A later command may have replaced it.</summary>
    public static bool AreOf(EdgeRecord edges, RunInfo? run)
    {
        if (run is null)
        {
            return false;
        }

        if (!run.HasNetworks)
        {
            return edges.Files.IsEmpty && run.Model is { IsFromSums: true };
        }

        // Release 1 listed no files.
        if (edges.Files.IsEmpty)
        {
            return edges.Command is ["edges", ..] && edges.Regions.Length == run.Regions.Length
                && edges.Networks <= run.Networks.Length;
        }

        var files = run.Networks.Select(network => HashOf(network)?[..HashStart]);
        var unusedStrangers = edges.Excluded.Select(network => network.Name).Except(run.Networks.Select(network => network.Name));
        return edges.Files.Except(files).Count() <= unusedStrangers.Count();
    }

    internal static ImmutableArray<string> FilesOf(Study study) =>
        [.. study.Networks.Select(network => network.FileHash?[..HashStart]).OfType<string>().Distinct()];

    private static string? HashOf(NetworkOrigin network) => network.FileHash ?? network.MatrixHash;

    // A region is known by its place in one file that both have read.
    private static Study Named(Study study, RunInfo run, StudyNetwork ours, NetworkOrigin theirs)
    {
        var known = run.RegionOrders[theirs.RegionOrder].Zip(run.Regions).Where(region => region.First >= 0).ToDictionary();
        ImmutableArray<Region> regions =
        [
            .. study.RegionOrders[ours.RegionOrder].Zip(study.Regions, (place, own) =>
                known.TryGetValue(place, out var named) ? own with { Name = named.Name, Position = named.Position } : own),
        ];
        if (regions.DistinctBy(region => region.Name).Count() < regions.Length)
        {
            return study;
        }

        bool sameRegions = regions.Select(region => region.Name).SequenceEqual(run.Regions.Select(region => region.Name));
        return study with { Regions = regions, DroppedRegions = sameRegions ? run.DroppedRegions : study.DroppedRegions };
    }

    private static InputException Refusal(string folder, string reason) =>
        new($"{folder} holds another study: {reason}. Choose another --out.");
}
