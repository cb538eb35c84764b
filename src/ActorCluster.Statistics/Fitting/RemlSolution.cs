namespace ActorCluster.Statistics;

/// <summary>One outcome's REML estimates, on the axes of the fixed design. With no random term they are least squares.</summary>
internal sealed class RemlSolution
{
    private const double NoResidual = 1e-6;

    private readonly WorkingDesign design;

    private RemlSolution(WorkingDesign design, double[] residual, double[] along, double scale, double[]? near)
    {
        this.design = design;
        Criterion = new RemlCriterion(design, residual);
        if (near is null)
        {
            (Parameters, Converged, IsSingular) = Search(Criterion, RemlCriterion.Diagonals(design));
        }
        else
        {
            Parameters = [.. near];
            Converged = Newton.Minimize(Criterion.Evaluate, Parameters, 1e-3);
        }

        Deviance = Criterion.Evaluate(Parameters);
        Precision = Criterion.Precision();
        Sigma = scale * Factor[^1][^1] / Math.Sqrt(design.ResidualDf);
        Estimates = along;
        Vectors.AddScaled(Estimates, scale, Triangle.SolveTransposed(Factor, Factor[^1].AsSpan(..^1)));
        Scale = scale;
    }

    public RemlCriterion Criterion { get; }

    public double[] Parameters { get; }

    public bool Converged { get; }

    public bool IsSingular { get; }

    public double Deviance { get; }

    public Precision Precision { get; }

    /// <summary>The <see cref="RemlCriterion.Factor"/> at the optimum.</summary>
    public double[][] Factor => Precision.Factor;

    public double[] Estimates { get; }

    /// <summary>The residual standard deviation.</summary>
    public double Sigma { get; }

    /// <summary>The length of the least-squares residual.</summary>
    public double Scale { get; }

    /// <summary>Fits an outcome, or returns null if the model leaves it no residual.</summary>
    /// <param name="design">The design.</param>
    /// <param name="outcome">A value for each of its rows. Overwritten.</param>
    /// <param name="near">The parameters of a similar fit, for a quicker search that gives an F statistic only.</param>
    public static RemlSolution? Find(WorkingDesign design, double[] outcome, double[]? near = null)
    {
        if (design.Remove(outcome) is not { } along)
        {
            return null;
        }

        double scale = Vectors.Norm(outcome);
        Vectors.Scale(outcome, 1 / scale);
        var solution = new RemlSolution(design, outcome, along, scale, near);
        return solution.Factor[^1][^1] > NoResidual ? solution : null;
    }

    /// <summary>A random term's Λ at the optimum.</summary>
    public double[][] LambdaOf(RandomEffects term)
    {
        double[][][] lambdas = [.. design.Random.Terms.Select(each => Triangle.Create(each.Width))];
        RemlCriterion.SetLambdas(Parameters, lambdas);
        return lambdas[design.Random.Terms.IndexOf(term)];
    }

    /// <summary>
    /// A contrast in coordinates where the estimates are independent, with the standard deviation <see cref="Sigma"/>.
    /// </summary>
    public double[] Whiten(double[] contrast) => Triangle.Solve(Factor, contrast);

    /// <summary>The Wald F statistic for the hypothesis that some contrasts are all zero.</summary>
    public double F(double[][] hypothesis) =>
        IndependentContrasts(hypothesis)
            .Sum(contrast => Math.Pow(Vectors.Dot(contrast, Estimates) / Sigma, 2)) / hypothesis.Length;

    /// <summary>
    /// The F statistic of all that a smaller design lacks, from how much worse that fits under the same variances.
    /// </summary>
    public double F(WorkingDesign smaller, double[] outcome)
    {
        double[] residual = [.. outcome];
        smaller.Remove(residual);
        double length = Vectors.Norm(residual);
        Vectors.Scale(residual, 1 / length);
        var criterion = new RemlCriterion(smaller, residual);
        criterion.Evaluate(Parameters);
        double worse = Math.Pow(length * criterion.Factor[^1][^1] / Sigma, 2) - design.ResidualDf;
        return Math.Max(0, worse) / (smaller.ResidualDf - design.ResidualDf);
    }

    /// <summary>
    /// The outcome minus its fixed part: as fitted, or as fitted with the contrasts of a hypothesis held at zero.
    /// </summary>
    public double[] Residuals(double[] outcome, double[][] hypothesis)
    {
        double[] estimates = [.. Estimates], residuals = design.Absorbed?.Centred(outcome) ?? [.. outcome];
        foreach (var contrast in IndependentContrasts(hypothesis))
        {
            Vectors.AddScaled(estimates, -Vectors.Dot(contrast, Estimates), Triangle.SolveTransposed(Factor, Whiten(contrast)));
        }

        foreach (var (index, axis) in design.Basis.Axes.Index())
        {
            Vectors.AddScaled(residuals, -estimates[index], axis);
        }

        return residuals;
    }

    // The deviance can have a second minimum where a variance is zero, so each of those is tried after the first search.
    private static (double[] Parameters, bool Converged, bool Singular) Search(RemlCriterion criterion, bool[] diagonals)
    {
        var (best, converged) = SearchFromStarts(criterion, diagonals);
        double least = criterion.Evaluate(best);
        var variances = Enumerable.Range(0, best.Length).Where(index => diagonals[index]).ToList();
        foreach (int index in variances)
        {
            double[] trial = [.. best];
            trial[index] = 0;
            double deviance = criterion.Evaluate(trial);
            if (deviance < least - 1e-6)
            {
                converged = Newton.Minimize(criterion.Evaluate, trial, 1e-6);
                trial[index] = Math.Abs(trial[index]) < 1e-4 ? 0 : trial[index];
                deviance = criterion.Evaluate(trial);
            }

            (best, least) = deviance < least + 1e-9 ? (trial, deviance) : (best, least);
        }

        return (best, converged, variances.Exists(index => Math.Abs(best[index]) < 1e-4));
    }

    // A search that stalls is tried again from other variances.
    private static (double[] Parameters, bool Converged) SearchFromStarts(RemlCriterion criterion, bool[] diagonals)
    {
        List<double[]> stalled = [];
        foreach (double start in (double[])[1.5, 0.5, 4])
        {
            double[] point = [.. diagonals.Select(diagonal => diagonal ? start : 0)];
            bool converged = Newton.Minimize(criterion.Evaluate, point, 1e-6);
            if (converged && stalled.TrueForAll(other => criterion.Evaluate(point) <= criterion.Evaluate(other) + 1e-4))
            {
                return (point, true);
            }

            stalled.Add(point);
        }

        return (stalled.MinBy(criterion.Evaluate)!, false);
    }

    // The same hypothesis as contrasts whose estimates are uncorrelated, each with the variance σ².
    private IEnumerable<double[]> IndependentContrasts(double[][] hypothesis) =>
        Basis.Of(hypothesis.Select(Whiten)).Axes.Select(axis => Triangle.Multiply(Factor, axis));
}
