namespace ActorCluster.Formats;

/// <summary>Where a vector that holds one triangle of a matrix keeps each pair of regions.</summary>
internal readonly record struct Packing(TriangleOrder Order, int Regions)
{
    public bool HasDiagonal => Order is TriangleOrder.UpperDiagonal or TriangleOrder.LowerDiagonal;

    /// <summary>The packing of a vector whose length <see cref="IsTriangle"/>.</summary>
    public static Packing Of(int length, TriangleOrder order) =>
        new(order, TriangleSide(length) - (order is TriangleOrder.Upper or TriangleOrder.Lower ? 0 : 1));

    /// <summary>Whether so many values can be a network: a whole matrix, or a triangle.</summary>
    public static bool Fits(long length) =>
        length <= InputLimits.TableValues && (IsSquare((int)length) || IsTriangle((int)length));

    public static bool IsTriangle(int length) =>
        TriangleSide(length) is > 2 and var side && (long)side * (side - 1) / 2 == length;

    public static bool IsSquare(int length) => (int)Math.Sqrt(length) is > 1 and var side && side * side == length;

    /// <summary>A row whose length <see cref="IsSquare"/>, seen as a square table.</summary>
    public static Grid Folded(Grid vectors, int row)
    {
        int side = (int)Math.Sqrt(vectors.Columns);
        return new Grid(vectors.Values, side, side)
        {
            Offset = vectors.Offset + (row * vectors.RowStep),
            RowStep = side * vectors.ColumnStep,
            ColumnStep = vectors.ColumnStep,
        };
    }

    /// <param name="a">Less than <paramref name="b"/>, or equal to it on a diagonal.</param>
    public int IndexOf(int a, int b) => Order switch
    {
        TriangleOrder.Upper => (a * ((2 * Regions) - a - 1) / 2) + b - a - 1,
        TriangleOrder.Lower => (b * (b - 1) / 2) + a,
        TriangleOrder.UpperDiagonal => (a * ((2 * Regions) - a + 1) / 2) + b - a,
        _ => (b * (b + 1) / 2) + a,
    };

    /// <summary>The values between the first regions of one row, as a symmetric table with 0 on its diagonal.</summary>
    public double[,] Corner(Grid vectors, int row, int mostRegions)
    {
        int size = Math.Min(Regions, mostRegions);
        var corner = new double[size, size];
        for (int a = 0; a < size; a++)
        {
            for (int b = a + 1; b < size; b++)
            {
                corner[a, b] = corner[b, a] = vectors[row, IndexOf(a, b)];
            }
        }

        return corner;
    }

    private static int TriangleSide(int length) => (int)Math.Sqrt(2.0 * length) + 1;
}
