namespace ActorCluster.Formats;

/// <summary>The order of a triangle, as its values tell it.</summary>
/// <param name="Why">The evidence, in words.</param>
/// <param name="Sure">Chance could hardly have given it.</param>
internal sealed record TriangleEvidence(TriangleOrder Order, string Why, bool Sure)
{
    private const int MostVectors = 8;

    private const double Unlikely = 1e-3;

    /// <summary>The first few rows that hold any value.</summary>
    public static int[] Sample(Grid vectors) => [.. Enumerable.Range(0, vectors.Rows)
        .Where(row => vectors.Row(row).Any(value => value != 0 && double.IsFinite(value))).Take(MostVectors)];

    /// <summary>Null where the values do not tell.</summary>
    /// <param name="vectors">Each row has the length of a triangle.</param>
    public static TriangleEvidence? Of(Grid vectors)
    {
        int[] rows = Sample(vectors);
        return rows.Length == 0 ? null : ByDiagonal(vectors, rows) ?? ByMissingRegions(vectors, rows)
            ?? ByValidity(vectors, rows);
    }

    public static TriangleEvidence? ByDiagonal(Grid vectors, int[] rows) =>
        Only(TriangleOrder.UpperDiagonal, TriangleOrder.LowerDiagonal, order =>
        {
            var packing = Packing.Of(vectors.Columns, order);
            return rows.All(row => IsConstantAt(vectors, row, packing.Regions, region => packing.IndexOf(region, region)));
        }) is { } found ? new(found, "its constant diagonal", Sure: true) : null;

    /// <summary>
    /// Whether a row holds one value all along a supposed diagonal, and too seldom elsewhere for that to be chance.
    /// </summary>
    public static bool IsConstantAt(Grid vectors, int row, int regions, Func<int, int> place)
    {
        double[] diagonal = [.. Enumerable.Range(0, regions).Select(region => vectors[row, place(region)])];

        // A missing region has NaN or 0 there.
        double[] filled = Array.FindAll(diagonal, value => value != 0 && !double.IsNaN(value));
        diagonal = 4 * filled.Length >= 3 * regions ? filled : diagonal;
        bool Same(double value) => value.Equals(diagonal[0]) || Math.Abs(1 - (value / diagonal[0])) <= 1e-5;
        if (diagonal.Length < 3 || !diagonal.All(Same))
        {
            return false;
        }

        double elsewhere = (double)(vectors.Row(row).Count(Same) - diagonal.Length) / (vectors.Columns - regions);
        return Math.Pow(elsewhere, diagonal.Length - 1) < Unlikely;
    }

    /// <summary>Only in the true order do the NaNs fill whole rows.</summary>
    private static TriangleEvidence? ByMissingRegions(Grid vectors, int[] rows)
    {
        int[] gapped = Array.FindAll(rows, row => vectors.Row(row).Any(double.IsNaN));
        return Only(TriangleOrder.Upper, TriangleOrder.Lower,
            order => gapped.All(row => MissesWholeRegions(vectors, row, Packing.Of(vectors.Columns, order)))) is { } found
            ? new(found, "its missing regions", Sure: true)
            : null;
    }

    private static bool MissesWholeRegions(Grid vectors, int row, Packing packing)
    {
        var regions = Enumerable.Range(0, packing.Regions);
        long left = regions.Count(a =>
            regions.Any(b => a != b && !double.IsNaN(vectors[row, packing.IndexOf(Math.Min(a, b), Math.Max(a, b))])));
        return left * (left - 1) / 2 == vectors.Row(row).Count(value => !double.IsNaN(value));
    }

    /// <summary>Correlations make a positive semi-definite matrix, and seldom still do once they are shuffled.</summary>
    private static TriangleEvidence? ByValidity(Grid vectors, int[] rows)
    {
        // Sparse or skewed strengths can pass for correlations more easily when they are shuffled than when they are not.
        double[] values = [.. rows.SelectMany(row => vectors.Row(row).Take(10_000)).Where(double.IsFinite)];
        bool signed = values.Any(value => value < 0);
        if (values.Length == 0 || 20 * values.Count(value => value == 0) > values.Length || (!signed && values.Average() < 0.1))
        {
            return null;
        }

        bool Valid(TriangleOrder order, Func<double, double> asCorrelation) => rows.All(row => Covariances.IsPositiveDefinite(
            Packing.Of(vectors.Columns, order).Corner(vectors, row, Covariances.MostRegions), asCorrelation));
        var found = Only(TriangleOrder.Upper, TriangleOrder.Lower, order => Valid(order, r => r))
            ?? Only(TriangleOrder.Upper, TriangleOrder.Lower, order => Valid(order, Math.Tanh));

        // Partial correlations are valid with their signs turned, and then it is the other order that may be true.
        var partial = Only(TriangleOrder.Upper, TriangleOrder.Lower, order => Valid(order, r => -r));
        return found is not { } chosen || (partial is { } other && other != chosen) ? null
            : new(chosen, "being a valid correlation matrix", Sure: Packing.Of(vectors.Columns, chosen).Regions >= 10);
    }

    private static TriangleOrder? Only(TriangleOrder one, TriangleOrder other, Func<TriangleOrder, bool> passes) =>
        (passes(one), passes(other)) switch
        {
            (true, false) => one,
            (false, true) => other,
            _ => null,
        };
}
