using ActorCluster.Jobs;
using ActorCluster.Networks;

namespace ActorCluster.Reports;

/// <summary>The methods' paragraph on the networks and their measures, from the settings that were really used.</summary>
internal static class MethodsText
{
    public static string Of(RunInfo run, StudyView? study)
    {
        int pairs = run.Pairs;
        var integrated = run.Analysis.Metrics.Where(name => Metrics.Find(name)?.IsIntegrated != false).GroupBy(Citations.Of)
            .Select(same => Wording.And(same.Select(OutcomeNames.Lower)) + (same.Key.Length > 0 ? $" ({same.Key})" : ""))
            .ToList();
        string noun = run.Simulated ? "simulated network" : "network";
        string Costs(Domain domain) => OutcomeNames.Costs(OutcomeKey.Of("", domain, pairs)) + (domain.Levels.Count == 1
            ? $" ({Wording.Count(domain.Levels.First, "edge")})"
            : $" ({domain.Levels.First:N0} to {domain.Levels.Last:N0} edges)");
        return Wording.Sentences(
            $"We analysed {(study is null ? noun + "s" : Wording.Count(study.Measured.Count, noun))} of {run.Regions.Length:N0} "
                + $"regions by cost integration ({Citations.CostIntegration}), with costint {run.Version}.",
            Series(run, study),
            ScreeningMethods.Of(run, study),
            study is null ? null : Harmonized(Harmonization.In(study.Folder.Study)),
            Weights(run.Weighting),
            run.Input?.Consensus is not { } share ? null
                : $"A pair counted as absent in all networks unless it was an edge in at least {share * 100:G29}% of them.",
            run.Weighting.Connect ? "The maximum spanning tree's edges were ranked first, so that no graph was in pieces." : null,
            run.TiesWaived ? "So many edges tied that region order shaped the graphs, which we accepted (--as-written)." : null,
            "Each network was thresholded to binary graphs of its first-ranked edges, "
                + $"whose share of the {pairs:N0} pairs is the cost.",
            integrated.Count == 0 ? null : $"Topology was measured by {Wording.And(integrated)}, averaged over "
                + $"{Wording.And(run.Domains.Select(Costs))}, {Prior(run.Analysis.Prior)}.",
            ScreeningMethods.RangeEnd(run),
            study is null ? null : Estimators(study),
            Extras(run.Analysis),
            run.Analysis.Metrics.Contains("strength") ? "A region's strength was its mean weight, and was not integrated." : null,
            Weighted(run.Analysis),
            run.Input?.Atlas is null ? null : "Regions' coordinates were their centres of mass in the atlas.",
            Systems(run),
            run.EqualNoise ? EqualNoise(run.Analysis.Seed) : null);
    }

    private static string EqualNoise(long seed) =>
        "Each integral was also measured at equal noise, a method of costint's own. Within each site, series were cut into "
        + "windows of the length that 95% of the scans reached. Noise with each region's own spectrum was then added and "
        + $"subtracted (random phases, seed {seed}), until an index of noise reached its 95th percentile over the scans. "
        + "A global signal, made likewise from the mean series, then did the same for the mean correlation.";

    private static string? Weighted(AnalysisOptions analysis)
    {
        string Cited(string name) => $"{OutcomeNames.Lower(name)} ({Citations.Of(name)})";
        string[] names = [.. analysis.Metrics.Where(name => Metrics.Find(name) is { IsIntegrated: false, HasWhole: true })];
        return names.Length == 0 ? null
            : $"We also measured {Wording.And(names.Select(Cited))}. Weighted metrics mix strength with topology, and were not "
                + "integrated.";
    }

    private static string Harmonized(IEnumerable<Harmonization> methods) => Wording.Sentences([.. methods.Select(method =>
        $"Edges were harmonised across the levels of {method.Site} with ComBat ({Citations.ComBat}; {Citations.ComBatOnScans}), "
        + $"with parametric empirical Bayes priors, keeping the effects of {method.Model ?? "no covariate"}.")]);

    private static string? Systems(RunInfo run) => run.Systems is not { } systems ? null : Wording.Sentences(
        run.Input?.Systems == StudySystems.Detect
            ? $"The Leiden algorithm ({Citations.Leiden}) found {systems.Names.Length} systems in the graph of the pairs' mean "
                + "ranks, at the middle of the first range of costs and without any covariate."
            : $"Each region belonged to one of {systems.Names.Length} given systems ({Wording.List(systems.Names, 20)}).",
        "The density within and between systems was averaged over the same costs.");

    private static string Extras(AnalysisOptions analysis) => Wording.Sentences(
        Nulls(analysis),
        !analysis.Metrics.Contains("modularity") ? null
            : $"Modularity was that of the best partition that the Leiden algorithm found ({Citations.Leiden}; seed "
                + $"{analysis.Seed}).",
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

        const string Expectation =
            $"their expectation over random graphs with the same degrees, drawn by Curveball trades ({Citations.Curveball})";
        string mean = $"the mean of {Wording.Count(analysis.Nulls, "degree-preserving rewiring")} ({Citations.Rewiring})";
        bool isAuto = analysis.AutoIsAdaptive && analysis.Methods.Contains(Estimator.Auto);
        string reference = !isAuto && !analysis.Methods.Contains(Estimator.Adaptive) ? mean
            : analysis.Methods is [Estimator.Adaptive] && analysis.Cutoffs.IsEmpty ? Expectation
            : $"{Expectation}, under adaptive sampling, and otherwise to {mean}";
        return $"Normalised metrics were relative to {reference}, with seed {analysis.Seed}.";
    }

    private static string Series(RunInfo run, StudyView? study)
    {
        var input = run.Input;
        string correlations = input?.Connectivity == Connectivity.Partial
            ? $"partial correlations, from the shrunk covariance ({Citations.Shrinkage}),"
            : "Pearson correlations";
        string tr = input?.Tr is { } seconds ? $" (TR {seconds} s)" : "";
        List<double> lengths = [];
        study?.Measured.ForEach(network => lengths.Add(network.Timepoints ?? double.NaN));
        var (fewest, most) = Axis.Extent(lengths);
        return Wording.Sentences(
            input?.Band is not { } band ? null
                : run.FourierBand == true
                    ? $"Series were detrended, and kept their Fourier components from {band.Low} to {band.High} Hz{tr}."
                : "Series were replaced by their MODWT wavelet coefficients (least asymmetric, length 8) at the scale that "
                    + $"overlaps {band.Low} to {band.High} Hz most{tr}.",
            run.CensoredNetworks == 0 ? null
                : $"Censored time points were skipped in {Wording.Count(run.CensoredNetworks, "network")}.",
            input is { Delay: not 0 } ? $"Task blocks were delayed by {input.Delay} s." : null,
            most == 0 ? (input?.Connectivity == Connectivity.Partial ? $"Weights were {correlations} of the series." : null)
                : $"Weights were {correlations} over {(fewest < most ? $"{fewest:N0} to " : "")}{most:N0} time points.",
            input?.Weights switch
            {
                WeightKind.Covariance => "Covariances were turned into correlations.",
                WeightKind.Precision => "Precision matrices were turned into partial correlations.",
                _ => null,
            },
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
            ? $"up to {analysis.Draws:N0} draws, stopping at a standard error of {Wording.Number(target)}; seed {analysis.Seed}"
            : $"{Wording.Count(analysis.Draws, "draw")}; seed {analysis.Seed}";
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
