using System.Runtime.Intrinsics;

namespace ActorCluster.Statistics;

/// <summary>Vector arithmetic in four lanes on every processor, so that sums round alike everywhere.</summary>
internal static class Vectors
{
    private const int Lanes = 4;

    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var sums = Vector256<double>.Zero;
        int i = 0;
        for (; i <= a.Length - Lanes; i += Lanes)
        {
            sums += Vector256.Create(a.Slice(i, Lanes)) * Vector256.Create(b.Slice(i, Lanes));
        }

        double sum = sums[0] + sums[1] + sums[2] + sums[3];
        for (; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    public static double Norm(ReadOnlySpan<double> a) => Math.Sqrt(Dot(a, a));

    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        int i = 0;
        for (; i <= source.Length - Lanes; i += Lanes)
        {
            var part = target.Slice(i, Lanes);
            (Vector256.Create<double>(part) + (Vector256.Create(source.Slice(i, Lanes)) * factor)).CopyTo(part);
        }

        for (; i < source.Length; i++)
        {
            target[i] += source[i] * factor;
        }
    }

    public static void Scale(Span<double> target, double factor)
    {
        foreach (ref double value in target)
        {
            value *= factor;
        }
    }

    /// <summary>The inner product of each row with a vector.</summary>
    public static double[] Multiply(double[][] rows, double[] vector) => Array.ConvertAll(rows, row => Dot(row, vector));

    /// <summary>A weighted sum of one or more vectors.</summary>
    public static double[] Combine(IReadOnlyList<double[]> vectors, double[] weights)
    {
        var sum = new double[vectors[0].Length];
        for (int index = 0; index < weights.Length; index++)
        {
            AddScaled(sum, weights[index], vectors[index]);
        }

        return sum;
    }

    public static double[][] Transpose(double[][] rows, int columns) =>
        [.. Enumerable.Range(0, columns).Select(column => Array.ConvertAll(rows, row => row[column]))];

    public static double[] Unit(int length, int index)
    {
        var unit = new double[length];
        unit[index] = 1;
        return unit;
    }

    /// <summary>
    /// Rotates vectors in place until they are orthogonal (one-sided Jacobi): they become their principal axes.
    /// </summary>
    public static void RotateToPrincipalAxes(double[][] vectors)
    {
        for (bool rotated = true; rotated;)
        {
            rotated = false;
            for (int i = 0; i < vectors.Length; i++)
            {
                for (int j = 0; j < i; j++)
                {
                    rotated |= Rotate(vectors[i], vectors[j]);
                }
            }
        }
    }

    private static bool Rotate(double[] a, double[] b)
    {
        double aa = Dot(a, a), bb = Dot(b, b), ab = Dot(a, b);
        if (!(Math.Abs(ab) > 1e-11 * Math.Sqrt(aa) * Math.Sqrt(bb)))
        {
            return false;
        }

        var (sin, cos) = Math.SinCos(Math.Atan(2 * ab / (aa - bb)) / 2);
        for (int k = 0; k < a.Length; k++)
        {
            (a[k], b[k]) = ((cos * a[k]) + (sin * b[k]), (cos * b[k]) - (sin * a[k]));
        }

        return true;
    }
}
