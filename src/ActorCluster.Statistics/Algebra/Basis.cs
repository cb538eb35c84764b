namespace ActorCluster.Statistics;

/// <summary>
/// A QR decomposition that grows by one column at a time (Gram–Schmidt, repeated where digits cancel).
/// Models are fitted on its orthonormal axes, so the scale and offset of a covariate cost no precision.
/// </summary>
internal sealed class Basis
{
    private readonly List<double[]> axes = [];
    private readonly List<double[]> coordinates = [];

    public IReadOnlyList<double[]> Axes => axes;

    /// <summary>Each column on the axes: the rows of R', a <see cref="Triangle"/>.</summary>
    public IReadOnlyList<double[]> Coordinates => coordinates;

    public int Count => axes.Count;

    /// <summary>A basis of columns that are known to be independent. They are overwritten.</summary>
    public static Basis Of(IEnumerable<double[]> columns)
    {
        var basis = new Basis();
        foreach (var column in columns)
        {
            basis.Append(column, basis.Remove(column));
        }

        return basis;
    }

    /// <summary>Adds a column, overwriting it, unless the earlier columns already span it.</summary>
    public bool TryAdd(double[] column)
    {
        var along = Remove(column);
        if (IsRoundingError(Vectors.Norm(column), along))
        {
            return false;
        }

        Append(column, along);
        return true;
    }

    /// <summary>
    /// A column's coordinates, with one more axis if over <paramref name="floor"/> of it lies off the others. It is overwritten.
    /// </summary>
    public double[] Extend(double[] column, double floor)
    {
        var along = Remove(column);
        if (Vectors.Norm(column) <= floor)
        {
            return along;
        }

        Append(column, along);
        return coordinates[^1];
    }

    /// <summary>
    /// Whether what <see cref="Remove"/> left of a column is nothing. The first axis is the intercept's, and a large offset
    /// must not hide real variation, so it counts for less.
    /// </summary>
    public static bool IsRoundingError(double rest, double[] along) =>
        rest <= (along.Length == 0 ? 0 : (1e-13 * Math.Abs(along[0])) + (1e-9 * Vectors.Norm(along.AsSpan(1))));

    /// <summary>Leaves the part of a column that is orthogonal to the axes, and returns the coordinates of the rest.</summary>
    public double[] Remove(Span<double> column)
    {
        var along = new double[Count];
        for (int pass = 0; pass < 2; pass++)
        {
            for (int i = 0; i < along.Length; i++)
            {
                double part = Vectors.Dot(axes[i], column);
                Vectors.AddScaled(column, -part, axes[i]);
                along[i] += part;
            }

            if (Vectors.Dot(column, column) > 0.01 * Vectors.Dot(along, along))
            {
                break;
            }
        }

        return along;
    }

    /// <summary>The least-squares weights of the added columns for another column, which is overwritten.</summary>
    public double[] Regress(double[] column) => Triangle.SolveTransposed(coordinates, Remove(column));

    private void Append(double[] rest, double[] along)
    {
        double norm = Vectors.Norm(rest);
        Vectors.Scale(rest, 1 / norm);
        axes.Add(rest);
        coordinates.Add([.. along, norm]);
    }
}
