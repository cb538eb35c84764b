using ActorCluster.Networks;

namespace ActorCluster.Jobs;

/// <summary>What must hold before a job starts. A submission may come from any client, so nothing is taken on trust.</summary>
public static class SubmissionRules
{
    public const int MaxCutoffs = 1000;
    private const int MaxRegions = 5000;

    /// <exception cref="InputException">The options are out of range or unknown.</exception>
    public static void Check(AnalysisOptions analysis)
    {
        Require(
            !analysis.Metrics.IsDefaultOrEmpty && !analysis.Methods.IsDefaultOrEmpty, "Name at least one metric and one method.");
        foreach (string name in analysis.Metrics)
        {
            Require(
                name is not null && Metrics.Find(name)?.Name == name,
                $"--metrics: '{name}' is not a metric. "
                    + $"Choose from {string.Join(", ", Metrics.All.Select(metric => metric.Name))}.");
            Require(analysis.Nodal
                || Metrics.Find(name!)!.HasWhole, $"--metrics: {name} has values only by region. Add --nodal.");
        }

        Require(
            analysis.Metrics.Distinct().Count() == analysis.Metrics.Length, "--metrics names a metric twice. Name each once.");
        Require(
            analysis.Methods.All(Enum.IsDefined) && analysis.Methods.Length <= Enum.GetValues<Estimator>().Length,
            "--method takes auto, exact, mc, stratified or adaptive, each once.");
        Require(
            analysis.Draws is >= 1 and <= AnalysisOptions.MaxSamples,
            $"--samples must be from 1 to the limit of {AnalysisOptions.MaxSamples:N0}.");
        Require(
            !analysis.Methods.Contains(Estimator.Adaptive)
                || analysis.AdaptiveGoal().MostSamples is >= AdaptiveGoal.FewestSamples and <= AnalysisOptions.MaxSamples,
            $"--samples is the most graphs that --method adaptive may measure, from {AdaptiveGoal.FewestSamples} to the limit of "
                + $"{AnalysisOptions.MaxSamples:N0}. Leave it out for {AdaptiveGoal.DefaultSamples:N0}.");
        Require(
            analysis.Nulls is >= 1 and <= AnalysisOptions.MaxNulls,
            $"--nulls must be from 1 to the limit of {AnalysisOptions.MaxNulls:N0}.");
        Require(analysis.TargetSe is null or (> 0 and < double.PositiveInfinity), "--target-se must be above 0, such as 0.001.");
        Require(
            !analysis.Cutoffs.IsDefault && analysis.Cutoffs.Length <= MaxCutoffs && analysis.Cutoffs.All(double.IsFinite),
            $"--cutoffs takes up to {MaxCutoffs:N0} finite numbers.");
    }

    /// <exception cref="InputException">A metric needs systems, and there are none.</exception>
    public static void CheckSystems(AnalysisOptions analysis, bool hasSystems)
    {
        var needy = analysis.Metrics.Where(name => Metrics.Find(name)!.NeedsSystems).ToList();
        Require(
            hasSystems || needy.Count == 0,
            $"--metrics: {Wording.And(needy)} cannot be measured without systems. Add --systems with a column of --regions, "
                + $"or --systems {StudySystems.FromNames}, or --systems {StudySystems.Detect}.");
    }

    /// <exception cref="InputException">A metric needs coordinates, and a region has none.</exception>
    public static void CheckCoordinates(AnalysisOptions analysis, IEnumerable<Region> regions)
    {
        var needy = analysis.Metrics.Where(name => Metrics.Find(name)!.NeedsCoordinates).ToList();
        Require(
            needy.Count == 0 || regions.All(region => region.Position is not null),
            $"--metrics: {Wording.And(needy)} cannot be measured without every region's coordinates. "
                + "Add --regions with the columns x, y and z, or --atlas with a label image.");
    }

    internal static void Check(Submission submission)
    {
        var (study, analysis) = submission;
        Check(analysis);
        Require(
            !(study.Regions.IsDefault || study.Networks.IsDefault
                || study.RegionOrders.IsDefaultOrEmpty || study.Domains.IsDefaultOrEmpty),
            "The study lacks its regions, their order, its networks or its domains.");
        Require(
            !study.Weighting.Connect || (analysis.Cutoffs.IsEmpty && analysis.Prior.Kind != PriorKind.WeightGaps),
            "--connect puts weak edges before stronger ones, so it cannot go with --cutoffs or --prior weight-gaps.");
        int regions = study.Regions.Length;
        Require(regions is >= 2 and <= MaxRegions, $"A study has from 2 regions to the limit of {MaxRegions:N0}.");
        Require(study.Regions.All(region => region is not null), "A region of the study is null.");
        CheckSystems(analysis, study.Systems is not null);
        CheckCoordinates(analysis, study.Regions);
        Require(
            study.Domains.Length <= InputLimits.Domains,
            $"--costs names more than the limit of {InputLimits.Domains:N0} domains.");
        Require(
            study.Domains.All(domain => domain is { Levels: { First: >= 1, Count: >= 1 } }
                && domain.Levels.Last <= ConnectivityMatrix.PairsOf(regions)),
            "A domain of the study has no level, or levels that its regions do not allow.");
        Require(
            study.RegionOrders.All(
                order => !order.IsDefault && order.Length == regions && order.All(region => region is >= -1 and < MaxRegions)),
            "An order of regions does not match the study's regions.");
        int highest = study.Domains.Max(domain => domain.Levels.Last);
        foreach (var network in study.Networks)
        {
            Require(network is not null, "A network of the study is null.");
            bool whole = network!.Exclusion is not null
                || (IsHash(network.MatrixHash)
                && network.NoisyMatrices is { IsDefault: false, Length: <= 2 * NoiseMatching.MostWindows }
                && network.NoisyMatrices.All(IsHash)
                && network.RegionOrder >= 0 && network.RegionOrder < study.RegionOrders.Length
                && network.Profile?.Edges >= highest);
            if (!whole)
            {
                throw new InputException(
                    $"Network '{network.Name}' lacks a matrix hash, an order of regions, or the edges that the domains need.");
            }
        }
    }

    private static bool IsHash(string? text) => text is { Length: 64 } && text.All(char.IsAsciiHexDigitLower);

    private static void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new InputException(otherwise);
        }
    }
}
