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

    /// <summary>Fits the model in each site. One that cannot fit it is named in a remark.</summary>
    internal static ImmutableArray<PooledEffect> Run(Sample sample, IEnumerable<FittedOutcome> whole, List<Remark> remarks)
    {
        var outcomes = whole.Where(fitted => fitted.Fit is not null && fitted.Sample == sample)
            .Select(fitted => fitted.Outcome).ToList();
        string? column = SumsModel.SiteColumnOf(sample.Options, sample.Formula);
        var references = References(sample.Formula, sample.Term, sample.References.Where(pair => pair.Key != column));
        var bearing = ReducedModel.Bearing(sample.Formula, sample.Term);
        List<(string, SiteEstimate)> estimates = [];
        foreach (var site in sample.Sites())
        {
            try
            {
                var (own, reduced) = site.Open(references);
                var fits = outcomes.ConvertAll(own.Fit);
                estimates.AddRange(Estimates(sample.Term, references, fits).Select(estimate => (site.Name, estimate)));
                remarks.AddRange(
                    from constant in reduced.LeftOut
                    where constant.Column != column
                    select new ConstantAtSite(site.Name, constant.Column, constant.Value, bearing.Contains(constant.Column)));
                remarks.AddRange(
                    fits.Where(each => each.Fit is null).Select(each => new SiteSkipped(site.Name, each.Key, each.Reason!)));
            }
            catch (ModelException error)
            {
                remarks.Add(new SiteSkipped(site.Name, null, error.Message));
            }
        }

        if (estimates.Count == 0 && sample.Sites().Any())
        {
            remarks.Add(new NothingPooled());
        }

        return Pool(estimates);
    }

    /// <summary>The estimates of a study that is one site. A constant factor keeps its part in their meaning.</summary>
    internal static IEnumerable<SiteEstimate> Estimates(StudyModel site, IEnumerable<FittedOutcome> fits)
    {
        var constant = site.Reduced.LeftOut
            .Where(each => !site.Written.ColumnsByKind.Contains(each.Column) || !site.Model.Data[each.Column].IsNumeric)
            .Select(each => KeyValuePair.Create(each.Column, site.Options.References.GetValueOrDefault(each.Column, each.Value)));
        return Estimates(site.Term, References(site.Written, site.Term, site.Model.References.Concat(constant)), fits);
    }

    private static IEnumerable<SiteEstimate> Estimates(
        string term, IReadOnlyDictionary<string, string> references, IEnumerable<FittedOutcome> fits)
    {
        string reference = string.Join(", ", references.Select(pair => $"{pair.Key}={pair.Value}"));
        return
            from fitted in fits
            from coefficient in fitted.Fit?.Coefficients() ?? []
            where coefficient.Term == term
            select new SiteEstimate(fitted.Key, term, coefficient.Level, reference, fitted.Fit!.N, coefficient.Estimate.Value,
                coefficient.Estimate.Se);
    }

    // A coefficient depends on the references of its own factors and of those that it interacts with, and on no others.
    internal static ImmutableSortedDictionary<string, string> References(
        Formula formula, string term, IEnumerable<KeyValuePair<string, string>> all)
    {
        var columns = ReducedModel.Bearing(formula, term);
        return all.Where(pair => columns.Contains(pair.Key)).ToImmutableSortedDictionary(StringComparer.Ordinal);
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
