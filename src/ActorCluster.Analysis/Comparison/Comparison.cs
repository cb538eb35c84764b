using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>Tests strength beside topology in a study, or one column of any table.</summary>
public static class Comparison
{
    /// <summary>Fits the model to every outcome.</summary>
    /// <exception cref="ModelException">The model cannot be fitted.</exception>
    public static Findings Run(
        StudyModel study, Outcomes outcomes, CancellationToken cancellation, AnalysisHost? host = null)
    {
        var options = study.Options;
        int threads = options.Threads ?? Environment.ProcessorCount;
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation };
        var tables = new TestTables(parallel, host ?? AnalysisHost.Silent);
        List<string> notes = [];
        var fits = tables.Fit(study.Model, outcomes.Whole(study, notes));
        var whole = tables.OfWhole(study.Permutation, fits);
        var adjusted = EqualStrength.Test(study, [.. outcomes.Integrals.Select(integral => integral.In(study))], tables);
        var regions = tables.OfParts(study, outcomes.Nodal);
        var systems = tables.OfParts(study, outcomes.Systems);
        var curves = study.Permutation is { } test ? new CurveFamily(test, outcomes.CurvesIn(study), tables) : null;
        List<string> warnings = [.. study.Warnings, .. OutcomeWarnings.Of(study, outcomes, fits), .. tables.Families.Warnings];
        var pooled = options.Site is null ? [] : SitePooling.Run(study, fits, warnings);
        tables.Families.Run(options.Seed, options.Permutations, RunningTest.OfHighest("outcome"), cancellation);
        var nodal = regions.Rows(study.Term);
        var bySystem = systems.Rows(study.Term);
        notes.AddRange(curves?.Notes() ?? []);
        notes.AddRange(study.Model.Formula.Terms.Where(term => !FittedOutcome.HasContrasts(study.Model, term))
            .Select(FittedOutcome.TooManyLevels));
        return new Findings
        {
            Format = Findings.CurrentFormat,
            Options = options,
            Term = study.Term,
            Simulated = outcomes.Simulated,
            TermValues = outcomes.Networks == 0 ? [] : study.TermValues(outcomes.Networks),
            RowsUsed = study.Model.Rows.Length,
            RowsMissing = study.Origins.Length - study.Model.Rows.Length,
            RowsFiltered = study.RowsFiltered,
            Tests = whole.Rows(study.Term),
            AdjustedTests = adjusted.Rows(study.Term),
            Details = TermDetails.Of(study, fits),
            EffectMeaning = study.Model.Describe(study.Term),
            Means = [.. fits.SelectMany(fitted => fitted.Means(study.Term))],
            NodalTests = [.. nodal.Where(row => row.Term == study.Term)],
            SystemTests = [.. bySystem.Where(row => row.Term == study.Term)],
            CurveTests = curves?.Rows() ?? [],
            PermutationScheme = study.Permutation?.Scheme,
            Pooled = pooled,
            Notes = [.. notes],
            Warnings = [.. warnings],
            AllNodalTests = nodal,
            AllSystemTests = bySystem,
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
        var fits = new TestTables(new ParallelOptions(), AnalysisHost.Silent).Fit(study.Model, outcomes.Whole(study, notes));
        notes.AddRange(fits.Where(fitted => fitted.Fit is null).Select(fitted => $"{fitted.Key} is skipped. {fitted.Reason}"));
        return (
            [.. SitePooling.Estimates(study, fits)],
            [.. study.Warnings, .. OutcomeWarnings.Of(study, outcomes, fits), .. notes]);
    }
}
