using ActorCluster.Jobs;
using ActorCluster.Networks;
using ActorCluster.Statistics;

namespace ActorCluster.Reports;

/// <summary>Paragraphs for a paper's methods, from the settings that were really used.</summary>
internal static class MethodsText
{
    public const string Citation =
        "Ginestet CE, Nichols TE, Bullmore ET, Simmons A (2011). Brain network analysis: separating cost from topology using "
        + "cost-integration. PLoS ONE 6(7): e21570. doi:10.1371/journal.pone.0021570";

    public static string Of(RunInfo run, StudyView? study)
    {
        int pairs = ConnectivityMatrix.PairsOf(run.Regions.Length), dropped = run.DroppedRegions.Length;
        int lost = study is null ? 0 : study.Folder.Networks.Length - study.Measured.Count;
        string noun = run.Simulated ? "simulated network" : "network";
        string Costs(Domain domain) => OutcomeNames.Costs(OutcomeKey.Of("", domain, pairs)) + (domain.Levels.Count == 1
            ? $" ({Wording.Count(domain.Levels.First, "edge")})"
            : $" ({domain.Levels.First:N0} to {domain.Levels.Last:N0} edges)");
        return Wording.Sentences(
            $"We analysed {(study is null ? noun + "s" : Wording.Count(study.Measured.Count, noun))} of {run.Regions.Length:N0} "
                + $"regions by cost integration (Ginestet et al., 2011), with costint {run.Version}.",
            Series(run.Input, study),
            dropped > 0 ? $"Beforehand we dropped {Wording.Count(dropped, "region")} with missing data from all networks." : null,
            lost > 0 ? $"Another {Wording.Count(lost, "network")} could not be measured." : null,
            study is null ? null : Harmonized(Harmonization.In(study.Folder.Study)),
            Weights(run.Weighting),
            "Each network was thresholded to binary graphs of its first-ranked edges, "
                + $"whose share of the {pairs:N0} pairs is the cost.",
            $"Topology was measured by {Wording.And(run.Analysis.Metrics.Select(OutcomeNames.Lower))}, averaged over "
                + $"{Wording.And(run.Domains.Select(Costs))}, {Prior(run.Analysis.Prior)}.",
            study is null ? null : Estimators(study),
            Extras(run.Analysis));
    }

    public static string Of(ComparisonResult result)
    {
        var options = result.Options;
        string regions = result.NodalTests.IsEmpty ? "" : ", and over the regions within each integral";
        string costs = options.Outcome is null ? ", at each cost, with the family-wise error controlled by the maximum F" : "";
        return Wording.Sentences(
            $"{options.Outcome ?? "Each outcome"} was fitted in {Wording.Count(result.RowsUsed, "row")}{Filter(options.Where)} "
                + $"{Model(options.Model)}.",
            result.RowsMissing > 0 ? $"Rows with a missing value ({result.RowsMissing:N0}) were left out." : null,
            $"The term of interest was {result.Term}.",
            options.Outcome is not null ? null
                : "The false discovery rate was controlled at 0.05 (Benjamini–Hochberg) over the outcomes within each "
                    + $"term{regions}.",
            result.Pooled.IsEmpty ? null
                : $"The term's coefficients in each {options.Site} were pooled by random-effects meta-analysis (REML).",
            result.PermutationScheme is not { } scheme ? null
                : $"The term was also tested by {Wording.Count(options.Permutations, "permutation")}, {scheme} "
                    + $"(seed {options.Seed}){costs}.");
    }

    public static string Of(SharedModel model) => model.IsFromSums
        ? $"No subject's row left any of the {Wording.Count(model.Sites?.Count ?? 0, "site")}. "
            + "Each shared only the cross-products "
            + "of the design and the outcomes, from which the model of all rows together was fitted exactly."
        : Wording.Sentences(
            $"Within a site, each outcome was fitted{(model.Filters is null or "" ? "" : $" in the rows with {model.Filters}")} "
                + $"{Model(model.Formula)}. Only the coefficients of {model.Term} left the site.",
            model.Pooled.IsEmpty ? null : "They were pooled by random-effects meta-analysis (REML).");

    public static string Of(EdgeRecord edges) => Wording.Sentences(
        $"Statistical parametric networks were found in {Wording.Count(edges.Networks, "network")} of "
            + $"{edges.Regions.Length:N0} regions{Filter(edges.Where)}.",
        $"The {edges.Scale} of each edge that was present in at least {edges.MinPresence * 100:G29}% of them was fitted "
            + $"{Model(edges.Model)}.",
        "A differential network keeps the edges with q < 0.05 within a term (Benjamini–Hochberg).",
        edges.Mean.IsEmpty ? null
            : $"A mean network keeps, in one level of {edges.Term}, the edges whose mean exceeds the grand mean of all "
                + "edges and networks (one-sided z test, q < 0.05).");

    private static string Harmonized(IEnumerable<Harmonization> methods) => Wording.Sentences([.. methods.Select(method =>
        $"Edges were harmonised across the levels of {method.Site} with ComBat (Johnson et al., 2007; Fortin et al., 2018), with "
        + $"parametric empirical Bayes priors, keeping the effects of {method.Model ?? "no covariate"}.")]);

    private static string Extras(AnalysisOptions analysis) => Wording.Sentences(
        Nulls(analysis),
        !analysis.Metrics.Contains("modularity") ? null
            : $"Modularity was that of the best partition that the Leiden algorithm found (seed {analysis.Seed}).",
        analysis.Nodal ? "Metrics that have a value for each region were also integrated by region." : null,
        analysis.Cutoffs.IsEmpty ? null
            : $"For comparison, the metrics were also taken at fixed cutoffs ({string.Join(", ", analysis.Cutoffs)}).",
        !analysis.WeightedEfficiency ? null
            : "Weighted efficiency was the mean inverse length of the shortest paths, with edge lengths 1/w.");

    private static string? Nulls(AnalysisOptions analysis)
    {
        if (!analysis.Metrics.Any(name => Metrics.Find(name)?.IsNullNormalized == true))
        {
            return null;
        }

        const string Expectation = "their expectation over random graphs with the same degrees, drawn by Curveball trades";
        string mean = $"the mean of {Wording.Count(analysis.Nulls, "degree-preserving rewiring")}";
        string reference = !analysis.Methods.Contains(Estimator.Adaptive) ? mean
            : analysis.Methods.Length == 1 && analysis.Cutoffs.IsEmpty ? Expectation
            : $"{Expectation}, under adaptive sampling, and otherwise to {mean}";
        return $"Normalised metrics were relative to {reference} (seed {analysis.Seed}).";
    }

    private static string Filter(ImmutableArray<string> where) => where.IsEmpty ? "" : $" with {Wording.And(where)}";

    private static string Model(string formula) => Formula.Parse(formula).GroupingColumns.Any()
        ? $"by the linear mixed model {formula} (REML), with Type III F tests and Satterthwaite's degrees of freedom"
        : $"by the linear model {formula} (least squares), with Type III F tests";

    private static string Series(InputOptions? input, StudyView? study)
    {
        List<double> lengths = [];
        study?.Measured.ForEach(network => lengths.Add(network.Timepoints ?? double.NaN));
        var (fewest, most) = Axis.Extent(lengths);
        return Wording.Sentences(
            input?.Band is not { } band ? null
                : "Series were replaced by their MODWT wavelet coefficients (least asymmetric, length 8) at the scale that "
                    + $"overlaps {band.Low} to {band.High} Hz most (TR {input.Tr} s).",
            input is { Delay: not 0 } ? $"Task blocks were delayed by {input.Delay} s." : null,
            most == 0 ? null
                : $"Weights were Pearson correlations over {(fewest < most ? $"{fewest:N0} to " : "")}{most:N0} time points.",
            input is null or { Symmetrize: Symmetrize.None } ? null
                : $"Asymmetric matrices took the {OptionNames.Of(input.Symmetrize)} of their two halves.");
    }

    private static string Weights(Weighting weighting)
    {
        bool isZ = weighting.Kind == WeightKind.FisherZ;
        string value = isZ ? "Fisher z" : "correlation", r = isZ ? "tanh z" : "r";
        var (rank, weight) = (weighting.Kind, weighting.Negative) switch
        {
            (WeightKind.Strength, _) => ("their value, with zeros absent", "the value itself"),
            (WeightKind.Distance, _) => ("distance, shortest first, with zeros and infinities absent", "1/distance"),
            (_, NegativeWeights.Absolute) => ($"absolute {value}", $"|{r}|"),
            (_, NegativeWeights.Drop) => ($"{value}, with those at or below zero absent", $"max({r}, 0)"),
            _ => ($"signed {value}", $"(1 + {r})/2"),
        };
        return $"Edges were ranked by {rank}. Strength was the weighted cost: the mean over all pairs of w = {weight}.";
    }

    private static string Prior(Prior prior) => prior.Kind switch
    {
        PriorKind.Beta => $"weighted by a Beta({prior.A}, {prior.B}) prior on cost",
        PriorKind.WeightGaps =>
            "weighted by the gaps between successive weights, which is integration over cutoffs and mixes strength back in",
        _ => "with equal weight on every level",
    };

    private static string Estimators(StudyView study)
    {
        var analysis = study.Run.Analysis;
        string draws = analysis.TargetSe is { } target
            ? $"up to {analysis.Samples:N0} draws, stopping at a standard error of {Wording.Number(target)}; seed {analysis.Seed}"
            : $"{Wording.Count(analysis.Samples, "draw")}; seed {analysis.Seed}";
        var goal = analysis.AdaptiveGoal();
        string error = goal.TargetSe > 0 ? Wording.Number(goal.TargetSe) : "0.1% of the estimate";
        string How(NetworkColumn column) => column.Method switch
        {
            Estimator.Exact => "exactly, over every level",
            Estimator.Mc => $"by Monte Carlo sampling of levels ({draws})",
            Estimator.Adaptive => $"by adaptive sampling of levels (up to {goal.MostSamples:N0} graphs, stopping at a standard "
                + $"error of {error}; seed {analysis.Seed})",
            _ => $"by stratified sampling of levels ({draws})",
        };

        // What holds for all domains, or for all integrals, need not list them.
        string Domains(IGrouping<string, NetworkColumn> metric) => metric.Count() == study.Run.Domains.Length ? ""
            : $" ({Wording.And(metric.Select(column => OutcomeNames.Costs(column.Key)))})";
        string Sentence(IGrouping<string, NetworkColumn> columns)
        {
            var metrics = columns.GroupBy(column => column.Key.Name)
                .Select(metric => OutcomeNames.Lower(metric.Key) + Domains(metric));
            string which = columns.Count() == study.Integrals.Count ? "" : $" of {Wording.And(metrics)}";
            string also = study.Integrals.Contains(columns.First()) ? "" : "also ";
            return $"The integrals{which} were {also}computed {columns.Key}.";
        }

        return Wording.Sentences([.. study.AllIntegrals.GroupBy(How).Select(Sentence)]);
    }
}
