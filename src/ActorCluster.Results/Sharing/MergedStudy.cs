namespace ActorCluster.Results;

/// <summary>Joins the networks and covariates of folders that measured the same thing.</summary>
internal static class MergedStudy
{
    private const string SourceColumn = "source";

    /// <param name="isOneRun">They are parts of one study, each of which screened the whole of it.</param>
    public static Study Of(IReadOnlyList<MergeSource> sources, bool isOneRun)
    {
        var all = sources.SelectMany(source => source.Folder.Study.Networks.Select(network => (Source: source, Network: network)))
            .ToList();
        var byName = all.CountBy(each => each.Network.Name).ToDictionary();
        var names = new UniqueNames(byName.Keys);
        var headers = sources.ToDictionary(source => source, source => HeadersOf(source.Folder));
        ImmutableArray<string> covariates =
            [.. sources.SelectMany(source => headers[source]).Distinct().Except([SourceColumn]), SourceColumn];

        List<ImmutableArray<int>> orders = [];
        List<StudyNetwork> networks = [];
        foreach (var source in sources)
        {
            var columns = covariates.Select(name => headers[source].IndexOf(name)).ToList();
            var ownOrders = source.Folder.Study.RegionOrders.Select(order => Intern(orders, order)).ToList();
            networks.AddRange(source.Folder.Study.Networks.Select(network => network with
            {
                Name = byName[network.Name] == 1 ? network.Name : names.Claim($"{network.Name}@{source.Name}"),
                RegionOrder = ownOrders.ElementAtOrDefault(network.RegionOrder),
                Covariates = [.. columns.Select((column, index) =>
                    column >= 0 ? network.Covariates[column] : covariates[index] == SourceColumn ? source.Name : "")],
            }));
        }

        var first = sources[0].Folder.Study;
        return first with
        {
            Regions = sources.Select(source => source.Folder.Study.Regions)
                .MaxBy(regions => regions.Count(region => region.Position is not null)),
            DroppedRegions = isOneRun ? first.DroppedRegions
                : [.. sources.SelectMany(source => source.Folder.Study.DroppedRegions).DistinctBy(region => region.Name)
                    .Select(region => region with { Reason = "left out before the merge" })],
            RegionOrders = [.. orders],
            CovariateNames = covariates,
            Networks = [.. networks],
            SparsestNetwork = sources.Any(source => source.Folder.Study.SparsestNetwork is not null)
                ? networks.MinBy(network => network.Profile?.Edges ?? int.MaxValue)?.Name
                : null,
            Decisions = isOneRun ? first.Decisions : [],
            Warnings = isOneRun ? [.. sources.SelectMany(source => source.Folder.Study.Warnings).Distinct()] : [],
            BySource = isOneRun ? null : [.. sources.SelectMany(NotesOf)],
        };
    }

    /// <summary>What the user should know of the join itself.</summary>
    public static IEnumerable<string> Warnings(IReadOnlyList<MergeSource> sources)
    {
        foreach (string covariate in sources.SelectMany(source => source.Folder.Study.CovariateNames).Except([SourceColumn]))
        {
            var lacking = sources.Where(source => !source.Folder.Study.CovariateNames.Contains(covariate))
                .Select(source => source.Name).ToList();
            if (lacking.Count > 0)
            {
                yield return $"The covariate '{covariate}' is not in {Wording.List(lacking)}, so it is empty for those networks.";
            }
        }

        var all = sources.SelectMany(source => source.Folder.Study.Networks.Select(network => (source.Name, Network: network)))
            .ToList();
        var shared = all.CountBy(each => each.Network.Name).Where(name => name.Value > 1).Select(name => name.Key).ToList();
        if (shared.Count > 0)
        {
            yield return $"Different networks have the same name, so each got '@' and its source added: {Wording.List(shared)}.";
        }

        var twins = all.Where(each => each.Network is { MatrixHash: not null, Exclusion: null })
            .GroupBy(each => each.Network.MatrixHash)
            .Where(same => same.DistinctBy(each => each.Name).Count() > 1)
            .Select(same => string.Join(" = ", same.Take(3).Select(each => $"{each.Network.Name} in {each.Name}"))).ToList();
        if (twins.Count > 0)
        {
            yield return $"The same matrix comes under different names, and counts each time: {Wording.List(twins)}.";
        }
    }

    /// <exception cref="InputException">A network comes twice.</exception>
    public static void RefuseRepeats(IReadOnlyList<MergeSource> sources)
    {
        var all = sources.SelectMany(source => source.Folder.Study.Networks.Select(network => (Source: source, Network: network)))
            .ToList();

        // An earlier merge may have added its source to a name.
        static string Plain(MergeSource source, string name) =>
            source.Folder.Run.Sources.FirstOrDefault(
                earlier => name.EndsWith($"@{earlier}", StringComparison.Ordinal)) is { } added
                ? name[..^(added.Length + 1)]
                : name;

        var repeats = all.Where(each => each.Network.MatrixHash is not null)
            .GroupBy(
                each => (Name: Plain(each.Source, each.Network.Name), each.Network.MatrixHash), each => each.Source.Folder.Path)
            .Where(same => same.Count() > 1).GroupBy(same => string.Join(" and ", same), same => same.Key.Name)
            .Select(names => $"{names.Key} hold the same {(names.Count() == 1 ? "network" : "networks")}: "
                + $"{Wording.List([.. names])}. Merge folders that do not overlap, so that none counts twice.").ToList();
        if (repeats.Count > 0)
        {
            throw new InputException(repeats);
        }

        if (sources.Any(source => source.Folder.Run.Kind == FolderKind.Export) && FindTwins(sources) is [var one, var other, ..])
        {
            throw new InputException($"{one} and {other} are the same network under two names. Give each site once.");
        }
    }

    /// <summary>An earlier merge keeps its sources. A covariate of the user's that is called <c>source</c> makes way.</summary>
    private static ImmutableArray<string> HeadersOf(ResultFolder folder) =>
    [
        .. folder.Study.CovariateNames.Select(name =>
            name == SourceColumn && folder.Run.Kind != FolderKind.Merged
                ? CovariateTable.Renamed(name, folder.Study.CovariateNames)
                : name),
    ];

    private static int Intern(List<ImmutableArray<int>> orders, ImmutableArray<int> order)
    {
        if (orders.FindIndex(known => known.SequenceEqual(order)) is >= 0 and var index)
        {
            return index;
        }

        orders.Add(order);
        return orders.Count - 1;
    }

    /// <summary>A pseudonym hides a network's name and hash, but not that its strength and integrals are another's.</summary>
    private static List<string>? FindTwins(IReadOnlyList<MergeSource> sources) =>
    (
        from source in sources
        from rows in source.Folder.Rows.Integrals().GroupBy(row => row.Network, row => row.Estimate)
        let network = source.Folder.Study.Networks[rows.Key]
        group (source.Folder.Path, network.Name) by (network.Profile, string.Join(' ', rows)) into same
        where same.DistinctBy(each => each.Path).Count() > 1
        select same.DistinctBy(each => each.Path).Select(each => $"{each.Name} in {each.Path}").ToList()
    ).FirstOrDefault();

    private static IEnumerable<SourceNotes> NotesOf(MergeSource source)
    {
        var study = source.Folder.Study;
        return study.BySource ?? [new SourceNotes(source.Name, study.Decisions, study.Warnings)];
    }
}
