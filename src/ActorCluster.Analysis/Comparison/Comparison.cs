using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>Tests strength beside topology in a study, or one column of any table.</summary>
public static class Comparison
{
    private const int FewArrangements = 100;

    /// <summary>Fits the model to every outcome.</summary>
    /// <exception cref="ModelException">The model cannot be fitted.</exception>
    public static ComparisonResult Run(StudyModel study, Outcomes outcomes, CancellationToken cancellation)
    {
        var options = study.Options;
        int threads = options.Threads ?? Environment.ProcessorCount;
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation };
        List<string> notes = [];
        var fits = FitAll(study, outcomes, notes, parallel);
        var regions = Map(outcomes.Nodal, parallel, region => new FittedOutcome(study.Model, region.In(study)).Tests());
        var nodal = FittedOutcome.WithQValues(regions.SelectMany(rows => rows), family: row => row.Outcome);
        List<string> warnings = [.. study.Warnings, .. OutcomeWarnings.Of(study, outcomes, fits)];
        var pooled = options.Site is null ? [] : SitePooling.Run(study, fits, warnings);
        var curves = study.Permutation is { } test
            ? Permute(test, outcomes.CurvesIn(study), options, parallel, notes, warnings)
            : [];
        notes.AddRange(study.Model.Formula.Terms.Where(term => !FittedOutcome.HasContrasts(study.Model, term))
            .Select(term => $"'{term}' has too many levels for contrasts.csv, which leaves it out."));
        return new ComparisonResult
        {
            Format = ComparisonResult.CurrentFormat,
            Options = options,
            Term = study.Term,
            Simulated = outcomes.Simulated,
            TermValues = outcomes.Networks == 0 ? [] : study.TermValues(outcomes.Networks),
            RowsUsed = study.Model.Rows.Length,
            RowsMissing = study.Origins.Length - study.Model.Rows.Length,
            RowsFiltered = study.RowsFiltered,
            Tests = [.. FittedOutcome.WithQValues(fits.SelectMany(fitted => fitted.Tests()), family: _ => null)],
            Means = [.. fits.SelectMany(fitted => fitted.Means(study.Term))],
            NodalTests = [.. nodal.Where(row => row.Term == study.Term)],
            CurveTests = curves,
            PermutationScheme = curves.IsEmpty ? null : study.Permutation!.Scheme,
            Pooled = pooled,
            Notes = [.. notes],
            Warnings = [.. warnings],
            AllNodalTests = [.. nodal],
            Coefficients = [.. fits.SelectMany(fitted => fitted.Coefficients())],
            Contrasts = [.. fits.SelectMany(fitted => fitted.Contrasts())],
        };
    }

    /// <summary>
    /// Only n, estimate and se of the term of interest for each outcome, for a site to share.
    /// </summary>
    /// <exception cref="ModelException">The model cannot be read or fitted.</exception>
    public static (ImmutableArray<SiteEstimate> Estimates, ImmutableArray<string> Warnings) Estimates(
        StudyModel study, Outcomes outcomes)
    {
        List<string> notes = [];
        var fits = FitAll(study, outcomes, notes, new ParallelOptions());
        notes.AddRange(fits.Where(fitted => fitted.Fit is null).Select(fitted => $"{fitted.Key} is skipped. {fitted.Reason}"));
        return (
            [.. SitePooling.Estimates(study.Model, study.Term, fits)],
            [.. study.Warnings, .. OutcomeWarnings.Of(study, outcomes, fits), .. notes]);
    }

    private static FittedOutcome[] FitAll(StudyModel study, Outcomes outcomes, List<string> notes, ParallelOptions parallel) =>
        Map(outcomes.Whole(study, notes), parallel, outcome => new FittedOutcome(study.Model, outcome));

    private static TResult[] Map<TResult>(
        IReadOnlyList<OutcomeValues> outcomes, ParallelOptions parallel, Func<OutcomeValues, TResult> function)
    {
        var results = new TResult[outcomes.Count];
        Parallel.For(0, outcomes.Count, parallel, index => results[index] = function(outcomes[index]));
        return results;
    }

    private static ImmutableArray<CurveTest> Permute(
        PermutationTest test, List<CurveValues> points, ModelOptions options, ParallelOptions parallel, List<string> notes,
        List<string> warnings)
    {
        var results = test.Run([.. points.Select(point => point.Values)], options.Permutations, options.Seed, parallel);
        var tested = points.Zip(results, (point, result) => (point.Name, point.Cost, Result: result)).ToList();
        notes.AddRange(tested.Where(each => each.Result is null).GroupBy(each => each.Name, each => each.Cost)
            .Select(costs => $"The permutation test skips {costs.Key}"
                + (costs.First() is null ? "" : $" at {Wording.Costs([.. costs.OfType<decimal>()])}")
                + ": it is the same in every network, is fitted exactly, or lacks a value."));
        if (points.Count == 0)
        {
            warnings.Add("There is no curve to permute. Only metrics with an exact sweep have one.");
        }
        else if (test.Arrangements < FewArrangements)
        {
            warnings.Add($"There are only {test.Arrangements} ways of {test.Scheme}, so no p can be much below 1 in as many.");
        }

        return [.. tested.Where(each => each.Result is not null)
            .Select(each => new CurveTest(each.Name, each.Cost, each.Result!.F, each.Result.P, each.Result.FamilyP))];
    }
}
