namespace ActorCluster.Reports;

/// <summary>Who is in the sample, and who was left out and why.</summary>
internal static class SampleTables
{
    private const int MostCovariates = 12;
    private const int MostCells = 200;
    private static readonly string[] SiteColumns = ["site", "site_id", "source"];
    private static readonly string[] Fates = ["used", "excluded", "failed", "filtered", "missing a value"];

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

    public static void WriteLosses(ReportPage page, ReportContent content, StudyView? study)
    {
        var people = study is null ? [] : People(content, study).ToList();
        var named = people.Select(person => person.Name).ToHashSet();
        var ofEdges = (content.Edges?.Excluded ?? []).Where(each => !named.Contains(each.Name))
            .Select(each => new Person(each.Name, "", "", Fates[1], each.Reason));
        var lost = people.Where(person => person.Fate != Fates[0]).Concat(ofEdges).ToList();
        if (lost.Count > 0 && people.Exists(person => person.Site.Length + person.Group.Length > 0))
        {
            var cells = people.GroupBy(person => (person.Site, person.Group))
                .OrderBy(cell => cell.Key.Site, NaturalOrder.Instance).ThenBy(cell => cell.Key.Group, NaturalOrder.Instance)
                .ToList();
            string Count(IEnumerable<Person> cell, string fate) =>
                fate == Fates[0] || lost.Exists(person => person.Fate == fate) ? $"{cell.Count(person => person.Fate == fate):N0}"
                    : "";
            page.Table(
                "Networks used and left out, in counts."
                    + (cells.Count > MostCells ? $" Here are the first {MostCells} rows." : ""),
                TextGrid.Of(
                    ["site", "group", "networks", .. Fates],
                    cells.Take(MostCells),
                    cell => [cell.Key.Site, cell.Key.Group, $"{cell.Count():N0}", .. Fates.Select(fate => Count(cell, fate))]),
                foldIfLong: cells.Count > MostCovariates * 2);
        }

        page.Listing(
            $"{Wording.Count(lost.Count, "network")} left out.",
            ["network", "site", "group", "why"],
            lost.Select(person => new[] { person.Name, person.Site, person.Group, person.Why }));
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

    private static IEnumerable<Person> People(ReportContent content, StudyView study)
    {
        var covariates = study.Folder.Study.CovariateNames;
        int Find(string name) => covariates.Select(CellText.Fold).ToList().IndexOf(CellText.Fold(name));
        int[] site =
            [.. SiteColumns.Prepend(content.Comparison?.Options.Site).OfType<string>().Select(Find).Where(at => at >= 0).Take(1)];
        int[] group = [.. study.Grouping.Sources.Select(Find).Where(at => at >= 0).Except(site)];
        string Cells(StudyNetwork network, int[] columns) => string.Join(", ", columns.Select(column =>
            CellText.IsMissing(network.Covariates[column]) ? "not given"
                : content.Names.Level(covariates[column], network.Covariates[column])));

        var result = content.Comparison?.TermValues.Length == study.Folder.Networks.Length ? content.Comparison : null;
        var incomplete = (result?.Details?.Incomplete ?? []).ToHashSet();
        foreach (var (index, row) in study.Folder.Networks.Index())
        {
            var (fate, why) = row switch
            {
                { Network.Exclusion: { } reason } => (Fates[1], reason),
                { Failure: { } failure } => (Fates[2], $"failed: {failure}"),
                _ when result is null || result.TermValues[index] is not null => (Fates[0], ""),
                _ when incomplete.Contains(index) || result.RowsFiltered == 0 => (Fates[4], "lacks a value of the model"),
                _ => (Fates[3],
                    $"does not meet {ComparisonText.Filters(result)}" + (result.Details is null ? ", or lacks a value" : "")),
            };
            yield return new Person(row.Network.Name, Cells(row.Network, site), Cells(row.Network, group), fate, why);
        }
    }

    private sealed record Person(string Name, string Site, string Group, string Fate, string Why);
}
