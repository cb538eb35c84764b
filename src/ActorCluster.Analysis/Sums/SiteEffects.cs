using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>The term of interest in each site's own sums, pooled as <see cref="SitePooling"/> pools that in its rows.</summary>
internal static class SiteEffects
{
    /// <param name="warnings">Gets each site that cannot fit the model or leaves a covariate out, and unequal variances.</param>
    public static ImmutableArray<PooledEffect> Of(
        PooledSites pooled, IReadOnlyList<PooledOutcome> outcomes, List<string> warnings)
    {
        var (formula, term) = (pooled.Model.Formula, pooled.Model.Term);
        var references = SitePooling.References(formula, term, pooled.Fitter.Model.References);
        List<(string Site, FittedOutcome Fitted)> fits = [];
        foreach (var (index, (name, sums)) in pooled.Sites.Index())
        {
            try
            {
                var reduced = new ReducedModel(formula, term, sums.Designs[0].Constants(formula));
                var fitter = new PooledFitter(reduced.Formula, [sums.Designs], reduced.Keep(references));
                var own = outcomes.Select(outcome => fitter.Fit(outcome.Label, [outcome.Sums[index]])).ToList();
                fits.AddRange(own.Select(fitted => (name, fitted)));
                warnings.AddRange(reduced.Describe($"at {name}", SumsModel.SiteColumnOf(pooled.Model.Options, formula)));
                warnings.AddRange(own.Where(fitted => fitted.Fit is null)
                    .Select(fitted => $"{name} has no effect of its own for {fitted.Key}. {fitted.Reason}"));
            }
            catch (ModelException error)
            {
                warnings.Add($"{name} counts in the pooled tests, but cannot fit the model alone. {error.Message}");
            }
        }

        if (SumsModel.SiteColumnOf(pooled.Model.Options, formula) is { } column && formula.GroupingColumns.Contains(column))
        {
            var spreads = fits.Where(each => each.Fitted.Fit is not null)
                .GroupBy(each => each.Fitted.Key, each => VarianceOf(each.Site, each.Fitted.Fit!))
                .Select(sites => (sites.Key, VarianceSpread.OfVariances(sites)));
            warnings.AddRange(OutcomeWarnings.UnequalVariances(column, spreads) is { } unequal ? [unequal] : []);
        }

        return SitePooling.Pool(
            from each in fits
            from estimate in SitePooling.Estimates(term, references, [each.Fitted])
            select (each.Site, estimate));
    }

    private static (string Name, double Df, double Variance) VarianceOf(string site, ModelFit fit) =>
        (site, fit.N - fit.Coefficients().Count, fit.TotalSd * fit.TotalSd);
}
