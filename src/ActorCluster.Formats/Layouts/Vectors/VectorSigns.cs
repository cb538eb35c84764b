namespace ActorCluster.Formats;

/// <summary>A sign, in words, that each row of a table is a network.</summary>
/// <param name="ShowsSide">It lies in the order of a row's values, so the columns could not show it in their stead.</param>
internal sealed record VectorSign(string Words, bool ShowsSide);

/// <summary>
/// Signs in the values that each row of a table is a network. Length alone is none, since many series have 196 = 14² points.
/// </summary>
internal static class VectorSigns
{
    private const int MostRegions = 40, MostValues = 2000, MostVectors = 24;

    /// <summary>Null if there is none.</summary>
    public static VectorSign? Of(Grid vectors)
    {
        if (vectors.Columns < 9 || !Packing.Fits(vectors.Columns) || TriangleEvidence.Sample(vectors) is not [_, ..] rows)
        {
            return null;
        }

        bool triangle = Packing.IsTriangle(vectors.Columns);
        if (Packing.IsSquare(vectors.Columns) && rows.All(row => IsWholeMatrix(vectors, row)))
        {
            return new("folds into a matrix", ShowsSide: true);
        }

        if (triangle && rows.Length > 1 && TriangleEvidence.ByDiagonal(vectors, rows) is not null)
        {
            return new("is a triangle with a constant diagonal", ShowsSide: true);
        }

        return triangle && rows.Length > 1 ? OfTriangles(vectors) : null;
    }

    public static bool IsWholeMatrix(Grid vectors, int row)
    {
        var folded = Packing.Folded(vectors, row);
        return SquareTables.ShowsMatrix(folded) || (folded.Rows > 3
            && TriangleEvidence.IsConstantAt(vectors, row, folded.Rows, region => region * (folded.Rows + 1)));
    }

    /// <summary>Signals are centred, or lie far from zero. Connectivity is neither, and its regions form triads.</summary>
    private static VectorSign? OfTriangles(Grid vectors)
    {
        // Neighbouring time points are alike, so the rows are taken from all over the table.
        int count = Math.Min(vectors.Rows, MostVectors);
        int[] rows = [.. Enumerable.Range(0, count).Select(index => (int)((long)index * vectors.Rows / count))
            .Where(row => vectors.Row(row).Any(value => value != 0 && double.IsFinite(value)))];
        if (rows.Length < 2)
        {
            return null;
        }

        double[][] sample = [.. rows.Select(row =>
            vectors.Row(row).Take(MostValues).Select(value => double.IsFinite(value) ? value : 0).ToArray())];
        double[] all = [.. sample.SelectMany(values => values)];
        double[] offsets = Array.ConvertAll(sample, values => values.Average() / Spread.Deviation(values));
        double largest = all.Max(Math.Abs);
        double alike = sample.Zip(sample.Skip(1), (one, next) => Spread.Correlation(one, next)).Average();
        bool bounded = largest is > 0.1 and <= 5 && all.Count(value => Math.Abs(value) <= 1) >= 0.85 * all.Length;
        if (offsets.All(offset => Math.Abs(offset) < 0.01))
        {
            return null;
        }

        // Rescaled z has no range of its own. But it has both signs, leans to the positive, and is alike from row to row.
        bool rescaled = all.Min() < 0 && alike is > 0.1 and < 0.98 && offsets.All(offset => offset > 0.1);
        if ((bounded || rescaled) && Triads(vectors, rows) > (bounded ? 2 : 2.5))
        {
            return new("is a triangle whose values cluster as connectivity does", ShowsSide: true);
        }

        if (bounded && alike > 0.1 && offsets.All(offset => offset is > 0.2 and < 8) && Spread.AlongColumns(vectors) < 0.5)
        {
            return new("is a triangle of values in the range of connectivity", ShowsSide: false);
        }

        // Partial correlations form no triads, but each pair keeps its sign and size from one network to the next.
        if (rescaled && rows.Length > 2 && vectors.Columns > vectors.Rows && alike > 0.5 && Spread.AlongColumns(vectors) < 0.2)
        {
            return new("is a triangle of values that keep their sign, as those of connectivity do", ShowsSide: false);
        }

        // A region with no signal is zero throughout, and is the same in every row.
        int absentInSome = Enumerable.Range(0, sample[0].Length)
            .Count(pair => sample.Any(values => values[pair] == 0) && sample.Any(values => values[pair] != 0));
        return all.Min() == 0 && alike > 0.1 && 10 * absentInSome > sample[0].Length && sample.All(values => values.Contains(0))
            ? new("is a triangle of strengths with absent edges", ShowsSide: false)
            : null;
    }

    /// <summary>
    /// The sum over triads of the product of their three standardised values, as a z-score. It is high where regions form
    /// modules, and near 0 for values in any other order.
    /// </summary>
    private static double Triads(Grid vectors, int[] rows) =>
        Math.Max(Triads(vectors, rows, TriangleOrder.Upper), Triads(vectors, rows, TriangleOrder.Lower));

    private static double Triads(Grid vectors, int[] rows, TriangleOrder order) => rows.Average(row =>
    {
        var corner = Packing.Of(vectors.Columns, order).Corner(vectors, row, MostRegions);
        int size = corner.GetLength(0);
        double[] values = [.. Enumerable.Range(0, size).SelectMany(a => Enumerable.Range(0, a).Select(b => corner[a, b]))
            .Where(double.IsFinite).DefaultIfEmpty()];
        double mean = values.Average(), deviation = Spread.Deviation(values), sum = 0;
        for (int a = 0; a < size; a++)
        {
            for (int b = 0; b < a; b++)
            {
                for (int c = 0; c < b; c++)
                {
                    double product = (corner[a, b] - mean) * (corner[a, c] - mean) * (corner[b, c] - mean);
                    sum += double.IsFinite(product) ? product : 0;
                }
            }
        }

        return sum / Math.Pow(deviation, 3) / Math.Sqrt(size * (size - 1) * (size - 2) / 6.0);
    });
}
