namespace ActorCluster.Statistics;

/// <summary>
/// Where a design's columns are vectors: on the rows themselves, or on the fewer coordinates that sums leave of them. Inner
/// products are the same in both, and a fit needs nothing else.
/// </summary>
internal interface IDesignSpace
{
    /// <summary>The number of rows that were observed.</summary>
    int Rows { get; }

    /// <summary>The length of a vector.</summary>
    int Length { get; }

    IReadOnlyDictionary<Variable, Predictor> Predictors { get; }

    double[] Values(DesignColumn column);

    /// <summary>The same space with every number near the scale of 1, and off zero.</summary>
    IDesignSpace Tamed();
}
