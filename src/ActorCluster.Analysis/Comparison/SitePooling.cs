using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>The term of interest in each site, and pooled over sites by random-effects meta-analysis.</summary>
public static class SitePooling
{
    /// <summary>Pools each outcome and level over the sites that estimate it. Sites come in natural sort order.</summary>
    /// <exception cref="InputException">
    /// Sites measure from different reference levels, or give an estimate that is no number.
    /// </exception>
    public static ImmutableArray<PooledEffect> Pool(IEnumerable<(string Site, SiteEstimate Estimate)> estimates)
    {
        var all = estimates.ToList();
        if (all.DistinctBy(each => each.Estimate.Reference).ToList() is [var one, var other, ..])
        {
            throw new InputException(
                $"{one.Site} measures the effect from {one.Estimate.Reference}, but {other.Site} from " +
                $"{other.Estimate.Reference}. Use the same levels and --reference at every site.");
        }

        static bool IsUsable(SiteEstimate row) => double.IsFinite(row.Estimate + row.Se) && row.Se > 0;
        if (all.Find(each => !IsUsable(each.Estimate)) is ({ } site, var bad))
        {
            throw new InputException(
                $"{site} gives no estimate with a positive standard error for {bad.Outcome}. Export it again.");
        }

        return
        [
            .. all.GroupBy(each => (each.Estimate.Outcome, each.Estimate.Term, each.Estimate.Level))
                .Select(sites => PoolOne([.. sites.OrderBy(each => each.Site, NaturalOrder.Instance)])),
        ];
    }

    internal static void Check(StudyModel study, string site)
    {
        if (study.Model.Formula.ColumnsOf(study.Term).Contains(site))
        {
            throw new ModelException(
                $"The term of interest '{study.Term}' does not vary within a {site}. Choose another with --term.");
        }

        if (study.RowsBy(site).Count() < 2)
        {
            throw new ModelException($"--site: '{site}' has only one level in the rows used, so there is nothing to pool.");
        }
    }

    /// <summary>Fits the model in each site. One that cannot fit it is named in a warning.</summary>
    internal static ImmutableArray<PooledEffect> Run(StudyModel study, IEnumerable<FittedOutcome> whole, List<string> warnings)
    {
        var outcomes = whole.Where(fitted => fitted.Fit is not null).Select(fitted => fitted.Outcome).ToList();
        string column = study.Options.Site!;
        var formula = study.Model.Formula.Within(column);
        var references = References(formula, study.Term, study.Model);
        var sites = study.RowsBy(column).OrderBy(site => site.Key, NaturalOrder.Instance).ToList();
        if (study.Model.Rows.Length - sites.Sum(site => site.Count()) is > 0 and int homeless)
        {
            warnings.Add($"Left {Wording.Count(homeless, "row")} out of the sites, for a missing '{column}'.");
        }

        List<(string, SiteEstimate)> estimates = [];
        foreach (var site in sites)
        {
            try
            {
                var model = new LinearModel(formula, study.Model.Data.Select([.. site]), references);
                var fits = outcomes.Select(outcome =>
                    new FittedOutcome(model, outcome with { Values = [.. site.Select(row => outcome.Values[row])] })).ToList();
                estimates.AddRange(Estimates(model, study.Term, fits).Select(estimate => (site.Key, estimate)));
                warnings.AddRange(fits.Where(fitted => fitted.Fit is null)
                    .Select(fitted => $"The {column} {site.Key} is skipped for {fitted.Key}. {fitted.Reason}"));
            }
            catch (ModelException error)
            {
                warnings.Add($"The {column} {site.Key} cannot fit the model, and is skipped. {error.Message}");
            }
        }

        if (estimates.Count == 0)
        {
            warnings.Add($"No {column} can fit the model, so nothing is pooled.");
        }

        return Pool(estimates);
    }

    internal static IEnumerable<SiteEstimate> Estimates(LinearModel model, string term, IEnumerable<FittedOutcome> fits)
    {
        string reference = string.Join(", ", References(model.Formula, term, model).Select(pair => $"{pair.Key}={pair.Value}"));
        return
            from fitted in fits
            from coefficient in fitted.Fit?.Coefficients() ?? []
            where coefficient.Term == term
            select new SiteEstimate(fitted.Key, term, coefficient.Level, reference, fitted.Fit!.N, coefficient.Estimate.Value,
                coefficient.Estimate.Se);
    }

    // A coefficient depends on the references of its own factors and of those that it interacts with, and on no others.
    private static ImmutableSortedDictionary<string, string> References(Formula formula, string term, LinearModel model)
    {
        var columns = formula.Terms.Select(formula.ColumnsOf).Where(other => formula.ColumnsOf(term).All(other.Contains))
            .SelectMany(other => other).ToHashSet();
        return model.References.Where(pair => columns.Contains(pair.Key)).ToImmutableSortedDictionary(StringComparer.Ordinal);
    }

    private static PooledEffect PoolOne(List<(string Site, SiteEstimate Estimate)> sites)
    {
        var effects = sites.ConvertAll(each => (each.Estimate.Estimate, each.Estimate.Se));
        double Without(int site) =>
            sites.Count == 1 ? double.NaN : MetaAnalysis.Pool([.. effects.Where((_, index) => index != site)]).Estimate;
        var (outcome, term, level, reference, _, _, _) = sites[0].Estimate;
        return new PooledEffect(outcome, term, level, reference, MetaAnalysis.Pool(effects),
            [.. sites.Select((each, index) =>
                new SiteRow(each.Site, each.Estimate.N, each.Estimate.Estimate, each.Estimate.Se, Without(index)))]);
    }
}
