using ActorCluster.Jobs;
using ActorCluster.Networks;

namespace ActorCluster.Results;

/// <summary>Turns each network's results into its rows of every table.</summary>
internal sealed class NetworkTables(RunRecord run, FolderUpdate update)
{
    private readonly Dictionary<Estimator, string> methods =
        Enum.GetValues<Estimator>().ToDictionary(method => method, OptionNames.Of);
    private readonly CsvTableWriter networks = update.AddTable(RunFiles.NetworksOf(run.Analysis), run.Study.CovariateNames);
    private readonly CsvTableWriter integrals = update.AddTable(RunFiles.Integrals, run.Study.CovariateNames);
    private readonly CsvTableWriter curves = update.AddTable(RunFiles.Curves);
    private readonly CsvTableWriter convergence = update.AddTable(RunFiles.Convergence);
    private readonly CsvTableWriter? nodal = run.Analysis.Nodal ? update.AddTable(RunFiles.Nodal) : null;
    private readonly CsvTableWriter? cutoffs = run.Analysis.Cutoffs.IsEmpty ? null : update.AddTable(RunFiles.Cutoffs);
    private readonly CsvTableWriter? systems = run.Study.Systems is null ? null : update.AddTable(RunFiles.Systems);
    private readonly ImmutableArray<string> systemNames = run.Study.Systems?.Names ?? [];

    public void Add(NetworkResult result)
    {
        string name = result.Network.Name;
        AddNetwork(result);
        foreach (var integral in result.Integrals)
        {
            AddIntegral(result.Network, integral);
        }

        AddRegions(result);
        foreach (var (metric, domain, a, b, estimate) in result.Systems)
        {
            systems?.Text(name).Text(metric).Cost(domain?.Costs.Low).Cost(domain?.Costs.High)
                .Text(systemNames[a]).Text(b is { } other ? systemNames[other] : null).Number(estimate).EndRow();
        }

        foreach (var point in result.Curves)
        {
            curves.Text(name).Text(point.Metric).Whole(point.Edges).Cost(point.Cost).Number(point.Value).EndRow();
        }

        double pairs = run.Study.Pairs;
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
            .Whole(network.Profile is null ? null : run.Study.Regions.Length).Whole(network.Timepoints)
            .Whole(network.Profile?.Edges).Whole(network.Profile?.TiedEdges).Number(network.Profile?.WeightedCost);
        if (run.Analysis.WeightedEfficiency)
        {
            networks.Number(result.WeightedEfficiency);
        }

        EndWithCovariates(networks, network);
    }

    private void AddIntegral(StudyNetwork network, IntegralResult integral)
    {
        string method = methods[integral.Method];
        Begin(integrals, network, integral).Whole(integral.Domain.Levels.First).Whole(integral.Domain.Levels.Last).Text(method)
            .Whole(integral.Samples).Whole(integral.Undefined).Number(integral.Estimate).Number(integral.Se);
        EndWithCovariates(integrals, network);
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

        foreach (var (metric, domain, estimates, errors) in result.ByRegion(run.Analysis))
        {
            for (int region = 0; region < estimates.Length; region++)
            {
                nodal.Text(result.Network.Name).Text(metric).Cost(domain?.Costs.Low).Cost(domain?.Costs.High)
                    .Text(run.Study.Regions[region].Name).Number(estimates[region]).Number(errors.IsEmpty ? 0 : errors[region])
                    .EndRow();
            }
        }
    }

    private void EndWithCovariates(CsvTableWriter table, StudyNetwork network)
    {
        for (int column = 0; column < run.Study.CovariateNames.Length; column++)
        {
            table.Text(column < network.Covariates.Length ? network.Covariates[column] : null);
        }

        table.EndRow();
    }
}
