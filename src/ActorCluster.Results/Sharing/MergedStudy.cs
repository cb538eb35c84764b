namespace ActorCluster.Results;

/// <summary>A folder that is merged, and its name in the <c>source</c> column.</summary>
internal sealed record MergeSource(string Name, ResultFolder Folder);

/// <summary>Joins the networks and covariates of folders that measured the same thing.</summary>
internal static class MergedStudy
{
    private const string SourceColumn = "source";

    /// <exception cref="InputException">A network comes twice.</exception>
    public static Study Of(IReadOnlyList<MergeSource> sources)
    {
        var all = sources.SelectMany(source => source.Folder.Study.Networks.Select(network => (Source: source, Network: network)))
            .ToList();
        RefuseRepeats(all);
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
            DroppedRegions =
                [.. sources.SelectMany(source => source.Folder.Study.DroppedRegions).DistinctBy(region => region.Name)],
            RegionOrders = [.. orders],
            CovariateNames = covariates,
            Networks = [.. networks],
            SparsestNetwork = sources.Any(source => source.Folder.Study.SparsestNetwork is not null)
                ? networks.MinBy(network => network.Profile?.Edges ?? int.MaxValue)?.Name
                : null,
            Decisions = Sentences(sources, study => study.Decisions),
            Warnings = Sentences(sources, study => study.Warnings),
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

    private static void RefuseRepeats(List<(MergeSource Source, StudyNetwork Network)> all)
    {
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

    /// <summary>Each sentence once, with the sources that it comes from unless it comes from all.</summary>
    private static ImmutableArray<string> Sentences(
        IReadOnlyList<MergeSource> sources, Func<Study, ImmutableArray<string>> said) =>
    [
        .. sources.SelectMany(source => said(source.Folder.Study).Distinct().Select(sentence => (sentence, source.Name)))
            .GroupBy(each => each.sentence, each => each.Name)
            .Select(names => names.Count() == sources.Count ? names.Key : $"{Wording.List([.. names])}: {names.Key}"),
    ];
}
