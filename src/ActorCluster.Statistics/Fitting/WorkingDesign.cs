namespace ActorCluster.Statistics;

/// <summary>
/// All that REML needs of a design. A fixed factor of many levels may be <i>absorbed</i>: its means are taken out of the axes and
/// the outcome, and its levels join the random effects' sparse factorisation, so that it needs no axes of its own.
/// </summary>
internal sealed class WorkingDesign
{
    /// <param name="basis">The fixed axes, orthogonal to any absorbed factor.</param>
    /// <param name="terms">The random terms.</param>
    /// <param name="rows">The number of rows that were observed.</param>
    /// <param name="absorbed">The absorbed factor, if any.</param>
    /// <exception cref="ModelException">The fixed part leaves a random term nothing to explain.</exception>
    public WorkingDesign(Basis basis, IEnumerable<RandomEffects> terms, int rows, Grouping? absorbed = null)
    {
        Basis = basis;
        Absorbed = absorbed;
        Random = new RandomDesign(terms, basis, absorbed);
        ResidualDf = rows - basis.Count - (absorbed?.Levels ?? 0);
    }

    public Basis Basis { get; }

    public Grouping? Absorbed { get; }

    public RandomDesign Random { get; }

    public int ResidualDf { get; }

    /// <summary>The part of log det X'V⁻¹X for the absorbed factor that the deviance leaves out.</summary>
    public double AbsorbedLogDeterminant => Absorbed is null ? 0
        : Random.Terms.IsEmpty ? Absorbed.Sizes().Sum(size => Math.Log(size))
        : -2 * Absorbed.Levels * Math.Log(RandomEffects.Loading(Absorbed));

    /// <summary>Some columns beside one or more fixed factors, of which the first is absorbed. Repeats are dropped.</summary>
    /// <exception cref="ModelException">The fixed part leaves a random term nothing to explain.</exception>
    public static WorkingDesign Absorbing(
        IReadOnlyList<Grouping> factors, IEnumerable<double[]> columns, IEnumerable<RandomEffects> terms)
    {
        var basis = new Basis();
        foreach (var column in factors.Skip(1).SelectMany(factor => factor.Indicators()).Concat(columns))
        {
            basis.Extend(factors[0].Centred(column), 1e-8 * Vectors.Norm(column));
        }

        return new WorkingDesign(basis, terms, factors[0].Codes.Length, factors[0]);
    }

    /// <summary>
    /// Replaces an outcome by its least-squares residual, and returns its coordinates. Null if nothing is left.
    /// </summary>
    public double[]? Remove(double[] outcome)
    {
        double floor = Absorbed is null ? 0 : 1e-12 * Vectors.Norm(outcome);
        Absorbed?.Centred(outcome).CopyTo(outcome, 0);
        var along = Basis.Remove(outcome);
        double rest = Vectors.Norm(outcome);
        return ResidualDf < 1 || rest <= floor || Basis.IsRoundingError(rest, along) ? null : along;
    }
}
