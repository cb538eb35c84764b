namespace ActorCluster.Statistics;

/// <summary>One outcome of a permutation test.</summary>
/// <param name="F">The model's F statistic.</param>
/// <param name="P">The share of arrangements, the observed one included, in which this outcome's F is as large.</param>
/// <param name="FamilyP">The share in which the largest F of any outcome is as large. It holds the family-wise error.</param>
public sealed record PermutedOutcome(double F, double P, double FamilyP);

/// <summary>
/// Freedman and Lane's test of one term on many outcomes: the residuals of the model without the term are rearranged as the
/// design allows, alike for every outcome, and the whole model is fitted again. A second null flips each cluster's sign instead,
/// and each p value is the larger of the two. <see cref="Run"/> does it all in memory.
/// For more outcomes or more machines, <see cref="Prepare"/> blocks of them, <see cref="Draw"/> runs of permutations,
/// and join those.
/// </summary>
public sealed class PermutationTest
{
    // With fewer degrees of freedom, variances move enough to matter in the tails, so outcomes that come out tall are refitted.
    private const double SteadyDf = 200;
    private const double Tall = 2;

    // Where the term explains this many times more than is left, single precision could miss a tie with the observed F.
    private const double Overwhelming = 16;

    private const int NumbersInBlock = 1 << 18;
    private const int MostNumbers = 1 << 23;
    private const int FewestColumns = 192;

    private readonly LinearModel model;
    private readonly string term;
    private readonly ImmutableArray<string> blocks;
    private readonly int parameters;
    private readonly Design design;
    private readonly double[][] hypothesis;

    /// <summary>Works out how the rows may be rearranged.</summary>
    /// <param name="model">The model, whose random terms say which rows belong together.</param>
    /// <param name="term">One of <see cref="Formula.Terms"/>.</param>
    /// <param name="blocks">More columns whose levels hold rows that belong together, such as sites.</param>
    /// <exception cref="ModelException">The design allows no rearrangement.</exception>
    public PermutationTest(LinearModel model, string term, IEnumerable<string> blocks)
    {
        this.model = model;
        this.term = term;
        this.blocks = [.. blocks];
        design = model.Design.Fixed.Absorbed?.Term.Name == term ? model.Unabsorbed : model.Design;
        int index = design.IndexOf(term);
        hypothesis = design.Hypotheses[index];
        Nulls = Exchangeability.Of(
            model, design, design.Fixed.Terms[index], this.blocks.Select(block => Grouping.Of([block], model.Data, design.Rows)));
        parameters = RemlCriterion.Diagonals(design.Working).Length;
        Axes = Array.ConvertAll(Nulls, each => new MovingAxes(design.Working.Basis.Axes, hypothesis, each));
        Layout = new TileLayout(design.Rows.Length, [.. Axes.Select(axes =>
            new StatisticLayout(axes.Columns.Length, axes.Tested, axes.Untouched.Length > 0, Whitened: parameters > 0))]);
    }

    /// <summary>Both nulls, in words: "moving rows within subject, and flipping the sign of each subject".</summary>
    public string Scheme => string.Join(", and ", Nulls.Select(each => each.Description));

    /// <summary>
    /// The number of distinct arrangements of the null that has fewer, which may be infinite. No p value can be trusted below
    /// its reciprocal.
    /// </summary>
    public double Arrangements => Math.Round(Math.Exp(Nulls.Min(each => each.LogCount)));

    /// <summary>How many outcomes make a block of a few megabytes.</summary>
    public int BlockSize => TileProduct.TileWidth * Math.Clamp(NumbersInBlock / Layout.Length, 2, 8);

    internal IArrangements[] Nulls { get; }

    internal MovingAxes[] Axes { get; }

    internal TileLayout Layout { get; }

    /// <summary>The test of the same term, with the same blocks, in another model.</summary>
    /// <exception cref="ModelException">That design allows no rearrangement.</exception>
    internal PermutationTest On(LinearModel other) => new(other, term, blocks);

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
        var family = new OutcomeFamily(outcomes.Count) { CountsEach = true };
        var chunks = outcomes.Index().Chunk(BlockSize).ToList();
        var prepared = new OutcomeBlock[chunks.Count];
        Parallel.For(0, prepared.Length, parallel, index => prepared[index] = Prepare(chunks[index], refit: true));
        int size = BatchSize(family, prepared.Sum(block => block.Seconds));
        var runs = new NullDraws[((permutations - 1) / size) + 1];
        Parallel.For(0, runs.Length, parallel, run => runs[run] =
            Draw(family, prepared, seed, run * size, Math.Min(size, permutations - (run * size)), parallel.CancellationToken));

        var nulls = new NullDistribution(NullDraws.Join(runs));
        var results = new PermutedOutcome?[outcomes.Count];
        foreach (var (place, t) in prepared.SelectMany(block => block.Observed))
        {
            results[place] = new PermutedOutcome(t * t, nulls.P(place), nulls.FamilyP(t));
        }

        return results;
    }

    /// <summary>Fits some outcomes once, and lays them out to be permuted.</summary>
    /// <param name="outcomes">Each with its place in its family, and a value for each row of the model's frame.</param>
    /// <param name="refit">
    /// Whether a mixed model's variances are found again in every permutation. Otherwise they are only where that could matter,
    /// which is many times faster.
    /// </param>
    public OutcomeBlock Prepare(IEnumerable<(int Place, double[] Values)> outcomes, bool refit)
    {
        var prepared =
            from outcome in outcomes
            let fitted = PreparedOutcome.Of(design, hypothesis, Axes, outcome.Values)
            where fitted is not null
            select (outcome.Place, fitted, Array.ConvertAll(Nulls, each => RefitFrom(fitted, each, refit)));
        return OutcomeBlock.Of([.. prepared], Layout, parameters);
    }

    /// <summary>Reads back the <see cref="OutcomeBlock.Bytes"/> of one of this test's blocks.</summary>
    /// <exception cref="InvalidDataException">They are something else.</exception>
    public OutcomeBlock Open(byte[] bytes) => new(bytes, Layout, parameters);

    /// <summary>How many permutations to <see cref="Draw"/> at once: about a second's worth, in bounded memory.</summary>
    /// <param name="family">The family.</param>
    /// <param name="seconds">The sum of its blocks' <see cref="OutcomeBlock.Seconds"/>.</param>
    public int BatchSize(OutcomeFamily family, double seconds)
    {
        // Reading the blocks costs as much as the products of many columns. Where products are the work, a batch must repay that.
        bool refitting = seconds > 2 * family.Size * Layout.Seconds;
        double least = refitting ? 1 : FewestColumns / Layout.Moving;
        double numbers = Layout.Rows * ((Layout.Moving / 2.0) + 4);
        return (int)Math.Clamp(Math.Min(Math.Max(least, 1 / seconds), MostNumbers / numbers), 1, family.LargestBatch);
    }

    /// <summary>Works out a run of permutations. Each depends on the seed and its own number alone.</summary>
    /// <param name="family">What is kept of each.</param>
    /// <param name="blocks">All the family's outcomes. They are read once, and only one need be in memory at a time.</param>
    /// <param name="seed">Chooses the arrangements.</param>
    /// <param name="first">The number of the first permutation, from 0.</param>
    /// <param name="count">How many follow it. Memory grows with this: see <see cref="BatchSize"/>.</param>
    /// <param name="cancellation">Stops it.</param>
    public NullDraws Draw(
        OutcomeFamily family, IEnumerable<OutcomeBlock> blocks, long seed, int first, int count, CancellationToken cancellation)
    {
        var batches = Nulls.Select((_, index) => new PermutationBatch(this, index, family, seed, first, count)).ToList();
        foreach (var block in blocks)
        {
            batches.ForEach(batch => batch.Add(block, cancellation));
        }

        var tree = family.Regions > 0 ? new ComponentTree(family.Regions) : null;
        var draws = batches.ConvertAll(batch => batch.Finish(tree, cancellation));
        return draws[0] with { Flipped = draws.ElementAtOrDefault(1) };
    }

    /// <summary>All that decides this test, for another process. It holds the model's numbers, and none of its text.</summary>
    public byte[] ToBytes() => PortableTest.Write(model, term, blocks);

    /// <summary>The test that <see cref="ToBytes"/> wrote. It draws the same permutations of the same blocks.</summary>
    /// <exception cref="InvalidDataException">The bytes are something else.</exception>
    public static PermutationTest FromBytes(byte[] bytes) => PortableTest.Read(bytes);

    internal Arrangement Arrange(int whichNull, long seed, int number) =>
        Nulls[whichNull].Draw(new SplitMix(seed, whichNull == 0 ? number : ~number));

    /// <summary>The t of an outcome, by a search for its variances that starts near them.</summary>
    internal double Refit(double[] values, double[] near) =>
        RemlSolution.Find(design.Working, values, near) is { } fit
            ? PreparedOutcome.TOf(fit, hypothesis)
            : StatisticLayout.Highest;

    private double RefitFrom(PreparedOutcome outcome, IArrangements arrangements, bool always)
    {
        bool isMixed = parameters > 0;
        if (isMixed && (always || !arrangements.KeepsCovariance))
        {
            return 0;
        }

        if (isMixed && outcome.Df < SteadyDf)
        {
            return Tall;
        }

        double overwhelming = Math.Sqrt(Overwhelming * outcome.Df / hypothesis.Length);
        return Math.Abs(outcome.T) > overwhelming ? overwhelming / 2 : double.PositiveInfinity;
    }
}
