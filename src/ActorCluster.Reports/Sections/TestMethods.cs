using ActorCluster.Statistics;

namespace ActorCluster.Reports;

/// <summary>The methods' paragraphs on statistics, from the tests that were really made.</summary>
internal static class TestMethods
{
    private const string Pooling = $"random-effects meta-analysis (REML; {Citations.MetaAnalysis})";

    private const string Robust =
        "Each hypothesis was also tested with the bias-reduced cluster-robust variance, CR2, and its own degrees of freedom "
        + $"({Citations.Sandwich}; {Citations.RobustTest}). The larger p counted, unless that test had under 4 degrees of "
        + "freedom.";

    /// <summary>One paragraph on the model, and one on what checked and corrected its tests.</summary>
    public static string[] Of(Findings result) => [OfModel(result), OfChecks(result)];

    /// <summary>What the test at equal strength added to the model.</summary>
    public static string StrengthCovariates(Findings result) => result.StrengthCovariates.IsEmpty ? "weighted cost" : Wording.And(
        result.StrengthCovariates.Select(column => column == "weighted_cost" ? "weighted cost" : result.Names.Column(column)));

    public static string Of(SharedModel model) => model.IsFromSums
        ? $"No subject's row left any of the {Wording.Count(model.Sites?.Count ?? 0, "site")}. Each shared only the "
            + "cross-products of the design and the outcomes, from which the model of all rows together was fitted exactly."
        : Wording.Sentences(
            $"Within a site, each outcome was fitted{(model.Filters is null or "" ? "" : $" in the rows with {model.Filters}")} "
                + $"{Model(model.Formula)}. Only the coefficients of {model.Term} left the site.",
            model.Pooled.IsEmpty ? null : $"They were pooled by {Pooled(model.Pooled)}.");

    public static string Of(EdgeRecord edges) => Wording.Sentences(
        $"Edges were tested one by one in {Wording.Count(edges.Networks, "network")} of {edges.Regions.Length:N0} regions"
            + $"{(edges.Where.IsEmpty ? "" : $" that met {string.Join(" & ", edges.Where)}")}.",
        edges.Domain is { } domain
            ? $"Each edge's presence, the share of the graphs at {OutcomeNames.Costs(new OutcomeKey("", domain))} that hold it "
                + $"({Citations.CostIntegration}), was fitted {Model(edges.Model)}."
            : $"The {edges.Scale} of each edge that was present in at least {edges.MinPresence * 100:G29}% of them was fitted "
                + $"{Model(edges.Model)}.",
        Choices(edges.Remarks),
        edges.Format > 1 ? Robust : null,
        $"A differential network keeps the edges with q < 0.05 within a term ({Citations.FalseDiscovery}).",
        edges.Permuted is not { } permuted ? null
            : $"The family-wise error was controlled by {Permutations(permuted.Permutations, permuted.Scheme, permuted.Seed)}: "
                + "for single edges by the largest statistic, for connected sets of edges above "
                + $"{permuted.Threshold} by the network-based statistic ({Citations.Components}), and without a threshold by "
                + $"TFNBS (E = 0.4, H = 3; {Citations.Tfnbs}).",
        edges.SystemTests.IsEmpty ? null : "The mean edge within and between systems was tested by the same model.",
        edges.Mean.IsEmpty ? null
            : $"A mean network keeps, in one level of {edges.Names.Term(edges.Term)}, the edges whose mean exceeds the grand "
                + "mean of all edges and networks (one-sided z test, q < 0.05).");

    private static string OfModel(Findings result)
    {
        var options = result.Options;
        string[] by = [.. result.Tests.Select(row => row.Outcome.By).OfType<string>().Distinct()];
        var primary = result.OfInterest().Find(row => row.Outcome.IsIntegral);
        return Wording.Sentences(
            $"{(options.Outcome is null ? "Each outcome" : result.Names.Column(options.Outcome))} was fitted in "
                + $"{Wording.Count(result.RowsUsed, "row")} {Model(options.Model)}.",
            by.Length == 0 ? null : $"It was fitted apart in {Wording.List(by)}, with one correction over them all.",
            result.RowsFiltered == 0 ? null
                : $"We left out {Wording.Count(result.RowsFiltered, "row")} that did not meet {ComparisonText.Filters(result)}.",
            result.RowsMissing == 0 ? null : $"We left out {Wording.Count(result.RowsMissing, "row")} for a missing value.",
            options.Na.IsEmpty ? null : $"{Wording.And(options.Na)} counted as missing.",
            Choices(result.Remarks),
            $"The term of interest was {result.Names.Term(result.Term)}"
                + (primary is null ? "." : $", and the primary outcome {OutcomeNames.InSentence(primary.Outcome)}."),
            result.Details is null ? null
                : "The effect size d is an estimate over the root of the residual and random-intercept variances; for a slope, "
                    + "per standard deviation of its covariate.");
    }

    private static string OfChecks(Findings result)
    {
        var options = result.Options;
        string[] parts =
            [.. result.NodalTests.IsEmpty ? [] : new[] { "regions" }, .. result.SystemTests.IsEmpty ? [] : new[] { "systems" }];
        string within = parts.Length == 0 ? "" : $", and over the {Wording.And(parts)} within each outcome";
        string outcomes = result.Tests.Any(row => row.Verdict is not null) ? "integrals, apart from strength," : "outcomes";
        bool hasPairs = result.Contrasts.CountBy(row => (row.Term, row.Outcome)).Any(pairs => pairs.Value > 1);
        return Wording.Sentences(
            result.Tests.Any(row => !double.IsNaN(row.DfRobust))
                ? $"{Robust} Intervals are those of the test that counted."
                : null,
            options.Outcome is not null ? null
                : $"The false discovery rate was controlled at 0.05 ({Citations.FalseDiscovery}) over the {outcomes} within each "
                    + $"term{within}.",
            hasPairs && result.Details is not null
                ? $"Pairwise differences of marginal means were corrected by Holm's method ({Citations.Holm})."
                : null,
            result.NoiseTests.All(row => double.IsNaN(row.Q)) ? null
                : "A difference in topology counted only if it was found at equal noise too, in the same direction.",
            result.AdjustedTests.IsEmpty || EqualStrength.IsIn(Formula.Parse(options.Model)) ? null
                : $"Since weak networks look more random ({Citations.WeakNetworks}), each integral was tested again with "
                    + $"{StrengthCovariates(result)} in the model.",
            result.Motion is { } motion ? $"Head motion was the covariate {result.Names.Column(motion.Column)}." : null,
            result.Pooled.IsEmpty ? null
                : $"The term was also estimated in each {result.Names.Column(options.Site ?? "site")}, and pooled by "
                    + $"{Pooled(result.Pooled)}.",
            !Claim.RestOnPooled(result) ? null
                : "Since the model leaves the site out, the finding rests on the pooled estimates, corrected in the same way.",
            result.PermutationScheme is not { } scheme ? null
                : $"The term was also tested by {Permutations(options.Permutations, scheme, options.Seed)}"
                    + (options.Outcome is not null ? "."
                        : ", with the family-wise error controlled by the largest statistic over the "
                            + $"{Wording.And(["outcomes", "costs", .. parts])}, each apart."));
    }

    private static string Choices(ImmutableArray<Remark> remarks)
    {
        string[] centred = [.. remarks.OfType<NumbersCentred>().SelectMany(remark => remark.Columns)];
        string[] joined = [.. remarks.OfType<JoinedLevel>().Select(remark => remark.Column).Distinct()];
        string[] waived = [.. remarks.OfType<WaivedCheck>().Select(remark => remark.Check.Names()).Distinct()];
        return Wording.Sentences(
            centred.Length == 0 ? null : $"We centred {Wording.And(centred)}.",
            joined.Length == 0 ? null : $"Levels of {Wording.And(joined)} that differed only in letter case were joined.",
            waived.Length == 0 ? null : $"We waived costint's checks of {Wording.And(waived)} (--as-written).");
    }

    // Releases 1 and 2 tested the pooled estimate by z.
    private static string Pooled(ImmutableArray<PooledEffect> effects) => effects.All(effect => effect.Pooled.Df == 0) ? Pooling
        : $"{Pooling}, with a t test on the larger of the usual and the adjusted standard error ({Citations.PooledError})";

    private static string Permutations(int count, string scheme, long seed) =>
        $"{Wording.Count(count, "permutation")} ({Citations.Permutations}"
        + $"{(scheme.Contains("sign", StringComparison.Ordinal) ? $"; {Citations.SignFlips}" : "")}), {scheme} (seed {seed})";

    private static string Model(string formula) => Formula.Parse(formula).GroupingColumns.Any()
        ? $"by the linear mixed model {formula} (REML), with Type III F tests and Satterthwaite's degrees of freedom "
            + $"({Citations.MixedModels})"
        : $"by the linear model {formula} (least squares), with Type III F tests";
}
