namespace ActorCluster.Statistics;

/// <summary>One outcome, fitted once and in units of its residual standard deviation, with all that permuting it needs.</summary>
/// <param name="T">The observed t, or √F for a term of several degrees of freedom.</param>
/// <param name="Residuals">The outcome minus the fixed part of the model without the term.</param>
/// <param name="Weights">V⁻¹ times those.</param>
/// <param name="Statistics">For each null, the numbers of its <see cref="StatisticLayout"/>.</param>
/// <param name="Df">The denominator's degrees of freedom.</param>
/// <param name="Parameters">The variances, from which a refit starts.</param>
internal sealed record PreparedOutcome(
    double T, double[] Residuals, double[] Weights, double[][] Statistics, double Df, double[] Parameters)
{
    /// <summary>Null for an outcome that is constant, fitted exactly or incomplete.</summary>
    public static PreparedOutcome? Of(Design design, double[][] hypothesis, IEnumerable<MovingAxes> nulls, double[] outcome)
    {
        var values = Array.ConvertAll(design.Rows, row => outcome[row]);
        if (!Array.TrueForAll(values, double.IsFinite) || LinearModel.IsConstant(values)
            || RemlSolution.Find(design.Working, [.. values]) is not { } fit)
        {
            return null;
        }

        double t = TOf(fit, hypothesis), explained = hypothesis.Length * t * t;
        var residuals = fit.Residuals(values, hypothesis);
        Vectors.Scale(residuals, 1 / fit.Sigma);
        bool isMixed = !design.Random.Terms.IsEmpty;

        // The criterion still holds the optimum here. Finding the degrees of freedom moves it.
        var weights = isMixed ? Weigh(design.Random, fit.Criterion.Lambdas, residuals) : residuals;
        double df = new Satterthwaite(fit, design.ResidualDf).Of(hypothesis);
        double[] Statistics(MovingAxes axes) =>
        [
            .. Vectors.Multiply(axes.Untouched, weights), .. (isMixed ? axes.Whitener(fit.Factor) : []).SelectMany(row => row),
            df + explained, df / hypothesis.Length,
        ];
        return new PreparedOutcome(t, residuals, weights, [.. nulls.Select(Statistics)], df, fit.Parameters);
    }

    public static double TOf(RemlSolution fit, double[][] hypothesis) =>
        Math.CopySign(Math.Sqrt(fit.F(hypothesis)), hypothesis is [var only] ? Vectors.Dot(only, fit.Estimates) : 1);

    // V⁻¹r = r − ZΛ(Λ'Z'ZΛ + I)⁻¹Λ'Z'r.
    private static double[] Weigh(RandomDesign random, double[][][] lambdas, double[] residuals)
    {
        var factor = new double[random.Pattern.Entries];
        var effects = new double[random.Size];
        random.Fill(lambdas, factor);
        random.Pattern.FactorPlusIdentity(factor, new double[random.Size]);
        random.Scale(lambdas, random.SumByEffect(residuals), effects);
        random.Pattern.Solve(factor, effects);
        random.Pattern.SolveTransposed(factor, effects);
        double[] weights = [.. residuals];
        random.Subtract(lambdas, effects, weights);
        return weights;
    }
}
