using System.Numerics;
using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>
/// Partial correlations: shrink the correlation matrix towards the identity by Ledoit and Wolf's (2004) rule, and invert it.
/// The inversion is ours because a library's order of summation, and so its last bits, depends on the processor.
/// </summary>
internal static class PartialCorrelations
{
    /// <summary>Turns a triangle of the series' Pearson correlations into partial ones. Missing regions stay NaN.</summary>
    public static void Replace(ReadOnlySpan<double> series, int regions, double[] triangle)
    {
        var pearson = new ConnectivityMatrix(regions, triangle);
        var all = Enumerable.Range(0, regions);
        int[] present = [.. all.Where(a => all.Any(b => a != b && !double.IsNaN(pearson[a, b])))];
        double shrinkage = Shrinkage(series, pearson, present);
        double[][] rows = [.. present.Select(a => Array.ConvertAll(present, b => a == b ? 1 : (1 - shrinkage) * pearson[a, b]))];
        Invert(rows);
        for (int a = 0; a < present.Length; a++)
        {
            int rowStart = triangle.Length - ConnectivityMatrix.PairsOf(regions - present[a]) - present[a] - 1;
            for (int b = a + 1; b < present.Length; b++)
            {
                triangle[rowStart + present[b]] = Math.Clamp(-rows[a][b] / Math.Sqrt(rows[a][a] * rows[b][b]), -1, 1);
            }
        }
    }

    /// <summary>The sampling variance of the correlations over their squared distance from the identity, at most 1.</summary>
    [MethodImpl(Jit.Hot)]
    private static double Shrinkage(ReadOnlySpan<double> series, ConnectivityMatrix pearson, int[] present)
    {
        int length = series.Length / pearson.Regions;
        var squaredNorms = new double[length];
        foreach (int region in present)
        {
            AddSquaredScores(series.Slice(region * length, length), squaredNorms);
        }

        double distance = 0;
        foreach (double r in pearson.Values)
        {
            distance += double.IsNaN(r) ? 0 : 2 * r * r;
        }

        double fourthMoment = squaredNorms.Sum(norm => norm * norm) / length;
        double variance = (fourthMoment - distance - present.Length) / length;
        return variance < distance ? Math.Max(0, variance) / distance : 1;
    }

    [MethodImpl(Jit.Hot)]
    private static void AddSquaredScores(ReadOnlySpan<double> series, double[] sums)
    {
        double mean = 0, variance = 0;
        foreach (double value in series)
        {
            mean += value / series.Length;
        }

        foreach (double value in series)
        {
            variance += (value - mean) * (value - mean) / series.Length;
        }

        for (int time = 0; time < series.Length; time++)
        {
            sums[time] += (series[time] - mean) * (series[time] - mean) / variance;
        }
    }

    /// <summary>Gauss–Jordan elimination in place. A positive definite matrix needs no pivoting.</summary>
    [MethodImpl(Jit.Hot)]
    private static void Invert(double[][] rows)
    {
        for (int pivot = 0; pivot < rows.Length; pivot++)
        {
            double[] pivotRow = rows[pivot];
            double diagonal = pivotRow[pivot];
            pivotRow[pivot] = 1;
            for (int column = 0; column < rows.Length; column++)
            {
                pivotRow[column] /= diagonal;
            }

            foreach (double[] row in rows)
            {
                if (row != pivotRow)
                {
                    double factor = row[pivot];
                    row[pivot] = 0;
                    SubtractScaled(row, pivotRow, factor);
                }
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void SubtractScaled(double[] row, double[] other, double factor)
    {
        int at = 0;
        for (; at <= row.Length - Vector<double>.Count; at += Vector<double>.Count)
        {
            (new Vector<double>(row, at) - (new Vector<double>(other, at) * factor)).CopyTo(row, at);
        }

        for (; at < row.Length; at++)
        {
            row[at] -= other[at] * factor;
        }
    }
}
