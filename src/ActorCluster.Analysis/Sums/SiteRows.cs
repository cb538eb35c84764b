using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>What became of a site's networks. Each is counted once, in the first step that left it out.</summary>
/// <param name="Excluded">By screening, or by the site's own choice of subjects.</param>
/// <param name="Filtered">By the filters that all sites share.</param>
/// <param name="Incomplete">For a missing value in the model's columns.</param>
/// <param name="Subjects">Those of the networks that were used.</param>
public sealed record SiteCounts(int Excluded, int Failed, int Filtered, int Incomplete, int Used, int Subjects)
{
    public int CountNetworks() => Excluded + Failed + Filtered + Incomplete + Used;

    public bool IsSound() => Subjects >= 1 && Subjects <= Used
        && Array.TrueForAll([Excluded, Failed, Filtered, Incomplete, Used], count => count is >= 0 and <= InputLimits.Networks);
}

/// <summary>The rows that a site's export rests on.</summary>
public sealed class SiteRows
{
    private const string SiteColumn = "site";

    /// <exception cref="ModelException">A column is unknown or holds paths, or no row is left.</exception>
    public SiteRows(Study study, IReadOnlyList<NetworkRow> networks, ModelOptions options, LateCovariates? late = null)
    {
        var table = CovariateTable.Of(study, networks, options, late);
        var formula = Formula.Parse(options.Model);
        var all = table.Frame;
        string? site = SiteColumnOf(options, formula);
        Columns = new SiteColumns(table.SubjectColumn ?? StandIn(formula, all, site), site);
        List<string> warnings = [.. table.Warnings];

        // A filter that names subjects is the site's own affair, and its text must stay there.
        var isOwn = options.Where.ToLookup(condition => NamesSubjects(table, condition));
        SharedFilters = [.. isOwn[false]];
        int[] kept = table.Meeting([.. isOwn[true]]);
        int[] chosen = [.. table.Meeting(SharedFilters, warnings.Add).Intersect(kept)];
        int[] used = [.. all.CompleteRows(formula.Columns).Intersect(chosen)];
        if (used.Length == 0)
        {
            throw new ModelException($"None of the {all.Rows} networks meets the filters and has every column of the model.");
        }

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
        Site = site is not null && Cells(site).Distinct().ToList() is [var only] ? only : null;
        Warnings = [.. warnings];
        Naming = formula.Terms.SelectMany(formula.ColumnsOf).Append(site).OfType<string>()
            .FirstOrDefault(column => table.NamesSubjects(column) || Cells(column).OfType<string>().Any(PathText.IsPath));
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

    /// <summary>A fixed column of the model that holds names or paths, which sums would carry as its levels.</summary>
    internal string? Naming { get; }

    public double[] Pick(double[] byNetwork) => [.. Origins.Select(network => byNetwork[network])];

    internal static string? SiteColumnOf(ModelOptions options, Formula formula) =>
        options.Site ?? formula.Columns.FirstOrDefault(name => name.Equals(SiteColumn, StringComparison.OrdinalIgnoreCase));

    // Where no column is named as subjects are, the finest grouping may well be them, and is guarded as if it were.
    private static string? StandIn(Formula formula, DataFrame data, string? site) => formula.GroupingColumns
        .Where(column => column != site)
        .Select(column => (Name: column, Levels: new SiteColumns(column).CountSubjects(data, data.CompleteRows([column]))))
        .Where(column => column.Levels > 2).OrderByDescending(column => column.Levels).FirstOrDefault().Name;

    private bool NamesSubjects(CovariateTable table, string condition)
    {
        var kinds = RowFilter.Columns([condition])
            .Select(column => table.NamesSubjects(column) || column == Columns.Subject).Distinct().ToList();
        if (kinds.Count > 1)
        {
            throw new ModelException(
                $"--where \"{condition}\" both names subjects, which stays here, and filters as every site must. " +
                "Give each part in a --where of its own.");
        }

        return kinds[0];
    }

    private IEnumerable<string?> Cells(string column) => Enumerable.Range(0, Data.Rows).Select(Data[column].TextAt);
}
