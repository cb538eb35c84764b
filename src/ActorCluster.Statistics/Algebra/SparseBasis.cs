namespace ActorCluster.Statistics;

/// <summary>
/// A QR decomposition of columns that may repeat each other, whose axes keep only the stretch between their first and last
/// values that are not zero. So the indicators of any number of sorted groups cost as much as one column.
/// </summary>
internal sealed class SparseBasis
{
    private const double Negligible = 1e-8;

    private readonly List<(int Start, double[] Values)> axes = [];
    private readonly List<(double[] Coordinates, bool AddsAxis)> columns = [];

    public IReadOnlyList<(int Start, double[] Values)> Axes => axes;

    /// <summary>Adds a column, overwriting it.</summary>
    /// <param name="column">The column.</param>
    /// <param name="scale">The length beside which a small remainder is rounding error.</param>
    public void Add(double[] column, double scale)
    {
        var along = Remove(column);
        Vectors.AddScaled(along, 1, Remove(column));
        double length = Vectors.Norm(column);
        if (length <= Negligible * scale)
        {
            columns.Add((along, false));
            return;
        }

        int start = Array.FindIndex(column, value => value != 0);
        var values = column[start..(Array.FindLastIndex(column, value => value != 0) + 1)];
        Vectors.Scale(values, 1 / length);
        axes.Add((start, values));
        columns.Add(([.. along, length], true));
    }

    /// <summary>Leaves the part of a vector that is orthogonal to the axes, and returns the coordinates of the rest.</summary>
    public double[] Remove(Span<double> vector)
    {
        var along = new double[axes.Count];
        for (int axis = 0; axis < along.Length; axis++)
        {
            var (start, values) = axes[axis];
            along[axis] = Vectors.Dot(values, vector[start..]);
            Vectors.AddScaled(vector[start..], -along[axis], values);
        }

        return along;
    }

    /// <summary>The vector that has these coordinates.</summary>
    public double[] Combine(double[] coordinates, int length)
    {
        var vector = new double[length];
        foreach (var ((start, values), weight) in axes.Zip(coordinates))
        {
            Vectors.AddScaled(vector.AsSpan(start), weight, values);
        }

        return vector;
    }

    /// <summary>
    /// The weights on the axes that give a weighted sum of the last columns' coefficients. Null if the columns cannot tell it.
    /// </summary>
    public double[]? Contrast(double[] weights)
    {
        var contrast = new double[axes.Count];
        int known = 0, first = columns.Count - weights.Length;
        foreach (var (index, (coordinates, addsAxis)) in columns.Index())
        {
            double wanted = index < first ? 0 : weights[index - first];
            double lacking = wanted - Vectors.Dot(contrast.AsSpan(0, known), coordinates);
            if (addsAxis)
            {
                contrast[known++] = lacking / coordinates[^1];
            }
            else if (Math.Abs(lacking) > 1e-6 * Vectors.Norm(weights))
            {
                return null;
            }
        }

        return contrast;
    }
}
