using ActorCluster.Jobs;

namespace ActorCluster.Results;

/// <summary>Turns each network's results into its rows of every table.</summary>
internal sealed class NetworkTables
{
    private readonly Dictionary<Estimator, string> methods =
        Enum.GetValues<Estimator>().ToDictionary(method => method, OptionNames.Of);
    private readonly RunInfo run;
    private readonly NetworkColumns columns;
    private readonly CsvTableWriter networks;
    private readonly CsvTableWriter integrals;
    private readonly CsvTableWriter curves;
    private readonly CsvTableWriter convergence;
    private readonly CsvTableWriter? nodal;
    private readonly CsvTableWriter? cutoffs;
    private readonly CsvTableWriter? systems;
    private readonly ImmutableArray<string> systemNames;

    public NetworkTables(RunInfo run, FolderUpdate update)
    {
        this.run = run;
        columns = new NetworkColumns(run);
        networks = update.AddTable(columns.Table, run.Covariates);
        integrals = update.AddTable(RunFiles.In(run, RunFiles.Integrals), run.Covariates);
        curves = update.AddTable(RunFiles.Curves);
        convergence = update.AddTable(RunFiles.Convergence);
        nodal = run.Analysis.Nodal ? update.AddTable(RunFiles.In(run, RunFiles.Nodal)) : null;
        cutoffs = run.Analysis.Cutoffs.IsEmpty ? null : update.AddTable(RunFiles.Cutoffs);
        systemNames = run.Systems?.Names ?? [];
        systems = systemNames.IsEmpty ? null : update.AddTable(RunFiles.In(run, RunFiles.Systems));
    }

    public void Add(NetworkResult result)
    {
        string name = result.Network.Name;
        AddNetwork(result);
        foreach (var integral in result.Integrals)
        {
            AddIntegral(result.Network, integral);
        }

        AddRegions(result);
        AddSystems(result);
        foreach (var point in result.Curves)
        {
            curves.Text(name).Text(point.Metric).Whole(point.Edges).Cost(point.Cost).Number(point.Value).EndRow();
        }

        double pairs = run.Pairs;
        foreach (var cutoff in result.Cutoffs)
        {
            cutoffs?.Text(name).Text(cutoff.Metric).Number(cutoff.Cutoff).Whole(cutoff.Edges).Number(cutoff.Edges / pairs)
                .Number(cutoff.Value).EndRow();
        }
    }

    private static CsvTableWriter Begin(CsvTableWriter table, StudyNetwork network, IntegralResult integral) =>
        table.Text(network.Name).Text(integral.Metric).Cost(integral.Domain.Costs.Low).Cost(integral.Domain.Costs.High);

    private void AddNetwork(NetworkResult result)
    {
        var network = result.Network;
        string status = network.Exclusion is not null ? "excluded" : result.Failure is not null ? "failed" : "ok";
        networks.Text(network.Name).Text(status).Text(network.Exclusion ?? result.Failure)
            .Whole(network.Profile is null ? null : run.Regions.Length).Whole(network.Timepoints)
            .Whole(network.Profile?.Edges).Whole(network.Profile?.TiedEdges).Number(network.Profile?.WeightedCost);
        columns.Write(networks, result);
        EndWithCovariates(networks, network);
    }

    private void AddIntegral(StudyNetwork network, IntegralResult integral)
    {
        string method = methods[integral.Method];
        Begin(integrals, network, integral).Whole(integral.Domain.Levels.First).Whole(integral.Domain.Levels.Last).Text(method)
            .Whole(integral.Samples).Whole(integral.Undefined).Number(integral.Estimate).Number(integral.Se);
        EndWithCovariates(AtEqualNoise(integrals, integral.AtEqualNoise), network);
        foreach (var batch in integral.Convergence)
        {
            Begin(convergence, network, integral).Text(method).Whole(batch.Samples).Number(batch.Estimate).Number(batch.Se)
                .EndRow();
        }
    }

    private void AddRegions(NetworkResult result)
    {
        if (nodal is null)
        {
            return;
        }

        foreach (var row in result.ByRegion(run.Analysis))
        {
            for (int region = 0; region < row.Estimates.Length; region++)
            {
                nodal.Text(result.Network.Name).Text(row.Metric).Cost(row.Domain?.Costs.Low).Cost(row.Domain?.Costs.High)
                    .Text(run.Regions[region].Name).Number(row.Estimates[region])
                    .Number(row.Errors.IsEmpty ? 0 : row.Errors[region]);
                AtEqualNoise(nodal, row.AtEqualNoiseIn(region)).EndRow();
            }
        }
    }

    private void AddSystems(NetworkResult result)
    {
        if (systems is null)
        {
            return;
        }

        foreach (var row in result.Systems)
        {
            systems.Text(result.Network.Name).Text(row.Metric).Cost(row.Domain?.Costs.Low).Cost(row.Domain?.Costs.High)
                .Text(systemNames[row.A]).Text(row.B is { } other ? systemNames[other] : null).Number(row.Estimate);
            AtEqualNoise(systems, row.AtEqualNoise).EndRow();
        }
    }

    private CsvTableWriter AtEqualNoise(CsvTableWriter table, double? value) => run.EqualNoise ? table.Number(value) : table;

    private void EndWithCovariates(CsvTableWriter table, StudyNetwork network)
    {
        for (int column = 0; column < run.Covariates.Length; column++)
        {
            table.Text(column < network.Covariates.Length ? network.Covariates[column] : null);
        }

        table.EndRow();
    }
}
