namespace ActorCluster.Statistics;

/// <summary>
/// How well contrasts are estimated under some variances. A contrast has a weight for each axis and, if it involves an absorbed
/// factor, then one for each of that factor's levels.
/// </summary>
/// <param name="Design">The design.</param>
/// <param name="Factor">See <see cref="RemlCriterion.Factor"/>.</param>
/// <param name="Entries">The sparse factor L of the effects. Only an absorbed factor beside random terms needs it.</param>
/// <param name="Solved">Then also L⁻¹Λ'Z' times each axis, and times the outcome's scaled residual.</param>
internal sealed record Precision(WorkingDesign Design, double[][] Factor, double[] Entries, double[][] Solved)
{
    /// <summary>A contrast's standard error, in residual standard deviations.</summary>
    public double Spread(double[] contrast)
    {
        int axes = Design.Basis.Count;
        if (contrast.Length == axes)
        {
            return Vectors.Norm(Triangle.Solve(Factor, contrast));
        }

        double[] ofLevels = WhitenLevels(contrast), rest = contrast[..axes];
        Vectors.AddScaled(rest, -1, Vectors.Multiply(Solved, ofLevels).Take(axes).ToArray());
        return double.Hypot(Vectors.Norm(Triangle.Solve(Factor, rest)), Vectors.Norm(ofLevels));
    }

    /// <summary>What random terms add to a weighted sum of the levels' plain means, for a residual of length 1.</summary>
    public double ShiftOfLevels(double[] contrast)
    {
        if (Solved.Length == 0)
        {
            return 0;
        }

        var products = Vectors.Multiply(Solved, WhitenLevels(contrast));
        return products[^1] - Vectors.Dot(Triangle.SolveTransposed(Factor, Factor[^1].AsSpan(..^1)), products);
    }

    private double[] WhitenLevels(double[] contrast)
    {
        var (levels, weights) = (Design.Absorbed!, contrast[Design.Basis.Count..]);
        if (Solved.Length == 0)
        {
            return [.. weights.Zip(levels.Sizes(), (weight, size) => weight / Math.Sqrt(size))];
        }

        var effects = new double[Design.Random.Size];
        Vectors.AddScaled(effects.AsSpan(Design.Random.Unpenalized), RandomEffects.Loading(levels), weights);
        Design.Random.Pattern.Solve(Entries, effects);
        return effects;
    }
}
