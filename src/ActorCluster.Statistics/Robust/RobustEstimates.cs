namespace ActorCluster.Statistics;

/// <summary>
/// One outcome, fitted without trusting the model's variances. Rows give one kind and sites' sums another, and each test is
/// written once, on what this returns.
/// </summary>
internal interface IRobustFit
{
    /// <summary>Null if no choice of clusters can estimate all the contrasts.</summary>
    /// <param name="term">The term that they belong to.</param>
    /// <param name="hypothesis">Contrasts on the design's axes. Work is shared between calls with the same array.</param>
    RobustEstimates? Estimate(string term, double[][] hypothesis);
}

/// <summary>Some contrasts' estimates, with a covariance that is roughly Wishart on <paramref name="Df"/>.</summary>
internal sealed record RobustEstimates(double[] Values, double[][] Covariance, double Df)
{
    /// <summary>Hotelling's T² test that all are zero.</summary>
    public RobustTest Test()
    {
        int count = Values.Length;
        double df = Df - count + 1;
        if (df <= 0 || Symmetric.Cholesky(Covariance) is not { } root)
        {
            return new RobustTest(double.NaN, Math.Max(0, df));
        }

        var standard = Triangle.Solve(root, Values);
        return new RobustTest(Tails.F(Vectors.Dot(standard, standard) * df / (Df * count), count, df), df);
    }

    /// <summary>The estimate of a lone contrast. Null if the residuals say nothing of its error.</summary>
    public Estimate? Single() =>
        Df > 0 && Covariance is [[> 0 and var variance]] ? new(Values[0], Math.Sqrt(variance), Df) : null;
}
