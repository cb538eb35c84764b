namespace ActorCluster.Statistics;

/// <summary>A design's columns with a value for each row.</summary>
internal sealed record RowSpace(IReadOnlyDictionary<Variable, Predictor> Predictors, int Rows) : IDesignSpace
{
    public int Length => Rows;

    public double[] Values(DesignColumn column) => column.Values(Predictors, Rows);

    public IDesignSpace Tamed() => new RowSpace(Predictors.ToDictionary(pair => pair.Key, pair => pair.Value.Tamed()), Rows);
}
