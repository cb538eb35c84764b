namespace ActorCluster.Statistics;

/// <summary>R's <c>poly()</c>: powers of a number, made orthonormal to each other and to a constant.</summary>
internal static class Polynomials
{
    /// <summary>Each degree's values, and its value at one more point. Null if too few of the numbers differ.</summary>
    public static (double[][] Columns, double[] AtPoint)? Of(double[] numbers, int degree, double point)
    {
        double mean = numbers.Average(), range = numbers.Max() - numbers.Min();
        var basis = new Basis();
        for (int power = 0; power <= degree; power++)
        {
            if (!basis.TryAdd([.. numbers.Select(value => WholePower((value - mean) / range, power))]))
            {
                return null;
            }
        }

        double[] powers = [.. Enumerable.Range(0, degree + 1).Select(power => WholePower((point - mean) / range, power))];
        return ([.. basis.Axes.Skip(1)], Triangle.Solve(basis.Coordinates, powers)[1..]);
    }

    public static double WholePower(double value, int power) => power == 0 ? 1 : value * WholePower(value, power - 1);
}
