using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>The findings that a <see cref="Comparison"/> of all sites' rows would have, from their sums alone.</summary>
public static class PooledComparison
{
    /// <summary>The tests of whole networks alone, which take a moment however many regions there are.</summary>
    public static ImmutableArray<TestRow> Whole(PooledSites pooled) =>
        Table(pooled.Outcomes.Where(outcome => outcome.First.IsWhole).Select(outcome => pooled.Fit(pooled.Fitter, outcome)));

    public static Findings Run(PooledSites pooled, ParallelOptions parallel)
    {
        var (model, term) = (pooled.Fitter.Model, pooled.Model.Term);
        var outcomes = pooled.Outcomes.Where(outcome => outcome.First.IsWhole).ToList();
        var fits = outcomes.ConvertAll(outcome => pooled.Fit(pooled.Fitter, outcome));
        var regions = Parts(pooled, outcome => outcome.Region is not null, parallel);
        var systems = Parts(pooled, outcome => outcome.Systems is not null && outcome.Key.Name != SystemEdges.Outcome, parallel);
        List<string> warnings = [.. AlikeLevels(pooled), .. model.Warnings(), .. Withheld(pooled), .. SharedNames(pooled)];
        var effects = SiteEffects.Of(pooled, [.. outcomes.Where((_, index) => fits[index].Fit is not null)], warnings);
        var counts = pooled.Sites.Select(site => site.Sums.Counts).ToList();
        return new Findings
        {
            Format = Findings.CurrentFormat,
            Options = pooled.Model.Options with { Site = pooled.Model.Options.Site ?? "site" },
            Term = term,
            Simulated = false,
            TermValues = [],
            RowsUsed = model.Rows,
            RowsMissing = counts.Sum(site => site.Incomplete),
            RowsFiltered = counts.Sum(site => site.Filtered),
            Tests = Table(fits),
            AdjustedTests = AtEqualStrength(pooled, outcomes.FindAll(outcome => outcome.First.Key.Domain is not null)),
            Details = TermDetails.Of(term, fits),
            EffectMeaning = model.Describe(term),
            Means = [.. fits.SelectMany(fitted => fitted.Means(term))],
            NodalTests = [.. regions.Where(row => row.Term == term)],
            SystemTests = [.. systems.Where(row => row.Term == term)],
            CurveTests = [],
            PermutationScheme = null,
            Pooled = effects,
            Notes = [.. Notes(pooled)],
            Warnings = [.. warnings],
            AllNodalTests = regions,
            AllSystemTests = systems,
            Coefficients = [.. fits.SelectMany(fitted => fitted.Coefficients())],
            Contrasts = [.. fits.SelectMany(fitted => fitted.Contrasts())],
        };
    }

    private static ImmutableArray<TestRow> Table(IEnumerable<FittedOutcome> fits) =>
        [.. FittedOutcome.WithQValues(fits.SelectMany(fitted => fitted.Tests()), family: _ => null)];

    internal static ImmutableArray<TestRow> Parts(PooledSites pooled, Func<SummedOutcome, bool> isPart, ParallelOptions parallel)
    {
        var parts = pooled.Outcomes.Where(outcome => isPart(outcome.First)).ToList();
        var rows = new List<TestRow>[parts.Count];
        Parallel.For(0, parts.Count, parallel, index => rows[index] = pooled.Fit(pooled.Fitter, parts[index]).Tests());
        return [.. FittedOutcome.WithQValues(rows.SelectMany(tests => tests), family: row => row.Outcome)];
    }

    private static ImmutableArray<TestRow> AtEqualStrength(PooledSites pooled, List<PooledOutcome> integrals)
    {
        try
        {
            var fitter = pooled.FitterOf(pooled.Model.Summed);
            return Table(integrals.Select(outcome => pooled.Fit(fitter, outcome)));
        }
        catch (ModelException error)
        {
            return
            [
                .. from outcome in integrals
                   from term in pooled.Model.Summed.Terms
                   select TestRow.Skipped(outcome.Label, term, pooled.Fitter.Model.Rows, error.Message),
            ];
        }
    }

    private static IEnumerable<string> AlikeLevels(PooledSites pooled) => pooled.Sites
        .SelectMany(site => site.Sums.Designs[0].Variables).GroupBy(variable => variable.Name)
        .Select(variable => CellText.WarnOfAlikeLevels(variable.Key, variable.SelectMany(own => own.Levels))).OfType<string>();

    private static IEnumerable<string> Withheld(PooledSites pooled) =>
        from site in pooled.Sites
        let count = site.Sums.Outcomes.Count(outcome => outcome.Sums.Design == OutcomeSums.Withheld)
        where count > 0
        select $"{site.Name} kept {Wording.Count(count, "outcome")} at home under the small-cell rule, so those tests lack "
            + "its rows. The tables' notes say which.";

    private static IEnumerable<string> SharedNames(PooledSites pooled) =>
        from same in pooled.Sites.Where(site => site.Sums.Site is not null).GroupBy(site => site.Sums.Site, site => site.Name)
        where same.Count() > 1
        select $"{Wording.And(same)} all hold rows of the site {same.Key}. They count as different subjects of one site, so "
            + "make sure that none is an earlier export of another.";

    private static IEnumerable<string> Notes(PooledSites pooled)
    {
        var formula = pooled.Model.Formula;
        foreach (var (name, column) in Outcomes.Strengths.Where(strength => formula.Columns.Contains(strength.Column)))
        {
            yield return Outcomes.SkippedStrength(name, column);
        }

        foreach (string group in pooled.Sites.Select(site => site.Sums.Designs[0].Unnamed).OfType<string>().Distinct())
        {
            yield return $"Sums name no {group}, so each is taken to be at one site only. One that is at several needs the rows.";
        }

        foreach (string term in formula.Terms.Where(term => !pooled.Fitter.HasContrasts(term)))
        {
            yield return FittedOutcome.TooManyLevels(term);
        }
    }
}
