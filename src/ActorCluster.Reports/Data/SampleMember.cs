namespace ActorCluster.Reports;

/// <summary>What became of a network, in the order of the steps that can leave it out.</summary>
internal enum Fate
{
    Used,
    Unreadable,
    LacksRegions,
    Unsuitable,
    Excluded,
    Failed,
    Filtered,
    Incomplete,
}

/// <summary>One network of the study. Its site and its group are empty where the study has none.</summary>
internal sealed record SampleMember(string Name, string Site, string Group, Fate Fate, string Why)
{
    public static List<SampleMember> Of(ReportContent content, StudyView study)
    {
        var covariates = study.Folder.Study.CovariateNames;
        int Find(string? name) => name is null ? -1 : covariates.Select(CellText.Fold).ToList().IndexOf(CellText.Fold(name));
        string?[] siteNames = [content.Comparison?.Options.Site, ColumnRoles.Of(covariates).Site, "source"];
        int[] site = [.. siteNames.Select(Find).Where(at => at >= 0).Take(1)];
        int[] group = [.. study.Grouping.Sources.Select(Find).Where(at => at >= 0).Except(site)];
        string Cells(StudyNetwork network, int[] columns) => string.Join(", ", columns.Select(column =>
            CellText.IsMissing(network.Covariates[column]) ? "not given"
                : content.Names.Level(covariates[column], network.Covariates[column])));

        var result = content.Comparison?.TermValues.Length == study.Folder.Networks.Length ? content.Comparison : null;
        var incomplete = (result?.Details?.Incomplete ?? []).ToHashSet();
        bool isGrouped = study.Groups.Count > 1 && (group.Length > 0 || !study.Grouping.Sources.Any(name => Find(name) >= 0));
        List<SampleMember> members = [];
        foreach (var (index, row) in study.Folder.Networks.Index())
        {
            var (fate, why) = row switch
            {
                { Network.Exclusion: { } reason } => (Screened(row), reason),
                { Failure: { } failure } => (Fate.Failed, $"failed: {failure}"),
                _ when result is null || result.TermValues[index] is not null => (Fate.Used, ""),
                _ when incomplete.Contains(index) || result.RowsFiltered == 0 => (Fate.Incomplete, "lacks a value of the model"),
                _ => (Fate.Filtered,
                    $"does not meet {ComparisonText.Filters(result)}" + (result.Details is null ? ", or lacks a value" : "")),
            };

            // The model's own level counts where it has one, since it joins spellings and may come from a later table.
            int place = isGrouped && study.Grouping.Sources.Count > 0 ? study.Grouping.GroupOf[index] : -1;
            string level = place >= 0 ? study.Groups[place].Name : Cells(row.Network, group);
            members.Add(new SampleMember(row.Network.Name, Cells(row.Network, site), level, fate, why));
        }

        return members;
    }

    /// <summary>The fate of a network that was not measured.</summary>
    public static Fate Screened(NetworkRow row) => row.Network switch
    {
        { Exclusion: null } => Fate.Failed,
        { Exclusion: var reason } when reason.StartsWith("misses ", StringComparison.Ordinal) => Fate.LacksRegions,
        { File.Length: 0 } => Fate.Excluded,
        { MatrixHash: null } => Fate.Unreadable,
        _ => Fate.Unsuitable,
    };

    public static string Describe(Fate fate) => fate switch
    {
        Fate.Used => "Used",
        Fate.Unreadable => "Could not be read",
        Fate.LacksRegions => "Lacked data in a kept region",
        Fate.Unsuitable => "Did not suit the weights or costs",
        Fate.Excluded => "Excluded at the site",
        Fate.Failed => "Could not be computed",
        Fate.Filtered => "Did not meet the filter",
        _ => "Lacked a value of the model",
    };
}
