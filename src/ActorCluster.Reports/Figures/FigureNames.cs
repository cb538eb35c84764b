namespace ActorCluster.Reports;

/// <summary>The files under figures/. Papers link to them, so they never change.</summary>
internal static class FigureNames
{
    public const string Answer = "answer";
    public const string Means = "marginal-means";
    public const string Curves = "curves";
    public const string Integrals = "integrals";
    public const string SingleCosts = "single-costs";
    public const string Convergence = "convergence";
    public const string Matrices = "matrices";
    public const string Strength = "against-weighted-cost";
    public const string Cutoffs = "cutoffs";
    public const string Sites = "sites";
    public const string Permutations = "permutations";
    public const string GroupDifferences = "group-differences";
    public const string Regions = "regions";
    public const string RegionTests = "region-tests";
    public const string Systems = "systems";
    public const string SystemTests = "system-tests";
    public const string EdgeSystemTests = "edges-systems";
    public const string DifferentialEdges = "edges-differential";
    public const string Components = "edges-components";
    public const string MeanEdges = "edges-mean";
    public const string Sensitivity = "sensitivity";
    public const string Exclusions = "exclusions";

    public static IEnumerable<string> All => typeof(FigureNames).GetFields().Select(name => (string)name.GetValue(null)!);
}
