using System.Collections.Concurrent;
using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>One formula on several sites' designs, for any number of outcomes from any number of threads.</summary>
internal sealed class PooledFitter
{
    // Every edge of a sparse study could lack other sites.
    private const int MostKept = 256;

    private readonly IReadOnlyList<ImmutableArray<DesignSums>> sites;
    private readonly IReadOnlyDictionary<string, string> references;
    private readonly ConcurrentDictionary<string, (PooledModel? Model, string? Reason)> partial = [];

    /// <exception cref="ModelException">The pooled rows could not fit the model.</exception>
    public PooledFitter(
        Formula formula, IReadOnlyList<ImmutableArray<DesignSums>> sites, IReadOnlyDictionary<string, string> references)
    {
        this.sites = sites;
        this.references = references;
        Model = new PooledModel(formula, [.. sites.Select(designs => designs[0])], NaturalOrder.Instance, references);
    }

    /// <summary>On all rows of all sites.</summary>
    public PooledModel Model { get; }

    public bool HasContrasts(string term) => Model.Levels(term).Count() <= FittedOutcome.MostContrastedLevels;

    /// <param name="sums">The outcome's sums at each site.</param>
    public FittedOutcome Fit(OutcomeValues label, IReadOnlyList<OutcomeSums> sums, string? note = null)
    {
        var (model, outcome, reason) = Prepare(sums);
        ModelFit? fit = null;
        model?.TryFit(outcome, out fit, out reason);
        int rows = DesignsOf(sums).Sum(design => design.CountRows());
        return new FittedOutcome(Model.Formula, label, HasContrasts, rows, Model.Rows)
        {
            Fit = fit,
            Reason = reason,
            Note = note,
        };
    }

    /// <summary>The model on the rows in which an outcome has a value, with its sums there; or else why there is none.</summary>
    public (PooledModel? Model, IReadOnlyList<double>[] Outcome, string? Reason) Prepare(IReadOnlyList<OutcomeSums> sums)
    {
        IReadOnlyList<double>[] outcome = [.. sums.Where(own => own.Design >= 0).Select(IReadOnlyList<double> (own) => own.Sums)];
        if (sums.All(own => own.Design == 0))
        {
            return (Model, outcome, null);
        }

        string key = string.Join(' ', sums.Select(own => own.Design));
        var (model, reason) = partial.Count < MostKept || partial.ContainsKey(key)
            ? partial.GetOrAdd(key, _ => Build(sums))
            : Build(sums);
        return (model, outcome, reason);
    }

    private List<DesignSums> DesignsOf(IReadOnlyList<OutcomeSums> sums) =>
        [.. sums.Index().Where(own => own.Item.Design >= 0).Select(own => sites[own.Index][own.Item.Design])];

    private (PooledModel? Model, string? Reason) Build(IReadOnlyList<OutcomeSums> sums)
    {
        try
        {
            return DesignsOf(sums) is [_, ..] designs
                ? (new PooledModel(Model.Formula, designs, NaturalOrder.Instance, references), null)
                : (null, "There are no sums of it.");
        }
        catch (ModelException error)
        {
            return (null, error.Message);
        }
    }
}
