namespace ActorCluster.Statistics;

/// <summary>
/// The random part of a model: the sparse Z, and its cross-products that no outcome changes. The effects' covariance is
/// σ²ΛΛ', where Λ repeats one small <see cref="Triangle"/> for each level of a term. An absorbed factor's levels are
/// effects too, with Λ = 1 and no penalty.
/// </summary>
internal sealed class RandomDesign
{
    private static readonly double[][] One = [[1]];

    private readonly ImmutableArray<RandomEffects> all;
    private readonly int absorbedTerm;
    private readonly int[] offsets;
    private readonly List<Blocks> crossProducts = [];

    public RandomDesign(IEnumerable<RandomEffects> terms, Basis fixedBasis, Grouping? absorbed)
    {
        // With the finest grouping first, nested terms make no fill, and crossed ones fill only the smaller.
        Terms = [.. terms.OrderByDescending(term => term.Groups)];
        var levels = absorbed is null || Terms.IsEmpty ? null : new RandomEffects(absorbed);
        absorbedTerm = Terms.Count(term => levels is null || term.Groups >= levels.Groups);
        all = levels is null ? Terms : Terms.Insert(absorbedTerm, levels);
        offsets = [.. Enumerable.Range(0, all.Length + 1).Select(count => all.Take(count).Sum(term => term.Size))];
        for (int column = 0; column < all.Length; column++)
        {
            crossProducts.AddRange(Enumerable.Range(column, all.Length - column).Select(row => Multiply(row, column)));
        }

        List<int>[] below = [.. Enumerable.Range(0, Size).Select(_ => new List<int>())];
        foreach (var (row, column) in crossProducts.SelectMany(blocks => blocks.Places).Where(place => place.Row > place.Column))
        {
            below[column].Add(row);
        }

        Pattern = new SparseCholesky(below);
        crossProducts.ForEach(blocks => blocks.Locate(Pattern));
        AxisSums = [.. fixedBasis.Axes.Select(axis => SumByEffect(axis))];
        RefuseFixedGroupings(absorbed);
    }

    public ImmutableArray<RandomEffects> Terms { get; }

    public int Size => offsets[^1];

    /// <summary>The effects of the absorbed factor.</summary>
    public Range Unpenalized => offsets[absorbedTerm]..offsets[Math.Min(absorbedTerm + 1, all.Length)];

    public SparseCholesky Pattern { get; }

    /// <summary>Z'q for each axis q of the fixed design.</summary>
    public double[][] AxisSums { get; }

    /// <summary>Z'v.</summary>
    public double[] SumByEffect(ReadOnlySpan<double> values)
    {
        var sums = new double[Size];
        for (int t = 0; t < all.Length; t++)
        {
            var (codes, width) = (all[t].Grouping.Codes, all[t].Width);
            for (int effect = 0; effect < width; effect++)
            {
                var weights = all[t].Values[effect];
                var target = sums.AsSpan(offsets[t] + effect);
                for (int row = 0; row < codes.Length; row++)
                {
                    target[codes[row] * width] += weights[row] * values[row];
                }
            }
        }

        return sums;
    }

    /// <summary>Writes Λ'v.</summary>
    public void Scale(double[][][] lambdas, double[] source, double[] target)
    {
        for (int t = 0; t < all.Length; t++)
        {
            var (lambda, end) = (LambdaOf(lambdas, t), offsets[t + 1]);
            for (int from = 0; from < lambda.Length; from++)
            {
                for (int to = 0; to <= from; to++)
                {
                    // The diagonal comes first for each target, and starts its sum.
                    double factor = lambda[from][to];
                    for (int level = offsets[t]; level < end; level += lambda.Length)
                    {
                        target[level + to] = (to == from ? 0 : target[level + to]) + (factor * source[level + from]);
                    }
                }
            }
        }
    }

    /// <summary>Subtracts ZΛu from a value for each row.</summary>
    public void Subtract(double[][][] lambdas, double[] u, double[] values)
    {
        foreach (var (t, term) in all.Index())
        {
            for (int row = 0; row < term.Grouping.Codes.Length; row++)
            {
                var level = u.AsSpan(offsets[t] + (term.Grouping.Codes[row] * term.Width));
                for (int effect = 0; effect < term.Width; effect++)
                {
                    values[row] -= term.Values[effect][row] * Vectors.Dot(LambdaOf(lambdas, t)[effect], level);
                }
            }
        }
    }

    /// <summary>Writes Λ'Z'ZΛ into the entries of <see cref="Pattern"/>.</summary>
    public void Fill(double[][][] lambdas, double[] entries)
    {
        Array.Clear(entries);
        foreach (var blocks in crossProducts)
        {
            blocks.AddTo(entries, LambdaOf(lambdas, blocks.RowTerm), LambdaOf(lambdas, blocks.ColumnTerm));
        }

        // The factorisation adds the identity, which is the penalty.
        for (int effect = Unpenalized.Start.Value; effect < Unpenalized.End.Value; effect++)
        {
            entries[Pattern.EntryOf(effect, effect)]--;
        }
    }

    private double[][] LambdaOf(double[][][] lambdas, int term) =>
        term == absorbedTerm ? One : lambdas[term < absorbedTerm ? term : term - 1];

    private Blocks Multiply(int rowTerm, int columnTerm)
    {
        var (left, right) = (all[rowTerm], all[columnTerm]);
        var pairs = left.Grouping.Cross(right.Grouping);
        int area = left.Width * right.Width;
        var blocks = new Blocks(rowTerm, columnTerm, pairs.Levels * area);
        for (int row = 0; row < pairs.Codes.Length; row++)
        {
            for (int cell = 0; cell < area; cell++)
            {
                var (i, j) = Math.DivRem(cell, right.Width);
                int index = (pairs.Codes[row] * area) + cell;
                blocks.Values[index] += left.Values[i][row] * right.Values[j][row];
                blocks.Places[index] = (
                    offsets[rowTerm] + (left.Grouping.Codes[row] * left.Width) + i,
                    offsets[columnTerm] + (right.Grouping.Codes[row] * right.Width) + j);
            }
        }

        return blocks;
    }

    // The likelihood is flat in a variance whose effects the fixed terms absorb.
    private void RefuseFixedGroupings(Grouping? factor)
    {
        foreach (var (t, term) in all.Index().Where(term => term.Index != absorbedTerm))
        {
            double absorbed = AxisSums.Sum(sums => Math.Pow(Vectors.Norm(sums.AsSpan(offsets[t], term.Size)), 2));
            bool holdsFactor = term.Term.Effects is [{ Variables: [] }] && factor?.IsNestedIn(term.Grouping) == true;
            if (holdsFactor || absorbed > term.Width * term.Groups * (1 - 1e-9))
            {
                throw new ModelException(
                    $"{term.Term.Name} is aliased with the fixed terms, which already give each {term.Grouping.Name} an " +
                    "effect of its own. Take out one or the other.");
            }
        }
    }

    /// <summary>The blocks of Z'Z between two terms: one, row by row, for each pair of levels that share a row.</summary>
    private sealed class Blocks(int rowTerm, int columnTerm, int count)
    {
        private int[] entries = [];

        public int RowTerm => rowTerm;

        public int ColumnTerm => columnTerm;

        public double[] Values { get; } = new double[count];

        public (int Row, int Column)[] Places { get; } = new (int, int)[count];

        public void Locate(SparseCholesky pattern) =>
            entries = [.. Places.Select(place => place.Row < place.Column ? -1 : pattern.EntryOf(place.Row, place.Column))];

        // Entry (a, b) of Λ'BΛ sums B[i, j] Λ[i, a] Λ[j, b]. Each product of Λs is applied to all blocks in one pass.
        public void AddTo(double[] target, double[][] left, double[][] right)
        {
            int area = left.Length * right.Length;
            for (int from = 0; from < area; from++)
            {
                var (i, j) = Math.DivRem(from, right.Length);
                for (int to = 0; to <= from; to++)
                {
                    var (a, b) = Math.DivRem(to, right.Length);
                    if (b > j || entries[to] < 0)
                    {
                        continue;
                    }

                    double factor = left[i][a] * right[j][b];
                    for (int block = 0; block < entries.Length; block += area)
                    {
                        target[entries[block + to]] += factor * Values[block + from];
                    }
                }
            }
        }
    }
}
