using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>Several sites' sums of one model, lined up outcome by outcome.</summary>
public sealed class PooledSites
{
    private static readonly OutcomeSums Lacking = new(OutcomeSums.NoValue, []);

    /// <param name="sites">Their models agree. They are folded in the order of their names.</param>
    /// <exception cref="ModelException">The pooled rows could not fit the model.</exception>
    public PooledSites(IEnumerable<(string Name, SiteSums Sums)> sites)
    {
        Sites = [.. sites.OrderBy(site => site.Name, NaturalOrder.Instance)];
        Model = new SumsModel(Sites[0].Sums.Model);
        Fitter = FitterOf(Model.Formula);
        var byIdentity = Sites
            .Select(site => site.Sums.Outcomes.ToDictionary(outcome => outcome.Identity, outcome => outcome.Sums)).ToList();
        bool lacksEdges = Sites.Any(site => site.Sums.LacksEdges);
        Outcomes =
        [
            .. from outcome in Sites.SelectMany(site => site.Sums.Outcomes).DistinctBy(outcome => outcome.Identity)
               where lacksEdges || !outcome.IsWhole || outcome.Key.Name != OutcomeKey.Density
               let sums = byIdentity.Select(site => site.GetValueOrDefault(outcome.Identity, Lacking))
               select new PooledOutcome(outcome, [.. sums]),
        ];
    }

    public ImmutableArray<(string Name, SiteSums Sums)> Sites { get; }

    public SumsModel Model { get; }

    internal PooledFitter Fitter { get; }

    internal ImmutableArray<PooledOutcome> Outcomes { get; }

    /// <summary>The number of a site's rows in each level of the term of interest, if that is one factor.</summary>
    public string DescribeLevels(SiteSums site) =>
        Wording.List(site.Designs[0].CountLevels(Model.Term).Select(level => $"{level.Level} {level.Rows:N0}"));

    /// <exception cref="ModelException">The pooled rows could not fit it.</exception>
    internal PooledFitter FitterOf(Formula formula) =>
        new(formula, [.. Sites.Select(site => site.Sums.Designs)], Model.Options.References);

    /// <summary>An outcome's fit, with a note of the sites that kept it at home.</summary>
    internal FittedOutcome Fit(PooledFitter fitter, PooledOutcome outcome)
    {
        var without = Sites.Where((_, site) => outcome.Sums[site].Design == OutcomeSums.Withheld)
            .Select(site => site.Name).ToList();
        return fitter.Fit(outcome.Label, outcome.Sums, without.Count == 0 ? null : $"withheld by {Wording.List(without)}");
    }
}

/// <summary>An outcome with its sums at each site.</summary>
internal sealed record PooledOutcome(SummedOutcome First, ImmutableArray<OutcomeSums> Sums)
{
    /// <summary>Names it in a table's rows. It has no values.</summary>
    public OutcomeValues Label => First.ToLabel();
}
