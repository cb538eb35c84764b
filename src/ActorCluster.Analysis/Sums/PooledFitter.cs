using System.Collections.Concurrent;
using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>One formula on several sites' designs, for any number of outcomes from any number of threads.</summary>
internal sealed class PooledFitter
{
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

    /// <param name="outcome">Its sums at each site.</param>
    public (ModelFit? Fit, string? Reason, int Rows) Fit(IReadOnlyList<OutcomeSums> outcome)
    {
        List<DesignSums> designs = [.. outcome.Index().Where(each => each.Item.Design >= 0)
            .Select(each => sites[each.Index][each.Item.Design])];
        var (model, reason) = outcome.All(sums => sums.Design == 0)
            ? (Model, null)
            : partial.GetOrAdd(string.Join(' ', outcome.Select(sums => sums.Design)), _ => Prepare(designs));
        ModelFit? fit = null;
        model?.TryFit([.. outcome.Where(sums => sums.Design >= 0).Select(IReadOnlyList<double> (sums) => sums.Sums)], out fit, out reason);
        return (fit, reason, designs.Sum(design => design.CountRows()));
    }

    private (PooledModel? Model, string? Reason) Prepare(List<DesignSums> designs)
    {
        if (designs.Count == 0)
        {
            return (null, "No site has sums of it.");
        }

        try
        {
            return (new PooledModel(Model.Formula, designs, NaturalOrder.Instance, references), null);
        }
        catch (ModelException error)
        {
            return (null, error.Message);
        }
    }
}
