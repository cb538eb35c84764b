namespace ActorCluster.Studies;

/// <summary>How an integral over cost is computed.</summary>
public enum Estimator
{
    /// <summary>Exact where that is cheap, else stratified.</summary>
    Auto,

    /// <summary>Every level.</summary>
    Exact,

    /// <summary>Independent draws of a level from the prior (Monte Carlo).</summary>
    Mc,

    /// <summary>Draws spread evenly over strata of equal prior mass.</summary>
    Stratified,

    /// <summary>Exact where that is cheap, else as many levels and rewirings as a target error needs.</summary>
    Adaptive,
}
