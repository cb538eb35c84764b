namespace ActorCluster.Statistics;

/// <summary>
/// The REML deviance of one outcome, profiled over the coefficients and the residual variance (Bates et al. 2015). One
/// evaluation is a sparse factorisation and a small dense one, and does not visit the rows. Not for several threads.
/// </summary>
/// <remarks>
/// Its parameters are the asinh of the entries of Λ. So there are no bounds, a variance of zero is an ordinary smooth minimum,
/// and one step size serves for variances of every magnitude.
/// </remarks>
internal sealed class RemlCriterion
{
    private readonly WorkingDesign design;
    private readonly double[] residual;
    private readonly double[][] sums;
    private readonly double[][] solved;
    private readonly double[] entries;
    private readonly double[] work;

    /// <param name="design">The design.</param>
    /// <param name="residual">The outcome's least-squares residual, scaled to length 1.</param>
    public RemlCriterion(WorkingDesign design, double[] residual)
    {
        (this.design, this.residual) = (design, residual);
        var random = design.Random;
        sums = [.. random.AxisSums, random.SumByEffect(residual)];
        solved = Array.ConvertAll(sums, _ => new double[random.Size]);
        entries = new double[random.Pattern.Entries];
        work = new double[random.Size];
        Lambdas = [.. random.Terms.Select(term => Triangle.Create(term.Width))];
        Factor = Triangle.Create(sums.Length);
    }

    /// <summary>Each term's Λ at the last evaluation.</summary>
    public double[][][] Lambdas { get; }

    /// <summary>The Cholesky factor of [Q y]'V⁻¹[Q y] at the last evaluation, for the fixed axes Q and residual y.</summary>
    public double[][] Factor { get; }

    /// <summary>Which parameters lie on the diagonal of a Λ.</summary>
    public static bool[] Diagonals(WorkingDesign design) =>
        [.. design.Random.Terms.SelectMany(term => Enumerable.Range(0, term.Width))
            .SelectMany(row => Enumerable.Range(0, row + 1).Select(column => column == row))];

    /// <summary>Writes the Λ that the parameters give each term.</summary>
    public static void SetLambdas(double[] parameters, double[][][] lambdas)
    {
        int next = 0;
        foreach (var lambda in lambdas)
        {
            foreach (var row in lambda)
            {
                for (int column = 0; column < row.Length; column++)
                {
                    row[column] = Math.Sinh(parameters[next++]);
                }
            }
        }
    }

    /// <summary>The deviance minus a constant, or infinity where it cannot be computed.</summary>
    public double Evaluate(double[] parameters)
    {
        SetLambdas(parameters, Lambdas);
        var random = design.Random;
        random.Fill(Lambdas, entries);
        double deviance = random.Pattern.FactorPlusIdentity(entries, work);
        for (int term = 0; term < Lambdas.Length; term++)
        {
            deviance += random.Terms[term].UnseenLogDeterminant(Lambdas[term]);
        }

        Solve();
        if (!FactorFromCrossProducts())
        {
            FactorFromResiduals();
        }

        foreach (var row in Factor)
        {
            deviance += 2 * (row.Length == Factor.Length ? design.ResidualDf : 1) * Math.Log(row[^1]);
        }

        return double.IsFinite(deviance) ? deviance : double.PositiveInfinity;
    }

    /// <summary>A copy of what the last evaluation found.</summary>
    public Precision Precision()
    {
        static double[][] Copy(double[][] rows) => Array.ConvertAll(rows, row => row.ToArray());
        if (design.Absorbed is null || Lambdas.Length == 0)
        {
            return new Precision(design, Copy(Factor), [], []);
        }

        // Factoring from the residuals may have overwritten the solutions.
        Solve();
        return new Precision(design, Copy(Factor), [.. entries], Copy(solved));
    }

    private void Solve()
    {
        for (int column = 0; column < sums.Length; column++)
        {
            design.Random.Scale(Lambdas, sums[column], solved[column]);
            design.Random.Pattern.Solve(entries, solved[column]);
        }
    }

    // False when the random effects explain so nearly all of a column that the subtraction leaves too few digits.
    private bool FactorFromCrossProducts()
    {
        for (int i = 0; i < Factor.Length; i++)
        {
            var row = Factor[i];
            for (int j = 0; j < i; j++)
            {
                row[j] = -(Vectors.Dot(solved[i], solved[j]) + Vectors.Dot(row.AsSpan(0, j), Factor[j])) / Factor[j][j];
            }

            double pivot = 1 - Vectors.Dot(solved[i], solved[i]) - Vectors.Dot(row.AsSpan(0, i), row);
            if (!(pivot > (i == Factor.Length - 1 ? 1e-3 : 1e-6)))
            {
                return false;
            }

            row[i] = Math.Sqrt(pivot);
        }

        return true;
    }

    // The same factor from each column's penalised residual, row by row: slower, but nothing cancels.
    private void FactorFromResiduals()
    {
        var basis = Basis.Of(design.Basis.Axes.Append(residual).Select((column, index) =>
        {
            design.Random.Pattern.SolveTransposed(entries, solved[index]);
            double[] stacked = [.. column, .. solved[index]];
            design.Random.Subtract(Lambdas, solved[index], stacked);
            stacked.AsSpan(column.Length)[design.Random.Unpenalized].Clear();
            return stacked;
        }));
        foreach (var (index, row) in basis.Coordinates.Index())
        {
            row.CopyTo(Factor[index], 0);
        }
    }
}
