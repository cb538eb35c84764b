namespace ActorCluster.Statistics;

/// <summary>
/// The fixed design turned so that a permutation costs least. First come the axes of the model without the term that no
/// arrangement changes, such as the intercept, or sites when rows stay in theirs. A residual is orthogonal to those in any
/// order, so they need no product. The other nuisance axes follow, and the term's own come last.
/// </summary>
internal sealed class MovingAxes
{
    private const double Nothing = 1e-9;

    private readonly IReadOnlyList<double[]> turned;

    /// <param name="axes">The design's orthonormal axes.</param>
    /// <param name="hypothesis">The contrasts that the test sets to zero.</param>
    /// <param name="arrangements">The null.</param>
    public MovingAxes(IReadOnlyList<double[]> axes, double[][] hypothesis, IArrangements arrangements)
    {
        var tested = Basis.Of(hypothesis.Select(contrast => contrast.ToArray())).Axes;
        var nuisance = Complete(tested, axes.Count).Skip(tested.Count).ToList();
        var still = arrangements.Orbits is { } orbits ? Still(nuisance, axes, orbits) : [];
        var known = Complete([.. still, .. tested], axes.Count);
        turned = [.. known.Take(still.Count), .. known.Skip(still.Count + tested.Count), .. tested];
        Tested = tested.Count;
        var parts = turned.Skip(still.Count).Select(weights => arrangements.Split(Vectors.Combine(axes, weights))).ToList();
        Columns = [.. parts.Select(part => part.Moving)];
        Untouched = [.. parts.Select(part => part.Untouched).OfType<double[]>()];
    }

    /// <summary>Each axis that moves, with a value for each row.</summary>
    public double[][] Columns { get; }

    /// <summary>The part of each that no arrangement touches. Empty if there is none.</summary>
    public double[][] Untouched { get; }

    /// <summary>How many of them, at the end, are the term's.</summary>
    public int Tested { get; }

    /// <summary>
    /// The <see cref="Triangle"/> that turns products with the moving axes into independent estimates, given the Cholesky
    /// factor of Q'V⁻¹Q for the design's own axes Q.
    /// </summary>
    public double[][] Whitener(double[][] factor)
    {
        int still = turned.Count - Columns.Length;
        var scaled = turned.Select(weights =>
        {
            var sum = new double[weights.Length];
            for (int axis = 0; axis < weights.Length; axis++)
            {
                Vectors.AddScaled(sum, weights[axis], factor[axis]);
            }

            return sum;
        });
        return [.. Basis.Of(scaled).Coordinates.Skip(still).Select(row => row[still..])];
    }

    // An orthonormal basis of the whole space that starts with the span of some vectors.
    private static IReadOnlyList<double[]> Complete(IEnumerable<double[]> start, int size)
    {
        var basis = Basis.Of(start.Select(vector => vector.ToArray()));
        for (int axis = 0; axis < size && basis.Count < size; axis++)
        {
            // Some unit vector always keeps more than this, so none that is nearly spanned need be taken.
            var rest = Vectors.Unit(size, axis);
            basis.Remove(rest);
            if (Vectors.Dot(rest, rest) > 0.25 / size)
            {
                basis.TryAdd(rest);
            }
        }

        return basis.Axes;
    }

    // The mixtures of the nuisance axes that are constant on every orbit.
    private static List<double[]> Still(List<double[]> nuisance, IReadOnlyList<double[]> axes, Grouping orbits)
    {
        List<double[]> still = [];
        List<(double[] Weights, double[] Deviation)> moving = [];
        foreach (var axis in nuisance)
        {
            double[] weights = [.. axis], deviation = orbits.Centred(Vectors.Combine(axes, axis));
            foreach (var earlier in moving.Concat(moving))
            {
                double part = Vectors.Dot(earlier.Deviation, deviation);
                Vectors.AddScaled(deviation, -part, earlier.Deviation);
                Vectors.AddScaled(weights, -part, earlier.Weights);
            }

            double length = Vectors.Norm(deviation);
            if (length < Nothing * Vectors.Norm(weights))
            {
                still.Add(weights);
                continue;
            }

            Vectors.Scale(deviation, 1 / length);
            Vectors.Scale(weights, 1 / length);
            moving.Add((weights, deviation));
        }

        return still;
    }
}
