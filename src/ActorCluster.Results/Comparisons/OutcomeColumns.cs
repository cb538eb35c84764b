using ActorCluster.Networks;

namespace ActorCluster.Results;

/// <summary>Turns a run's rows into the columns that a model is fitted to.</summary>
public static class OutcomeColumns
{
    /// <exception cref="InputException">The folder holds only summaries.</exception>
    /// <exception cref="Statistics.ModelException">The model cannot be read, or cannot be fitted to these networks.</exception>
    public static StudyModel ModelOf(ResultFolder folder, ModelOptions options, LateCovariates? late = null)
    {
        if (!folder.HasNetworks)
        {
            throw new InputException(
                $"{folder.Path} holds summaries and no row of any network, so no other model can be fitted. " +
                "'costint merge' pools them.");
        }

        return StudyModel.Of(folder.Study, folder.Networks, options, late);
    }

    /// <summary>Gathers only the columns that these options test.</summary>
    public static Outcomes Of(ResultFolder folder, ModelOptions options)
    {
        var outcomes = new Outcomes { Networks = folder.Networks.Length, Simulated = folder.Run.Simulated };
        return options.Outcome is not null ? outcomes : outcomes with
        {
            Integrals = [.. Integrals(folder)],
            Nodal = [.. Nodal(folder)],
            Systems = [.. Systems(folder)],
            Curves = options.Permutations > 0 ? [.. Curves(folder)] : [],
            Warnings = [.. Warnings(folder)],
        };
    }

    private static IEnumerable<OutcomeValues> Integrals(ResultFolder folder)
    {
        // Rows come in the order of --method, and the first is the one to test.
        var rows = folder.Rows.Integrals().DistinctBy(row => (row.Network, row.Metric, row.Domain.Costs)).ToList();
        var errors = Gather(folder, rows.Select(row => ((row.Metric, row.Domain.Costs), row.Network, row.Se)));
        return Gather(folder, rows.Select(row => ((row.Metric, row.Domain.Costs), row.Network, row.Estimate))).Select(
            series => new OutcomeValues(KeyOf(folder, series.Key.Metric, series.Key.Costs), series.Value, errors[series.Key]));
    }

    private static IEnumerable<OutcomeValues> Nodal(ResultFolder folder) =>
        Gather(folder, folder.Rows.Nodal().Select(row => ((row.Metric, row.Costs, row.Region), row.Network, row.Estimate)))
            .Select(series => new OutcomeValues(
                KeyOf(folder, series.Key.Metric, series.Key.Costs),
                series.Value,
                Region: folder.Run.Regions[series.Key.Region].Name));

    private static IEnumerable<OutcomeValues> Systems(ResultFolder folder)
    {
        var names = folder.Run.Systems?.Names ?? [];
        var cells = from row in folder.Rows.Systems()
                    let value = row.Value
                    select ((value.Metric, value.Domain?.Costs, value.A, value.B), row.Network, value.Estimate);
        foreach (var ((metric, costs, a, b), values) in Gather(folder, cells))
        {
            var pair = new SystemPair(names[a], b is { } other ? names[other] : null);
            yield return new OutcomeValues(KeyOf(folder, metric, costs), values) { Systems = pair };
        }
    }

    private static IEnumerable<CurveValues> Curves(ResultFolder folder) =>
        Gather(folder, folder.Rows.Curves().Select(row => ((row.Metric, row.Cost), row.Network, row.Value)))
            .Where(series => folder.Run.Domains.Any(
                domain => domain.Costs.Low <= series.Key.Cost && series.Key.Cost <= domain.Costs.High))
            .Select(series => new CurveValues(series.Key.Metric, series.Key.Cost, series.Value));

    private static IEnumerable<string> Warnings(ResultFolder folder)
    {
        if (folder.Run.Analysis.Prior.Kind == PriorKind.WeightGaps)
        {
            yield return "The weight-gaps prior mixes strength back in, so these integrals do not test topology alone.";
        }

        if (folder.Run.Part is { } part)
        {
            yield return $"This folder holds only part {part} of its study. Merge the parts, then compare.";
        }

        if (folder.Networks.Count(row => row.Failure is not null) is > 0 and int failed)
        {
            yield return $"Left out {Wording.Count(failed, "network")} that failed: see networks.csv.";
        }

        if (folder.Study.CovariateNames.Length > folder.Run.Covariates.Length)
        {
            yield return "networks.csv has gained columns, so it could not be checked against run.json. "
                + "--participants adds covariates without that.";
        }
    }

    private static OutcomeKey KeyOf(ResultFolder folder, string metric, CostDomain? costs) => costs is null
        ? new OutcomeKey(metric)
        : OutcomeKey.Of(metric, folder.Run.Domains.First(domain => domain.Costs == costs), folder.Run.Pairs);

    private static OrderedDictionary<TKey, double[]> Gather<TKey>(
        ResultFolder folder, IEnumerable<(TKey Key, int Network, double Value)> cells)
        where TKey : notnull
    {
        OrderedDictionary<TKey, double[]> series = [];
        foreach (var (key, network, value) in cells)
        {
            if (!series.TryGetValue(key, out var values))
            {
                series[key] = values = [.. Enumerable.Repeat(double.NaN, folder.Networks.Length)];
            }

            values[network] = value;
        }

        return series;
    }
}
