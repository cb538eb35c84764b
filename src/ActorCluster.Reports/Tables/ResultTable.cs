namespace ActorCluster.Reports;

/// <summary>The name and the fixed columns of one table of a result folder.</summary>
internal sealed record ResultTable(string File, ImmutableArray<string> Columns)
{
    public const string WeightedEfficiencyColumn = "weighted_efficiency";

    public static ResultTable Networks { get; } =
        Of("networks", "network,status,reason,regions,timepoints,edges,tied_edges,weighted_cost");

    public static ResultTable Integrals { get; } =
        Of("integrals", "network,metric,cost_min,cost_max,edges_min,edges_max,method,samples,undefined,estimate,se");

    public static ResultTable Curves { get; } = Of("curves", "network,metric,edges,cost,value");

    public static ResultTable Convergence { get; } =
        Of("convergence", "network,metric,cost_min,cost_max,method,samples,estimate,se");

    public static ResultTable Nodal { get; } = Of("nodal", "network,metric,cost_min,cost_max,region,estimate,se");

    public static ResultTable Cutoffs { get; } = Of("cutoffs", "network,metric,cutoff,edges,cost,value");

    public static ImmutableArray<ResultTable> All { get; } = [Networks, Integrals, Curves, Convergence, Nodal, Cutoffs];

    public static ResultTable NetworksOf(Jobs.AnalysisOptions analysis) =>
        analysis.WeightedEfficiency ? Networks with { Columns = Networks.Columns.Add(WeightedEfficiencyColumn) } : Networks;

    /// <summary>The name for a covariate whose own is taken: <c>status</c> becomes <c>status_covariate</c>.</summary>
    public static string Renamed(string covariate, IEnumerable<string> taken)
    {
        do
        {
            covariate += "_covariate";
        }
        while (taken.Contains(covariate));
        return covariate;
    }

    /// <summary>The covariates' headers in this table: their own names, unless a fixed column has one of them.</summary>
    public ImmutableArray<string> HeadersOf(ImmutableArray<string> covariates) =>
        [.. covariates.Select(name => Columns.Contains(name) ? Renamed(name, covariates) : name)];

    public string In(string folder) => Path.Combine(folder, File);

    public CsvTableWriter Create(string folder, params ImmutableArray<string> covariates) =>
        new(In(folder), [.. Columns, .. HeadersOf(covariates)]);

    /// <summary>Whether the folder has a file of this name that is no such table, such as a user's manifest.</summary>
    public bool IsForeignIn(string folder)
    {
        if (!System.IO.File.Exists(In(folder)))
        {
            return false;
        }

        string header = System.IO.File.ReadLines(In(folder)).FirstOrDefault() ?? "";
        return !header.StartsWith(string.Join(',', Columns), StringComparison.Ordinal);
    }

    private static ResultTable Of(string name, string columns) => new(name + ".csv", [.. columns.Split(',')]);
}
