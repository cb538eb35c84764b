namespace ActorCluster.Statistics;

/// <summary>One outcome of a permutation test.</summary>
/// <param name="F">The model's F statistic.</param>
/// <param name="P">The share of arrangements, the observed one included, in which this outcome's F is as large.</param>
/// <param name="FamilyP">The share in which the largest F of any outcome is as large. It holds the family-wise error.</param>
public sealed record PermutedOutcome(double F, double P, double FamilyP);

/// <summary>
/// Freedman and Lane's test of one term on many outcomes: the residuals of the model without the term are rearranged as the
/// design allows, alike for every outcome, and the whole model is fitted again, variances included.
/// </summary>
public sealed class PermutationTest
{
    // An arrangement that ties with the observed one must count, though its search ends elsewhere in the last digits.
    private const double Tie = 1 - 1e-5;

    private readonly Design design;
    private readonly double[][] hypothesis;
    private readonly Exchangeability exchangeability;

    /// <summary>Works out how the rows may be rearranged.</summary>
    /// <param name="model">The model, whose random terms say which rows belong together.</param>
    /// <param name="term">One of <see cref="Formula.Terms"/>.</param>
    /// <param name="blocks">More columns whose levels hold rows that belong together, such as sites.</param>
    /// <exception cref="ModelException">The design allows no rearrangement.</exception>
    public PermutationTest(LinearModel model, string term, IEnumerable<string> blocks)
    {
        design = model.Design;
        int index = design.IndexOf(term);
        hypothesis = design.Hypotheses[index];
        exchangeability = new Exchangeability(
            design, design.Fixed.Terms[index], blocks.Select(block => Grouping.Of([block], model.Data, design.Rows)));
        if (Arrangements < 2)
        {
            throw new ModelException(
                $"'{term}' cannot be permuted: {Scheme} never changes it, since only groups of equal size can trade places. " +
                "Leave out --permutations.");
        }
    }

    /// <summary>How rows are rearranged, in words such as "moving rows within subject".</summary>
    public string Scheme => exchangeability.Description;

    /// <summary>
    /// The number of distinct arrangements, which may be infinite. No p value can be trusted below its reciprocal.
    /// </summary>
    public double Arrangements => Math.Round(Math.Exp(exchangeability.LogArrangements));

    /// <summary>Tests outcomes as one family. The result depends on the seed, and never on the threads.</summary>
    /// <param name="outcomes">For each outcome, a value for each row of the model's frame.</param>
    /// <param name="permutations">How many arrangements to draw.</param>
    /// <param name="seed">Chooses them.</param>
    /// <param name="parallel">Threads and cancellation.</param>
    /// <returns>
    /// A result for each outcome. It is null for one that is constant, fitted exactly or incomplete, which is not in the family.
    /// </returns>
    public IReadOnlyList<PermutedOutcome?> Run(
        IReadOnlyList<double[]> outcomes, int permutations, long seed, ParallelOptions parallel)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(permutations);
        var observed = new Observed?[outcomes.Count];
        Parallel.For(0, outcomes.Count, parallel, index => observed[index] = Observe(outcomes[index]));
        var family = observed.OfType<Observed>().ToList();
        var largest = new double[permutations];
        Parallel.For(0, permutations, parallel, permutation =>
        {
            var (sources, signs) = exchangeability.Draw(design.Rows.Length, new SplitMix(seed, permutation));
            var values = new double[sources.Length];
            foreach (var outcome in family)
            {
                parallel.CancellationToken.ThrowIfCancellationRequested();

                // Adding the reduced model's fit back would change neither F nor the variances.
                for (int row = 0; row < values.Length; row++)
                {
                    values[row] = signs[row] * outcome.Residuals[sources[row]];
                }

                double f = RemlSolution.Find(design, values, outcome.Parameters)?.F(hypothesis) ?? double.PositiveInfinity;
                largest[permutation] = Math.Max(largest[permutation], f);
                outcome.Count(f);
            }
        });

        double Share(int count) => (count + 1.0) / (permutations + 1.0);
        return [.. observed.Select(outcome => outcome is null ? null
            : new PermutedOutcome(outcome.F, Share(outcome.Reached), Share(largest.Count(outcome.IsReachedBy))))];
    }

    private Observed? Observe(double[] outcome)
    {
        var values = Array.ConvertAll(design.Rows, row => outcome[row]);
        bool varies = Array.TrueForAll(values, double.IsFinite) && !LinearModel.IsConstant(values);
        return varies && RemlSolution.Find(design, [.. values]) is { } fit
            ? new Observed(fit.F(hypothesis), fit.Residuals(values, hypothesis), fit.Parameters)
            : null;
    }

    private sealed record Observed(double F, double[] Residuals, double[] Parameters)
    {
        private int reached;

        public int Reached => reached;

        public bool IsReachedBy(double f) => f >= (F * Tie) - 1e-12;

        public void Count(double f) => Interlocked.Add(ref reached, IsReachedBy(f) ? 1 : 0);
    }
}
