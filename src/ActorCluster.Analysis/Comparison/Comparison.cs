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
        var (options, term) = (sample.Options, sample.Term);
        List<Remark> remarks = [.. sample.Choices, .. outcomes.Remarks];
        var table = Arrange(sample, outcomes, remarks);
        var tester = new Tester(host);
        var whole = tester.Test(sample, table[(PlaceKind.Whole, Variant.Plain)]);
        var fits = whole.Fits;
        var integrals = table[(PlaceKind.Whole, Variant.Plain)].Where(outcome => outcome.Key.IsIntegral).ToList();
        var adjusted = EqualStrength.Test(sample, integrals, tester);
        var regions = tester.Test(sample, table[(PlaceKind.Region, Variant.Plain)]);
        var systems = tester.Test(sample, table[(PlaceKind.Systems, Variant.Plain)]);
        var points = table[(options.Outcome is null ? PlaceKind.Cost : PlaceKind.Whole, Variant.Plain)];
        var curves = new CurveTests(sample, [.. points], tester);
        var pooled = SitePooling.Run(sample, fits, remarks);
        tester.Families.Run(options, RunningTest.OfHighest("outcome"));

        var contrasted = sample.Formula.Terms.Where(each => sample.Levels(each).Count() <= MostContrastedLevels).ToList();
        var (nodal, bySystem) = (regions.Rows(), systems.Rows());
        var findings = new Findings
        {
            Format = Findings.CurrentFormat,
            Options = options,
            Term = term,
            Simulated = outcomes.Simulated,
            RowsUsed = sample.Rows,
            Tests = whole.Rows(),
            AdjustedTests = adjusted.Rows(),
            Details = TermDetails.Of(term, fits),
            EffectMeaning = sample.EffectMeaning,
            Means = [.. fits.SelectMany(fitted => fitted.Means())],
            NodalTests = [.. nodal.Where(row => row.Term == term)],
            SystemTests = [.. bySystem.Where(row => row.Term == term)],
            CurveTests = curves.Rows(),
            PermutationScheme = sample.Permuter?.Test.Scheme,
            Pooled = pooled,
            Warnings = [.. sample.Warnings],
            Remarks =
            [
                .. remarks, .. OutcomeDoubts.Of(sample, table), .. tester.Families.Doubts, .. curves.Decisions(),
                .. sample.Formula.Terms.Except(contrasted).Select(each => new TooManyLevels(each)),
            ],
            AllNodalTests = nodal,
            AllSystemTests = bySystem,
            Coefficients = [.. fits.SelectMany(fitted => fitted.Coefficients())],
            Contrasts = [.. fits.SelectMany(fitted => contrasted.SelectMany(fitted.Contrasts))],
        };
        return sample.Describe(findings, fits, outcomes.Networks);
    }

    /// <summary>The tests of whole networks alone, which take a moment however many regions there are.</summary>
    public static ImmutableArray<TestRow> Whole(Sample sample, Outcomes outcomes) =>
        new Tester(AnalysisHost.Silent).Test(sample, Arrange(sample, outcomes, [])[(PlaceKind.Whole, Variant.Plain)]).Rows();

    /// <summary>Only n, estimate and se of the term of interest for each outcome, for a site to share.</summary>
    public static (ImmutableArray<SiteEstimate> Estimates, ImmutableArray<Remark> Remarks) Estimates(
        StudyModel study, Outcomes outcomes)
    {
        var sample = new RowSample(study);
        List<Remark> remarks = [.. sample.Choices, .. outcomes.Remarks];
        var table = Arrange(sample, outcomes, remarks);
        var fits = table[(PlaceKind.Whole, Variant.Plain)].Select(sample.Fit).ToList();
        var skipped = fits.Where(fitted => fitted.Fit is null).Select(fitted => new OutcomeSkipped(fitted.Key, fitted.Reason!));
        return ([.. SitePooling.Estimates(study, fits)], [.. remarks, .. OutcomeDoubts.Of(sample, table), .. skipped]);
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
