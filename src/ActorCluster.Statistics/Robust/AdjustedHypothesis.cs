namespace ActorCluster.Statistics;

/// <summary>Some contrasts, with all that a <see cref="Sandwich"/> can say of them before it sees an outcome.</summary>
/// <param name="Contrasts">Each one's weights on the sandwich's axes.</param>
/// <param name="Plain">Each one's weights on the whitened outcome.</param>
/// <param name="Weights">Those, adjusted for the whitened residuals.</param>
/// <param name="Starts">Where each cluster's coordinates start.</param>
/// <param name="Df">See <see cref="HotellingDegrees"/>.</param>
internal sealed record AdjustedHypothesis(double[][] Contrasts, double[][] Plain, double[][] Weights, int[] Starts, double Df)
{
    public RobustEstimates Estimate((double[] Along, double[] Residuals) fit) =>
        new(Vectors.Multiply(Contrasts, fit.Along), Symmetric.Gram(Scores(fit.Residuals)), Df);

    /// <summary>For each contrast, what each cluster's residuals add to its error.</summary>
    public double[][] Scores(double[] residuals) => Array.ConvertAll(Weights, weights =>
    {
        var scores = new double[Starts.Length - 1];
        for (int cluster = 0, at = 0; cluster < scores.Length; cluster++)
        {
            for (int end = Starts[cluster + 1]; at < end; at++)
            {
                scores[cluster] += weights[at] * residuals[at];
            }
        }

        return scores;
    });
}
