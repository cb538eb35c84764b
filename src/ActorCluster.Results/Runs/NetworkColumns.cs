using ActorCluster.Jobs;
using ActorCluster.Networks;

namespace ActorCluster.Results;

/// <summary>The columns of networks.csv between those that it has always had and the covariates, and their cells.</summary>
internal sealed class NetworkColumns
{
    private const string ConnectedCost = "connected_cost";
    private const string Noise = "noise";
    private const string NoiseSet = "noise_set";
    private const int FormatWithNoise = 3;

    private readonly List<string> weightedMetrics;
    private readonly List<Column> added = [];

    public NetworkColumns(RunInfo run)
    {
        weightedMetrics = [.. Metrics.All.Where(metric => metric is { HasWhole: true, IsIntegrated: false })
            .Select(metric => metric.Name).Intersect(run.Analysis.Metrics)];
        if (run.Analysis.WeightedEfficiency)
        {
            AddNumber(CovariateTable.WeightedEfficiencyColumn, result => result.WeightedEfficiency);
        }

        if (run.Format >= FormatWithNoise)
        {
            AddNumber(ConnectedCost, result => result.Network.Profile?.ConnectedCost);
            AddNumber(Noise, result => result.Network.Noise);
        }

        foreach (string metric in weightedMetrics)
        {
            AddNumber(WeightedValue.ColumnOf(metric), result => WeightedValue.Find(result.Weighted, metric));
        }

        if (run.EqualNoise)
        {
            added.Add(new Column(NoiseSet, (table, result) => table.Text(result.Network.NoiseSet)));
        }

        Table = RunFiles.Networks with { Added = [.. added.Select(column => column.Name)] };
    }

    public ResultTable Table { get; }

    public void Write(CsvTableWriter table, NetworkResult result) => added.ForEach(column => column.Write(table, result));

    /// <summary>Completes a row of which the first columns have been read.</summary>
    public NetworkRow Read(CsvTableReader cells, StudyNetwork network, string? failure)
    {
        int? Filled(string name) =>
            Table.Added.IndexOf(name) is >= 0 and var index && !cells[Table.Columns.Length + index].IsEmpty
                ? Table.Columns.Length + index
                : null;
        double? Number(string name) => Filled(name) is { } column ? cells.Number(column) : null;

        network = network with
        {
            Profile = network.Profile is { } profile ? profile with { ConnectedCost = Number(ConnectedCost) } : null,
            Noise = Number(Noise),
            NoiseSet = Filled(NoiseSet) is { } set ? cells.Word(set) : null,
        };
        var row = new NetworkRow(network, failure, Number(CovariateTable.WeightedEfficiencyColumn));
        var weighted = weightedMetrics
            .Select(name => new WeightedValue(name, Number(WeightedValue.ColumnOf(name)) ?? double.NaN));
        return row.IsOk ? row with { Weighted = [.. weighted] } : row;
    }

    private void AddNumber(string name, Func<NetworkResult, double?> value) =>
        added.Add(new Column(name, (table, result) => table.Number(value(result))));

    private sealed record Column(string Name, Action<CsvTableWriter, NetworkResult> Write);
}
