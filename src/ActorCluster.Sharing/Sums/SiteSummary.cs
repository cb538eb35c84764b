using ActorCluster.Statistics;

namespace ActorCluster.Sharing;

/// <summary>Turns a site's results into the sums that may leave it.</summary>
public sealed class SiteSummary
{
    private const int ValuesPerBlock = 1 << 19;

    private readonly Study study;
    private readonly SumsModel model;
    private readonly SiteRows rows;
    private readonly SiteSummer summer;
    private readonly int minCell;
    private readonly List<SummedOutcome> summed;
    private int edgesWithheld;

    /// <exception cref="ModelException">Sums cannot carry the model, or would expose a few subjects.</exception>
    public SiteSummary(Study study, SiteRows rows, Outcomes outcomes, SumsModel model, int minCell)
    {
        this.study = study;
        this.model = model;
        this.rows = rows;
        this.minCell = minCell;
        if (rows.Naming is { } column)
        {
            throw new ModelException(
                $"'{column}' holds names or paths, and sums never do. Take it out of the model" +
                (column == rows.Columns.Subject ? $", or write (1|{column})." : "."));
        }

        summer = new SiteSummer(model, rows.Data, rows.Columns, minCell);
        summed =
        [
            .. from strength in Outcomes.Strengths
               where !model.Formula.Columns.Contains(strength.Column)
               select new SummedOutcome(new OutcomeKey(strength.Name), summer.Sum(rows.Data[strength.Column].ToNumbers())),
            .. outcomes.Integrals.Concat(outcomes.Nodal).Concat(outcomes.Systems).Select(Sum),
        ];
    }

    /// <summary>Each pair's sums, row by row. They add designs and outcomes, so they come before <see cref="ToSums"/>.</summary>
    /// <param name="matrices">The stored matrix of a hash.</param>
    /// <param name="room">Takes every edge's value in every network.</param>
    public IEnumerable<EdgeSums> Edges(Func<string, byte[]> matrices, IValueStore room, CancellationToken cancellation)
    {
        var values = new EdgeValues(study.Regions.Length, rows.Origins.Length, room);
        foreach (var (index, network) in rows.Origins.Select(origin => study.Networks[origin]).Index())
        {
            cancellation.ThrowIfCancellationRequested();
            var stored = MatrixBlob.Decode(matrices(network.MatrixHash!));
            values.Put(index, stored.Select(study.RegionOrders[network.RegionOrder].AsSpan()), study.Weighting);
        }

        var parallel = new ParallelOptions { CancellationToken = cancellation };
        summed.AddRange(SystemEdges.Of(study, rows.Origins, values, domain: null, parallel).Select(Sum));
        foreach (int[] pairs in Enumerable.Range(0, values.Pairs).Chunk(Math.Max(1, ValuesPerBlock / values.Networks)))
        {
            cancellation.ThrowIfCancellationRequested();
            double[][] block = [.. rows.Origins.Select(_ => new double[pairs.Length])];
            foreach (var (network, own) in block.Index())
            {
                values.Read(network, pairs[0], own);
            }

            foreach (var (edge, pair) in pairs.Index())
            {
                var sums = summer.Sum(Array.ConvertAll(block, own => own[edge]));
                edgesWithheld += sums.Design == OutcomeSums.Withheld ? 1 : 0;
                yield return new EdgeSums(sums.Design == OutcomeSums.Withheld ? 0 : values.Presence(pair), sums);
            }
        }
    }

    public SiteSums ToSums() => new(
        new ModelOptions
        {
            Model = model.Options.Model,
            Term = model.Term,
            References = model.Options.References,
            Site = model.Options.Site,
            Where = rows.SharedFilters,
            Na = model.Options.Na,
        },
        rows.Site,
        minCell,
        rows.Counts,
        Array.Exists(rows.Data[CovariateTable.DensityColumn].ToNumbers(), density => density < 1),
        summer.Designs,
        [.. summed]);

    /// <summary>For the site itself, which alone can see what misleads in its values.</summary>
    public IEnumerable<string> Warnings()
    {
        var withheld = summed.Where(outcome => outcome.Sums.Design == OutcomeSums.Withheld)
            .Select(outcome => Wording.Commas($"{outcome.Key}", outcome.Region, outcome.Systems?.ToString()))
            .Concat(edgesWithheld == 0 ? [] : [Wording.Count(edgesWithheld, "edge")]).ToList();
        string?[] own =
        [
            withheld.Count == 0 ? null
                : $"These stay here, since they are missing or not zero in fewer than {minCell} subjects, whom their sums would "
                    + $"give away: {Wording.List(withheld)}. Their pooled tests will be without this site.",
            rows.Counts.Subjects == rows.Counts.Used || model.Formula.GroupingColumns.Contains(rows.Columns.Subject) ? null
                : $"Subjects repeat, but the model has no (1|{rows.Columns.Subject}) and takes all rows as independent.",
        ];
        return [.. rows.Warnings, .. summer.Whole.Warnings(), .. own.OfType<string>()];
    }

    private SummedOutcome Sum(OutcomeValues outcome) =>
        new(outcome.Key, summer.Sum(rows.Pick(outcome.Values))) { Region = outcome.Region, Systems = outcome.Systems };
}
