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
    public const string Regions = "regions";
    public const string RegionTests = "region-tests";
    public const string Systems = "systems";
    public const string SystemTests = "system-tests";
    public const string EdgeSystemTests = "edges-systems";
    public const string DifferentialEdges = "edges-differential";
    public const string Components = "edges-components";
    public const string MeanEdges = "edges-mean";

    public static readonly string[] All =
    [
        Answer, Means, Curves, Integrals, SingleCosts, Convergence, Matrices, Strength, Cutoffs, Sites, Permutations,
        Regions, RegionTests, Systems, SystemTests, EdgeSystemTests, DifferentialEdges, Components, MeanEdges,
    ];
}
