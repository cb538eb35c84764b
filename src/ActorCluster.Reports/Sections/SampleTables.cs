namespace ActorCluster.Reports;

/// <summary>Who is in the sample, and who was left out and why.</summary>
internal static class SampleTables
{
    private const int MostCovariates = 12;
    private const int MostGroups = 12;

    public static void WriteSample(ReportPage page, ReportContent content, StudyView? study)
    {
        var words = content.Comparison is { } result ? TermWords.Of(result) : null;
        var sample = content.Comparison is null ? OfGroups(study) : content.Comparison.Details?.Sample;
        if (sample is null || sample.Rows.Sum() < 2)
        {
            return;
        }

        static string Cell(SampleCell cell, int rows) => cell is { Mean: { } mean, Sd: { } sd }
            ? $"{Wording.Rounded(mean, sd / 4)} ({Wording.Rounded(sd, sd / 4)})"
            : $"{cell.Count:N0} ({100.0 * cell.Count / rows:0}%)";
        string Name(SampleLine line) => content.Names.Column(line.Column)
            + (line.Level is null ? ", mean (SD)" : $": {content.Names.Level(line.Column, line.Level)}");
        string[] Counts(string name, ImmutableArray<int> counts) => [name, .. counts.Select(count => $"{count:N0}")];
        string by = words?.FactorNames ?? study!.Grouping.Column;
        page.Table(
            (words is null ? "The sample" : "The sample that the model used") + (sample.Groups.Length > 1 ? $", by {by}." : "."),
            ["sample", .. sample.Groups.Select(group => group.Length == 0 ? "all" : words?.Group(group) ?? group)],
            [
                Counts(content.IsOfOneColumn ? "Rows" : "Networks", sample.Rows),
                .. sample.Subjects.IsEmpty ? [] : new[] { Counts("Subjects", sample.Subjects) },
                .. sample.Lines.Select(string[] (line) => [Name(line), .. line.Cells.Zip(sample.Rows, Cell)]),
            ],
            foldIfLong: sample.Lines.Length > MostCovariates * 2);
    }

    /// <summary>The networks that were used, with a row for each site and a column for each group.</summary>
    public static void WriteSites(ReportPage page, List<SampleMember> members)
    {
        var sites = members.GroupBy(member => member.Site).OrderBy(site => site.Key, NaturalOrder.Instance).ToList();
        var groups = members.Select(member => member.Group).Distinct().Order(NaturalOrder.Instance).ToList();
        groups = groups.Count is > 1 and <= MostGroups ? groups : [];
        static string Cell(IEnumerable<SampleMember> some) =>
            some.Count(member => member.Fate == Fate.Used) is var used && used < some.Count()
                ? $"{used:N0} of {some.Count():N0}"
                : $"{used:N0}";
        string[] Row(string name, IEnumerable<SampleMember> some) =>
            [name, .. groups.Select(group => Cell(some.Where(member => member.Group == group))), Cell(some)];

        page.Table(
            $"The networks that were used, by site{(groups.Count > 0 ? " and group" : "")}.",
            ["site", .. groups, "all"],
            sites.Count < 2 ? [] : [.. sites.Select(site => Row(site.Key, site)), Row("all sites", members)],
            foldIfLong: sites.Count > MostCovariates * 2);
    }

    public static void WriteLosses(ReportPage page, ReportContent content, List<SampleMember> members)
    {
        var named = members.Select(member => member.Name).ToHashSet();
        var ofEdges = (content.Edges?.Excluded ?? []).Where(each => !named.Contains(each.Name))
            .Select(each => new SampleMember(each.Name, "", "", Fate.Excluded, each.Reason));
        var lost = members.Where(member => member.Fate != Fate.Used).Concat(ofEdges).ToList();
        page.Figure(content.Results?.Run.Model?.Sites is { } sites ? ExclusionFigure.Of(sites)
            : lost.Count > 0 && members.Count > 1 ? ExclusionFigure.Of(members) : null);
        page.Listing(
            $"{Wording.Count(lost.Count, "network")} left out.",
            ["network", "site", "group", "why"],
            lost.Select(member => new[] { member.Name, member.Site, member.Group, member.Why }));
    }

    private static SampleSummary? OfGroups(StudyView? study)
    {
        if (study is null || study.Folder.Study.CovariateNames.IsEmpty || study.Groups.Count == 0)
        {
            return null;
        }

        var table = study.Grouping.Covariates;
        string GroupOf(int row) => study.Groups.Count < 2 ? "" : study.Groups[study.Grouping.GroupOf[table.Origins[row]]].Name;
        var rows = Enumerable.Range(0, table.Origins.Length).Where(row => study.Grouping.GroupOf[table.Origins[row]] >= 0);
        var columns = table.Frame.Columns.Select(column => column.Name).Intersect(study.Folder.Study.CovariateNames)
            .Except([.. study.Grouping.Sources, Harmonization.Column]).Take(MostCovariates);
        return SampleSummary.Of(table.Frame, rows.ToLookup(GroupOf), columns, table.SubjectColumn);
    }
}
