using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>A symmetric matrix without its diagonal: the upper triangle, row by row. NaN marks a pair with no value.</summary>
public sealed class ConnectivityMatrix
{
    private readonly double[] values;

    /// <summary>Wraps, without copying, the n(n − 1)/2 values of an upper triangle.</summary>
    public ConnectivityMatrix(int regions, double[] upperTriangle)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(regions, 2);
        ArgumentOutOfRangeException.ThrowIfNotEqual(upperTriangle.Length, PairsOf(regions));
        Regions = regions;
        values = upperTriangle;
    }

    /// <summary>The number of regions, n.</summary>
    public int Regions { get; }

    /// <summary>The upper triangle, row by row.</summary>
    public ReadOnlySpan<double> Values => values;

    /// <summary>The value between two different regions, in either order.</summary>
    public double this[int a, int b]
    {
        [MethodImpl(Jit.Inline)]
        get => values[a < b ? IndexOf(a, b) : IndexOf(b, a)];
    }

    /// <summary>The number of pairs, M = n(n − 1)/2.</summary>
    public static int PairsOf(int regions) => checked((int)((long)regions * (regions - 1) / 2));

    /// <summary>The matrix of the given regions in the given order. Region −1 is one that this matrix lacks.</summary>
    public ConnectivityMatrix Select(ReadOnlySpan<int> regions)
    {
        if (IsIdentity(regions))
        {
            return this;
        }

        var selected = new double[PairsOf(regions.Length)];
        int next = 0;
        for (int a = 0; a < regions.Length; a++)
        {
            for (int b = a + 1; b < regions.Length; b++)
            {
                selected[next++] = regions[a] < 0 || regions[b] < 0 ? double.NaN : this[regions[a], regions[b]];
            }
        }

        return new ConnectivityMatrix(regions.Length, selected);
    }

    [MethodImpl(Jit.Inline)]
    private int IndexOf(int row, int column) => (int)((long)row * ((2 * Regions) - row - 1) / 2) + column - row - 1;

    private bool IsIdentity(ReadOnlySpan<int> regions)
    {
        int same = 0;
        while (same < regions.Length && regions[same] == same)
        {
            same++;
        }

        return same == regions.Length && same == Regions;
    }
}
