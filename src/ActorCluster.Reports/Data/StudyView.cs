using ActorCluster.Networks;

namespace ActorCluster.Reports;

/// <summary>One number for each network of the folder, NaN where it has none.</summary>
internal sealed record NetworkColumn(OutcomeKey Key, string AxisLabel, double[] Values)
{
    /// <summary>Null unless it is an integral.</summary>
    public Estimator? Method { get; init; }

    /// <summary>Each network's standard error. Null while all are zero.</summary>
    public double[]? Errors { get; set; }

    public bool Varies => Axis.Extent(Values) is var (low, high) && high - low > 1e-12 * Math.Abs(high);
}

/// <summary>
/// A run's networks, their groups and their integrals. Longer tables stay on disk, and each figure streams its own.
/// </summary>
internal sealed class StudyView
{
    private const string WeightedEfficiency = "weighted-efficiency";

    public StudyView(ResultFolder folder, Findings? comparison, PrintedNames names)
    {
        Folder = folder;
        Comparison = comparison;
        Grouping = new NetworkGroups(folder, comparison, names);
        Pairs = ConnectivityMatrix.PairsOf(folder.Run.Regions.Length);
        Measured = [.. folder.Networks.Where(row => row.IsOk).Select(row => row.Network)];
        string? unit = folder.Run.WeightedCostUnit is { } own ? $"In {own}" : null;
        Strengths = [Column(OutcomeKey.WeightedCost, unit ?? "Mean weight", row => row.Network.Profile?.WeightedCost)];
        if (Measured.Exists(network => network.Profile?.Edges < Pairs))
        {
            Strengths.Add(
                Column(OutcomeKey.Density, "Share of pairs with an edge", row => (double?)row.Network.Profile?.Edges / Pairs));
        }

        if (folder.Run.Analysis.WeightedEfficiency)
        {
            Strengths.Add(Column(WeightedEfficiency, unit ?? "Efficiency", row => row.WeightedEfficiency));
        }

        foreach (string metric in folder.Networks.SelectMany(row => row.Weighted).Select(each => each.Metric).Distinct())
        {
            double? ValueOf(NetworkRow row) =>
                row.Weighted.Where(each => each.Metric == metric).Select(each => (double?)each.Value).FirstOrDefault();
            Strengths.Add(Column(metric, "Value", ValueOf));
        }

        ReadIntegrals();
        Integrals = AllIntegrals.FindAll(column => AllIntegrals.Find(first => first.Key == column.Key) == column);
    }

    public ResultFolder Folder { get; }

    public RunInfo Run => Folder.Run;

    public Findings? Comparison { get; }

    public NetworkGroups Grouping { get; }

    public List<NetworkGroup> Groups => Grouping.Groups;

    public int Pairs { get; }

    /// <summary>The networks that were neither excluded nor failed.</summary>
    public List<StudyNetwork> Measured { get; }

    /// <summary>Weighted cost, then density and the weighted metrics where the run has them.</summary>
    public List<NetworkColumn> Strengths { get; }

    /// <summary>Each metric and domain by the first method, which is the one that is tested.</summary>
    public List<NetworkColumn> Integrals { get; }

    /// <summary>All that can be tested, with the primary outcome first.</summary>
    public IEnumerable<NetworkColumn> Outcomes => Integrals.Concat(Strengths);

    public List<NetworkColumn> AllIntegrals { get; } = [];

    /// <summary>The costs that each domain really covers.</summary>
    public IEnumerable<(double Low, double High)> Ranges => Run.Domains.Select(domain =>
        ((double)domain.Costs.Low, OutcomeKey.Of("", domain, Pairs).Reaches ?? (double)domain.Costs.High));

    public double[] EmptyColumn()
    {
        var values = new double[Folder.Networks.Length];
        Array.Fill(values, double.NaN);
        return values;
    }

    private NetworkColumn Column(string name, string label, Func<NetworkRow, double?> valueOf)
    {
        var values = new double[Folder.Networks.Length];
        for (int network = 0; network < values.Length; network++)
        {
            values[network] = (Folder.Networks[network].IsOk ? valueOf(Folder.Networks[network]) : null) ?? double.NaN;
        }

        return new NetworkColumn(new OutcomeKey(name), label, values);
    }

    private void ReadIntegrals()
    {
        int at = 0;
        foreach (var row in Folder.Rows.Integrals())
        {
            // Every network lists its integrals in the same order, so the search starts where the last one ended.
            int tried = 0;
            while (tried < AllIntegrals.Count && !Holds(AllIntegrals[at = (at + 1) % AllIntegrals.Count], row))
            {
                tried++;
            }

            if (tried == AllIntegrals.Count)
            {
                at = tried;
                string label = row.Domain.Levels.Count == 1 ? "Value at this cost" : "Mean over these costs";
                var key = OutcomeKey.Of(row.Metric, row.Domain, Pairs);
                AllIntegrals.Add(new NetworkColumn(key, label, EmptyColumn()) { Method = row.Method });
            }

            AllIntegrals[at].Values[row.Network] = row.Estimate;
            if (row.Se != 0)
            {
                (AllIntegrals[at].Errors ??= new double[Folder.Networks.Length])[row.Network] = row.Se;
            }
        }

        static bool Holds(NetworkColumn column, in IntegralRow row) =>
            column.Method == row.Method && column.Key.Name == row.Metric && ReferenceEquals(column.Key.Domain, row.Domain);
    }
}
