using ActorCluster.Statistics;

namespace ActorCluster.Reports;

/// <summary>The methods' paragraphs on statistics, from the tests that were really made.</summary>
internal static class TestMethods
{
    private const string Pooling = $"random-effects meta-analysis (REML; {Citations.MetaAnalysis})";

    public static string Of(Findings result)
    {
        var options = result.Options;
        string[] parts =
            [.. result.NodalTests.IsEmpty ? [] : new[] { "regions" }, .. result.SystemTests.IsEmpty ? [] : new[] { "systems" }];
        string within = parts.Length == 0 ? "" : $", and over the {Wording.And(parts)} within each outcome";
        bool hasPairs = result.Contrasts.CountBy(row => (row.Term, row.Outcome)).Any(pairs => pairs.Value > 1);
        return Wording.Sentences(
            $"{(options.Outcome is null ? "Each outcome" : result.Names.Column(options.Outcome))} was fitted in "
                + $"{Wording.Count(result.RowsUsed, "row")} {Model(options.Model)}.",
            result.RowsFiltered == 0 ? null
                : $"We left out {Wording.Count(result.RowsFiltered, "row")} that did not meet {ComparisonText.Filters(result)}.",
            result.RowsMissing == 0 ? null : $"We left out {Wording.Count(result.RowsMissing, "row")} for a missing value.",
            $"The term of interest was {result.Names.Term(result.Term)}.",
            result.Details is null ? null
                : "The effect size d is an estimate over the root of the residual and random-intercept variances; for a slope, "
                    + "per standard deviation of its covariate.",
            options.Outcome is not null ? null
                : $"The false discovery rate was controlled at 0.05 ({Citations.FalseDiscovery}) over the outcomes within each "
                    + $"term{within}.",
            hasPairs && result.Details is not null
                ? $"Pairwise differences of marginal means were corrected by Holm's method ({Citations.Holm})."
                : null,
            result.AdjustedTests.IsEmpty || EqualStrength.IsIn(Formula.Parse(options.Model)) ? null
                : "To compare topology at equal strength, each integral was tested again with weighted cost as a covariate.",
            result.Pooled.IsEmpty ? null
                : $"The term was also estimated in each {result.Names.Column(options.Site ?? "site")}, and pooled by {Pooling}.",
            result.PermutationScheme is not { } scheme ? null
                : $"The term was also tested by {Permutations(options.Permutations, scheme, options.Seed)}"
                    + (options.Outcome is not null ? "."
                        : ", with the family-wise error controlled by the largest statistic over the "
                            + $"{Wording.And(["outcomes", "costs", .. parts])}, each apart."));
    }

    public static string Of(SharedModel model) => model.IsFromSums
        ? $"No subject's row left any of the {Wording.Count(model.Sites?.Count ?? 0, "site")}. Each shared only the "
            + "cross-products of the design and the outcomes, from which the model of all rows together was fitted exactly."
        : Wording.Sentences(
            $"Within a site, each outcome was fitted{(model.Filters is null or "" ? "" : $" in the rows with {model.Filters}")} "
                + $"{Model(model.Formula)}. Only the coefficients of {model.Term} left the site.",
            model.Pooled.IsEmpty ? null : $"They were pooled by {Pooling}.");

    public static string Of(EdgeRecord edges) => Wording.Sentences(
        $"Edges were tested one by one in {Wording.Count(edges.Networks, "network")} of {edges.Regions.Length:N0} regions"
            + $"{(edges.Where.IsEmpty ? "" : $" that met {string.Join(" & ", edges.Where)}")}.",
        edges.Domain is { } domain
            ? $"Each edge's presence, the share of the graphs at {OutcomeNames.Costs(new OutcomeKey("", domain))} that hold it "
                + $"({Citations.CostIntegration}), was fitted {Model(edges.Model)}."
            : $"The {edges.Scale} of each edge that was present in at least {edges.MinPresence * 100:G29}% of them was fitted "
                + $"{Model(edges.Model)}.",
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

    private static string Permutations(int count, string scheme, long seed) =>
        $"{Wording.Count(count, "permutation")} ({Citations.Permutations}), {scheme} (seed {seed})";

    private static string Model(string formula) => Formula.Parse(formula).GroupingColumns.Any()
        ? $"by the linear mixed model {formula} (REML), with Type III F tests and Satterthwaite's degrees of freedom "
            + $"({Citations.MixedModels})"
        : $"by the linear model {formula} (least squares), with Type III F tests";
}
