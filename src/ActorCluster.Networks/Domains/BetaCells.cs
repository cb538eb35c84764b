using MathNet.Numerics.Integration;

namespace ActorCluster.Networks;

/// <summary>
/// Integrates a Beta density over each level's cell of cost, ((t − 1)/M, t/M). All is done in logarithms and without the
/// normalising constant, so a domain far out in a tail keeps its digits where differences of F would be 0.
/// </summary>
internal sealed class BetaCells
{
    // A prior this sharp is a point mass already. Sharper ones are scaled back, about the same mean, before they overflow.
    private const double LargestShape = 1e12;
    private const double SmallestShape = 1e-300;

    // The change of log density across a cell up to which the quadrature is exact in doubles.
    private const double GentleSlope = 4;

    private readonly GaussLegendreRule rule = new(0, 1, 8);
    private readonly double a;
    private readonly double b;
    private readonly int pairs;

    public BetaCells(double a, double b, int pairs)
    {
        double scale = Math.Min(1, LargestShape / Math.Max(a, b));
        this.a = Math.Max(SmallestShape, a * scale);
        this.b = Math.Max(SmallestShape, b * scale);
        this.pairs = pairs;
    }

    /// <summary>Each level's mass as a share of the largest among them.</summary>
    public double[] Masses(LevelRange levels)
    {
        var masses = new double[levels.Count];
        double largest = double.NegativeInfinity;
        for (int i = 0; i < masses.Length; i++)
        {
            int level = levels.First + i;
            bool gentle = level > 1 && level < pairs
                && (Math.Abs(a - 1) / (level - 1)) + (Math.Abs(b - 1) / (pairs - level)) <= GentleSlope;
            masses[i] = gentle ? LogByQuadrature(level) : LogByTails(level);
            largest = Math.Max(largest, masses[i]);
        }

        for (int i = 0; i < masses.Length; i++)
        {
            masses[i] = PortableMath.Exp(masses[i] - largest);
        }

        return masses;
    }

    private double LogByQuadrature(int level)
    {
        double middle = LogDensity(level - 0.5);
        double sum = 0;
        for (int i = 0; i < rule.Order; i++)
        {
            sum += rule.GetWeight(i) * PortableMath.Exp(LogDensity(level - rule.GetAbscissa(i)) - middle);
        }

        return middle + PortableMath.Log(sum / pairs);
    }

    private double LogDensity(double edges) =>
        ((a - 1) * PortableMath.Log(edges / pairs)) + ((b - 1) * PortableMath.Log((pairs - edges) / pairs));

    // Each tail's continued fraction converges on its own side of the pivot, so a cell that holds the pivot is cut there.
    private double LogByTails(int level)
    {
        double below = LogBetween(a, b, (level - 1.0) / pairs, (double)level / pairs);
        double above = LogBetween(b, a, (double)(pairs - level) / pairs, (pairs - level + 1.0) / pairs);
        var (larger, smaller) = (Math.Max(below, above), Math.Min(below, above));
        return double.IsFinite(smaller) ? larger + PortableMath.Log(1 + PortableMath.Exp(smaller - larger)) : larger;
    }

    private static double LogBetween(double a, double b, double from, double to)
    {
        to = Math.Min(to, (a + 1) / (a + b + 2));
        if (from >= to)
        {
            return double.NegativeInfinity;
        }

        double upper = LogTail(a, b, to);
        return from == 0 ? upper : upper + PortableMath.Log(Math.Max(0, 1 - PortableMath.Exp(LogTail(a, b, from) - upper)));
    }

    // The logarithm of the incomplete Beta integral from 0 to x: its continued fraction, by Lentz's method.
    private static double LogTail(double a, double b, double x)
    {
        double fraction = 1, c = 1, d = 0;
        for (int step = 1; step < 1_000_000; step++)
        {
            double m = step / 2;
            double term = step % 2 == 1
                ? -(a + m) / (a + (2 * m)) * (a + b + m) * x / (a + (2 * m) + 1)
                : m * (b - m) * x / ((a + (2 * m) - 1) * (a + (2 * m)));
            d = 1 / NonZero(1 + (term * d));
            c = NonZero(1 + (term / c));
            fraction *= c * d;
            if (step % 2 == 1 && Math.Abs((c * d) - 1) < 1e-15)
            {
                break;
            }
        }

        double logPower = (a * PortableMath.Log(x)) + (b * PortableMath.Log(1 - x));
        return logPower - PortableMath.Log(a) - PortableMath.Log(Math.Abs(fraction));
    }

    private static double NonZero(double value) => value == 0 ? 1e-30 : value;
}
