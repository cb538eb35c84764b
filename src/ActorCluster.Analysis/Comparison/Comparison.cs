using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>Tests strength beside topology in a study's rows or its sites' sums, or one column of any table.</summary>
public static class Comparison
{
    /// <summary>Past this many levels, their pairs would be no table to read.</summary>
    private const int MostContrastedLevels = 50;

    /// <summary>Fits the model to every outcome.</summary>
    public static Findings Run(Sample sample, Outcomes outcomes, AnalysisHost host)
    {
        var options = sample.Options;
        string term = sample.Term;
        List<Remark> remarks = [.. sample.Choices, .. outcomes.Remarks];
        var table = Arrange(sample, outcomes, remarks);
        var tester = new Tester(sample, host);
        var strength = new EqualStrength(sample, outcomes.HasSeries);
        var noiseCheck = options.Outcome is null ? EqualNoise.CheckOf(sample) : NoiseCheck.NoSeries;
        Verdicts Test(IEnumerable<Outcome> plain, PlaceKind kind) =>
            new(tester, plain, plain.Any() && noiseCheck == NoiseCheck.Tested ? table[(kind, Variant.EqualNoise)] : [], strength);

        // The integrals come first, since theirs is the p that shows while permutations run.
        var whole = table[(PlaceKind.Whole, Variant.Plain)].ToLookup(outcome => outcome.Key.IsIntegral);
        var integrals = Test(whole[true], PlaceKind.Whole);
        var strengths = new Verdicts(tester, whole[false], [], strength);
        var regions = Test(table[(PlaceKind.Region, Variant.Plain)], PlaceKind.Region);
        var systems = Test(table[(PlaceKind.Systems, Variant.Plain)], PlaceKind.Systems);
        var points = table[(options.Outcome is null ? PlaceKind.Cost : PlaceKind.Whole, Variant.Plain)].ToList();
        var curves = sample.Strata.Select(stratum => new CurveTests(stratum, points, tester)).ToList();
        tester.Families.Run(options, RunningTest.OfHighest("outcome"));

        List<FittedOutcome> fits = [.. strengths.Plain.Fits, .. integrals.Plain.Fits];
        ImmutableArray<PooledEffect> pooled = [.. sample.Strata.SelectMany(stratum => SitePooling.Run(stratum, fits, remarks))];
        var nodal = regions.Rows();
        var bySystem = systems.Rows();
        var atEqualNoise = integrals.AtEqualNoise.Rows();
        bool isNoiseUnfitted = noiseCheck == NoiseCheck.Tested && atEqualNoise.All(row => double.IsNaN(row.Q));
        remarks.AddRange(OutcomeDoubts.Of(sample, table).Concat(tester.Families.Doubts));
        remarks.AddRange(curves.SelectMany(each => each.Decisions()));
        var findings = new Findings
        {
            Format = Findings.CurrentFormat,
            Options = options,
            Term = term,
            Simulated = outcomes.Simulated,
            RowsUsed = sample.Rows,
            Tests = [.. strengths.Rows(), .. integrals.Rows()],
            AdjustedTests = integrals.AtEqualStrength.Rows(),
            StrengthCovariates = whole[true].Any() ? strength.Covariates : [],
            NoiseTests = atEqualNoise,
            NoiseCheck = isNoiseUnfitted ? NoiseCheck.Unfitted : noiseCheck,
            QualityTests =
                [.. sample.Strata.SelectMany(each => QualityTests.Of(each, table[(PlaceKind.Whole, Variant.Quality)]))],
            Motion = options.Outcome is null ? MotionCheck.Of(sample, whole[true]) : null,
            NodalTests = [.. nodal.Where(row => row.Term == term)],
            SystemTests = [.. bySystem.Where(row => row.Term == term)],
            CurveTests = [.. curves.SelectMany(each => each.Rows(curves.Count))],
            PermutationScheme = sample.Strata[0].Permuter?.Test.Scheme,
            Pooled = pooled,
            Warnings = [.. sample.Warnings],
            Remarks = [.. remarks.Distinct()],
            AllNodalTests = nodal,
            AllSystemTests = bySystem,
        };
        return sample.Describe(WithEstimates(findings, sample, fits), fits, outcomes.Networks);
    }

    /// <summary>Only n, estimate and se of the term of interest for each outcome, for a site to share.</summary>
    public static (ImmutableArray<SiteEstimate> Estimates, ImmutableArray<Remark> Remarks) Estimates(
        StudyModel study, Outcomes outcomes)
    {
        if (study.Options.By is { } by)
        {
            throw new ModelException($"Estimates are of one model. In place of --by {by}, export each level with --where.");
        }

        var sample = new RowSample(study);
        List<Remark> remarks = [.. sample.Choices, .. outcomes.Remarks];
        var table = Arrange(sample, outcomes, remarks);
        var fits = table[(PlaceKind.Whole, Variant.Plain)].Select(sample.Fit).ToList();
        var skipped = fits.Where(fitted => fitted.Fit is null).Select(fitted => new OutcomeSkipped(fitted.Key, fitted.Reason!));
        return ([.. SitePooling.Estimates(study, fits)], [.. remarks, .. OutcomeDoubts.Of(sample, table), .. skipped]);
    }

    /// <summary>Adds all that whole networks' fits tell beyond their tests.</summary>
    private static Findings WithEstimates(Findings findings, Sample sample, List<FittedOutcome> fits)
    {
        ImmutableArray<MeanRow> Means(string term) => [.. fits.SelectMany(fitted => fitted.Means(term))];
        var contrasted = sample.Formula.Terms.Where(term => sample.Levels(term).Count() <= MostContrastedLevels).ToList();
        var interactions = Claim.InteractionsOf(sample.Formula, sample.Term)
            .Where(term => findings.Tests.Any(row => row.Term == term && row.Q < TestRow.Rate));
        return findings with
        {
            EffectMeaning = sample.EffectMeaning,
            Details = TermDetails.Of(sample.Term, fits),
            Means = Means(sample.Term),
            Interactions = [.. interactions.Select(term => new Interaction(term, TermDetails.Of(term, fits), Means(term)))],
            Variances = [.. fits.SelectMany(fitted => fitted.Variances())],
            Coefficients = [.. fits.SelectMany(fitted => fitted.Coefficients())],
            Contrasts = [.. fits.SelectMany(fitted => contrasted.SelectMany(fitted.Contrasts))],
            Remarks = [.. findings.Remarks, .. sample.Formula.Terms.Except(contrasted).Select(term => new TooManyLevels(term))],
        };
    }

    /// <summary>The outcomes by their kind of place and their variant, without those that the model has as covariates.</summary>
    private static ILookup<(PlaceKind, Variant), Outcome> Arrange(Sample sample, Outcomes outcomes, List<Remark> remarks)
    {
        var isCovariate = sample.Choose(outcomes.All)
            .ToLookup(outcome => sample.Options.Outcome is null && sample.Formula.Columns.Contains(Outcomes.ColumnOf(outcome)!));
        remarks.AddRange(isCovariate[true].Select(outcome => new OutcomeIsCovariate(outcome.Key, Outcomes.ColumnOf(outcome)!)));
        return isCovariate[false].ToLookup(outcome => (outcome.Place.Kind, outcome.Variant));
    }
}
