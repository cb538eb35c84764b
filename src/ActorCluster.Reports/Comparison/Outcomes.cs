using ActorCluster.Formats;
using ActorCluster.Networks;
using ActorCluster.Statistics;

namespace ActorCluster.Reports;

/// <summary>An outcome's value in each row of a model, and its Monte Carlo error. NaN is missing.</summary>
internal sealed record OutcomeValues(OutcomeKey Key, double[] Values, double[]? Errors = null, string? Region = null);

/// <summary>A model, and what there is to test with it in a result folder or a table.</summary>
internal sealed class Outcomes
{
    private static readonly (string Name, string Column)[] Strengths =
        [(OutcomeKey.WeightedCost, CovariateTable.WeightedCostColumn), (OutcomeKey.Density, CovariateTable.DensityColumn)];

    private readonly Dictionary<int, int> rowOf;

    private Outcomes(StudyModel model, ResultFolder? folder)
    {
        (Model, Folder) = (model, folder);
        rowOf = model.Origins.Index().ToDictionary(origin => origin.Item, origin => origin.Index);
    }

    public StudyModel Model { get; }

    /// <summary>Null when a column is tested.</summary>
    public ResultFolder? Folder { get; }

    public static Outcomes Of(ResultFolder folder, ModelOptions options)
    {
        if (!folder.HasNetworks)
        {
            throw new InputException(
                $"{folder.Path} holds summaries and no row of any network, so no other model can be fitted. " +
                "'costint merge' pools them.");
        }

        var model = new StudyModel(CovariateTable.Of(folder.Study, folder.Networks, options), options);
        return new Outcomes(model, options.Outcome is null ? folder : null);
    }

    public static Outcomes Of(TextTable table, ModelOptions options)
    {
        var rows = CovariateTable.Of(table, options);
        var column = rows.Frame[options.Outcome
            ?? throw new InputException(
                $"{table.Path} is a table, so name the column to test with --outcome, or give a result folder.")];
        if (!column.IsNumeric && table.Columns.Contains(column.Name))
        {
            int row = Enumerable.Range(0, column.Rows)
                .First(row => !DataColumn.FromText("", [column.TextAt(row) ?? ""]).IsNumeric);
            throw new InputException(
                $"{table.Path}, line {table.Rows[row].Line}, column '{column.Name}': '{column.TextAt(row)}' is not a number. " +
                "If it marks a missing value, name it in --na.");
        }

        return new Outcomes(new StudyModel(rows, options), null);
    }

    /// <summary>The outcomes of tests.csv, and a note for each that the model makes void.</summary>
    public List<OutcomeValues> Whole(List<string> notes)
    {
        var data = Model.Model.Data;
        if (Folder is null)
        {
            return [new(new OutcomeKey(Model.Options.Outcome!), data[Model.Options.Outcome!].ToNumbers())];
        }

        List<OutcomeValues> outcomes = [];
        foreach (var (name, column) in Strengths)
        {
            var values = data[column].ToNumbers();
            if (Model.Model.Formula.Columns.Contains(column))
            {
                notes.Add($"{name} is skipped as an outcome, since the model has {column} as a covariate.");
            }
            else if (name == OutcomeKey.WeightedCost || Array.Exists(values, density => density < 1))
            {
                outcomes.Add(new OutcomeValues(new OutcomeKey(name), values));
            }
        }

        return [.. outcomes, .. Integrals(Folder)];
    }

    /// <summary>Each region of each integral, if the run had <c>--nodal</c>.</summary>
    public List<OutcomeValues> Nodal() => Folder is not { } folder ? [] :
    [
        .. Gather(folder.Nodal().Select(row => ((row.Metric, row.Costs, row.Region), row.Network, row.Estimate)))
            .Select(series => new OutcomeValues(
                KeyOf(series.Key.Metric, folder.Run.Domains.First(domain => domain.Costs == series.Key.Costs)),
                series.Value,
                Region: folder.Run.Regions[series.Key.Region].Name)),
    ];

    /// <summary>Each metric at each cost of its curve, or else the column that is tested.</summary>
    public List<(string Name, decimal? Cost, double[] Values)> Curves() => Folder is null
        ? [.. Whole([]).Select(outcome => (outcome.Key.Name, (decimal?)null, outcome.Values))]
        : [.. Gather(Folder.Curves().Select(row => ((row.Metric, row.Cost), row.Network, row.Value)))
            .Select(series => (series.Key.Metric, (decimal?)series.Key.Cost, series.Value))];

    private IEnumerable<OutcomeValues> Integrals(ResultFolder folder)
    {
        // Rows come in the order of --method, and the first is the one to test.
        var rows = folder.Integrals().DistinctBy(row => (row.Network, row.Metric, row.Domain)).ToList();
        var errors = Gather(rows.Select(row => ((row.Metric, row.Domain), row.Network, row.Se)));
        return Gather(rows.Select(row => ((row.Metric, row.Domain), row.Network, row.Estimate)))
            .Select(series => new OutcomeValues(KeyOf(series.Key.Metric, series.Key.Domain), series.Value, errors[series.Key]));
    }

    private OutcomeKey KeyOf(string metric, Domain domain)
    {
        int pairs = ConnectivityMatrix.PairsOf(Folder!.Run.Regions.Length);
        bool endsEarly = domain.Levels.Last < domain.Costs.Levels(pairs).Last;
        return new OutcomeKey(metric, domain, endsEarly ? (double)domain.Levels.Last / pairs : null);
    }

    private OrderedDictionary<TKey, double[]> Gather<TKey>(IEnumerable<(TKey Key, int Network, double Value)> cells)
        where TKey : notnull
    {
        OrderedDictionary<TKey, double[]> series = [];
        foreach (var (key, network, value) in cells)
        {
            if (rowOf.TryGetValue(network, out int row))
            {
                if (!series.TryGetValue(key, out var values))
                {
                    series[key] = values = [.. Enumerable.Repeat(double.NaN, rowOf.Count)];
                }

                values[row] = value;
            }
        }

        return series;
    }
}
