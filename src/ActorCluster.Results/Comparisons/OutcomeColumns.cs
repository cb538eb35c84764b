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

    /// <summary>Only the outcomes that these options test. Each table is read when its turn comes.</summary>
    public static Outcomes Of(ResultFolder folder, ModelOptions options)
    {
        var all = Outcomes.OfNetworks(folder.Networks, folder.Run.Pairs).Concat(Gather(folder, Integrals(folder)))
            .Concat(Gather(folder, Nodal(folder))).Concat(Gather(folder, Systems(folder)))
            .Concat(options.Permutations > 0 ? Gather(folder, Curves(folder)) : []);
        return new Outcomes(options.Outcome is null ? all : [])
        {
            Networks = folder.Networks.Length,
            Simulated = folder.Run.Simulated,
            HasSeries = folder.Networks.Any(row => row.Network.Timepoints is not null),
            Remarks = options.Outcome is null ? [.. Doubts(folder)] : [],
        };
    }

    /// <summary>What may mislead in how a run's outcomes came about.</summary>
    public static IEnumerable<Remark> Doubts(ResultFolder folder)
    {
        Remark?[] doubts =
        [
            folder.Run.Analysis.Prior.Kind == PriorKind.WeightGaps ? new PriorMixesStrength() : null,
            folder.Run.Part is { } part ? new PartOfStudy($"{part}") : null,
            folder.Networks.Count(row => row.Failure is not null) is > 0 and int failed ? new NetworksFailed(failed) : null,
            folder.Study.CovariateNames.Length > folder.Run.Covariates.Length ? new ColumnsUnchecked() : null,
        ];
        return doubts.OfType<Remark>();
    }

    // Rows come in the order of --method, and the first is the one to test.
    private static IEnumerable<Cell> Integrals(ResultFolder folder) =>
        from row in folder.Rows.Integrals().DistinctBy(row => (row.Network, row.Metric, row.Domain.Costs))
        let cell = new Cell(row.Metric, row.Domain.Costs, default, row.Network, row.Estimate)
        from each in WithVariant(cell, row.AtEqualNoise).Append(cell with { Variant = Variant.MonteCarloError, Value = row.Se })
        select each;

    private static IEnumerable<Cell> Nodal(ResultFolder folder) => folder.Rows.Nodal().SelectMany(row => WithVariant(
        new Cell(row.Metric, row.Costs, new Place(folder.Run.Regions[row.Region].Name), row.Network, row.Estimate),
        row.AtEqualNoise));

    private static IEnumerable<Cell> Systems(ResultFolder folder) =>
        from row in folder.Rows.Systems()
        let names = folder.Run.Systems!.Names
        let pair = new SystemPair(names[row.Value.A], row.Value.B is { } other ? names[other] : null)
        let cell = new Cell(row.Value.Metric, row.Value.Domain?.Costs, new Place(Systems: pair), row.Network, row.Value.Estimate)
        from each in WithVariant(cell, row.Value.AtEqualNoise)
        select each;

    private static IEnumerable<Cell> Curves(ResultFolder folder) =>
        from row in folder.Rows.Curves()
        where folder.Run.Domains.Any(domain => domain.Costs.Low <= row.Cost && row.Cost <= domain.Costs.High)
        select new Cell(row.Metric, null, new Place(Cost: row.Cost), row.Network, row.Value);

    private static Cell[] WithVariant(Cell cell, double? atEqualNoise) =>
        atEqualNoise is { } value ? [cell, cell with { Variant = Variant.EqualNoise, Value = value }] : [cell];

    private static OutcomeKey KeyOf(ResultFolder folder, string metric, CostDomain? costs) => costs is null
        ? new OutcomeKey(metric)
        : OutcomeKey.Of(metric, folder.Run.Domains.First(domain => domain.Costs == costs), folder.Run.Pairs);

    private static IEnumerable<Outcome> Gather(ResultFolder folder, IEnumerable<Cell> cells)
    {
        OrderedDictionary<(string Metric, CostDomain? Costs, Place Place, Variant Variant), double[]> columns = [];
        foreach (var cell in cells)
        {
            var key = (cell.Metric, cell.Costs, cell.Place, cell.Variant);
            if (!columns.TryGetValue(key, out var values))
            {
                columns[key] = values = [.. Enumerable.Repeat(double.NaN, folder.Networks.Length)];
            }

            values[cell.Network] = cell.Value;
        }

        foreach (var ((metric, costs, place, variant), values) in columns)
        {
            if (variant != Variant.MonteCarloError || Array.Exists(values, se => se > 0))
            {
                yield return new Outcome(KeyOf(folder, metric, costs), place, variant) { Values = values };
            }
        }
    }

    private readonly record struct Cell(
        string Metric, CostDomain? Costs, Place Place, int Network, double Value, Variant Variant = Variant.Plain);
}
