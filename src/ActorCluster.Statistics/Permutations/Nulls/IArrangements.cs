namespace ActorCluster.Statistics;

/// <summary>The ways in which one null deals the residuals out anew.</summary>
internal interface IArrangements
{
    /// <summary>Words such as "moving rows within subject".</summary>
    string Description { get; }

    /// <summary>The logarithm of the number of ways that differ.</summary>
    double LogCount { get; }

    /// <summary>
    /// Whether an outcome's variances serve for all its arrangements, so that one product gives each statistic.
    /// </summary>
    bool KeepsCovariance { get; }

    /// <summary>
    /// Sets of rows such that no arrangement changes a column that is constant in each. Null if there are none.
    /// </summary>
    Grouping? Orbits { get; }

    Arrangement Draw(SplitMix random);

    /// <summary>The part of some residuals that no arrangement touches.</summary>
    double[] Untouched(ReadOnlySpan<double> residuals);

    /// <summary>What a product takes of an axis, and the rest of it, which no arrangement touches. That may be null.</summary>
    (double[] Moving, double[]? Untouched) Split(double[] axis);
}

/// <summary>For each row, the row whose residual it takes, and with which sign.</summary>
internal sealed record Arrangement(int[] Sources, double[] Signs)
{
    public double[] Apply(ReadOnlySpan<double> residuals, double[] untouched)
    {
        var values = new double[Sources.Length];
        for (int row = 0; row < values.Length; row++)
        {
            values[row] = untouched[row] + (Signs[row] * (residuals[Sources[row]] - untouched[Sources[row]]));
        }

        return values;
    }
}
