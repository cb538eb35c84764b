using ActorCluster.Statistics;

namespace ActorCluster.Sharing;

/// <summary>The rows that a site's export rests on.</summary>
public sealed class SiteRows
{
    private readonly CovariateTable table;

    /// <exception cref="ModelException">A column is unknown or holds paths, or no row is left.</exception>
    public SiteRows(Study study, IReadOnlyList<NetworkRow> networks, ModelOptions options, LateCovariates? late = null)
    {
        table = CovariateTable.Of(study, networks, options, late);
        var formula = Formula.Parse(options.Model);
        var all = table.Frame;
        string? site = SumsModel.SiteColumnOf(options, formula);
        Columns = new SiteColumns(table.SubjectColumn ?? StandIn(formula, all, site), site) { Family = table.Roles.Family };
        List<string> warnings = [.. table.Warnings];

        var isOwn = options.Where.ToLookup(filter => Disclosure.IsPrivate(filter, NamesSubjects));
        SharedFilters = [.. isOwn[false]];
        int[] kept = table.Meeting([.. isOwn[true]]);
        int[] chosen = [.. table.Meeting(SharedFilters, warnings.Add).Intersect(kept)];
        int[] used = [.. all.CompleteRows(formula.Columns).Intersect(chosen)];
        if (used.Length == 0)
        {
            throw new ModelException($"None of the {all.Rows} networks meets the filters and has every column of the model.");
        }

        warnings.AddRange(ModelChecks.Run(table, options, used).Select(waived => waived.Seen));
        Data = all.Select(used);
        Origins = [.. used.Select(row => table.Origins[row])];
        int excluded = networks.Count(row => row.Network.Exclusion is not null);
        Counts = new SiteCounts(
            excluded + all.Rows - kept.Length,
            networks.Count - excluded - all.Rows,
            kept.Length - chosen.Length,
            chosen.Length - used.Length,
            used.Length,
            Columns.CountSubjects(Data, Enumerable.Range(0, used.Length)));
        Site = site is not null && Cells(site).Count() == Data.Rows && Cells(site).Distinct().ToList() is [var only]
            ? only
            : null;
        Warnings = [.. warnings];
        Term = formula.FindTerm(options.Term);
        Exported = ExportedRows.Of(study, this, formula.Columns);
    }

    /// <summary>The rows that meet the filters and have a value in every column of the model.</summary>
    public DataFrame Data { get; }

    /// <summary>For each of them, its index among the study's networks.</summary>
    public ImmutableArray<int> Origins { get; }

    public SiteColumns Columns { get; }

    /// <summary>What the model's own column for sites says, if it has one and all rows agree.</summary>
    public string? Site { get; }

    /// <summary>The filters that an export records, and that all sites must share.</summary>
    public ImmutableArray<string> SharedFilters { get; }

    public SiteCounts Counts { get; }

    public ImmutableArray<string> Warnings { get; }

    public ExportedRows Exported { get; }

    /// <summary>The term of interest.</summary>
    internal string Term { get; }

    public double[] Pick(double[] byNetwork) => [.. Origins.Select(network => byNetwork[network])];

    internal bool NamesSubjects(string column) => table.NamesSubjects(column) || column == Columns.Subject;

    /// <summary>Without those that are missing.</summary>
    internal IEnumerable<string> Cells(string column) =>
        Enumerable.Range(0, Data.Rows).Select(Data[column].TextAt).OfType<string>();

    // Where no column is named as subjects are, the finest grouping may well be them, and is guarded as if it were.
    private static string? StandIn(Formula formula, DataFrame data, string? site) => formula.GroupingColumns
        .Where(column => column != site)
        .Select(column => (Name: column, Levels: new SiteColumns(column).CountSubjects(data, data.CompleteRows([column]))))
        .Where(column => column.Levels > 2).OrderByDescending(column => column.Levels).FirstOrDefault().Name;
}
