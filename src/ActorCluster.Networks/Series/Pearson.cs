using System.Numerics;
using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>
/// Pearson correlations in two passes: centre each series, then sum products. Vectors run across regions, never along time,
/// so each sum adds its terms in time order, unfused, and has the same bits at any vector width.
/// </summary>
internal static class Pearson
{
    private const int RowsAtOnce = 4;

    private static int PanelWidth => 2 * Vector<double>.Count;

    /// <summary>Fills an upper triangle. A series that is constant or has a gap gets NaN.</summary>
    [MethodImpl(Jit.Hot)]
    public static unsafe void Correlate(ReadOnlySpan<double> series, int regions, Span<double> triangle)
    {
        // Regions are laid side by side in panels of two vectors, so that a panel is read straight through.
        int length = series.Length / regions;
        int width = PanelWidth, panelLength = width * length, panels = (regions + width - 1) / width;
        using var memory = new Workspace();
        var packed = new Span<double>(memory.Take<double>(panels * panelLength), panels * panelLength);
        var squares = new double[regions];
        packed[^panelLength..].Clear();
        for (int region = 0; region < regions; region++)
        {
            var lane = packed[((region / width * panelLength) + (region % width))..];
            squares[region] = Centre(series.Slice(region * length, length), lane);
        }

        Span<double> sums = stackalloc double[RowsAtOnce * width];
        for (int panel = 0; panel < panels; panel++)
        {
            int end = Math.Min(regions, (panel + 1) * width);
            for (int first = 0; first < end - 1; first += RowsAtOnce)
            {
                Multiply(packed[((first / width * panelLength) + (first % width))..],
                    packed.Slice(panel * panelLength, panelLength), sums);
                for (int a = first; a < Math.Min(first + RowsAtOnce, end); a++)
                {
                    int rowStart = (a * ((2 * regions) - a - 1) / 2) - a - 1;
                    for (int b = Math.Max(a + 1, panel * width); b < end; b++)
                    {
                        double r = sums[((a - first) * width) + b - (panel * width)] / Math.Sqrt(squares[a] * squares[b]);
                        triangle[rowStart + b] = r > 1 ? 1 : r < -1 ? -1 : r;
                    }
                }
            }
        }
    }

    /// <summary>Writes a series minus its mean into its lane of a panel, and returns its sum of squares.</summary>
    [MethodImpl(Jit.Hot)]
    private static double Centre(ReadOnlySpan<double> series, Span<double> lane)
    {
        double sum = 0, spread = 0, squares = 0;
        foreach (double value in series)
        {
            double distance = Math.Abs(value - series[0]);
            sum += value;
            spread = distance > spread ? distance : spread;
        }

        // A power of two changes no digit, and keeps the products of tiny or huge units in range.
        double mean = sum / series.Length, scale = spread > 0 ? Math.ScaleB(1, -Math.ILogB(spread)) : double.NaN;
        for (int i = 0; i < series.Length; i++)
        {
            double centred = lane[i * PanelWidth] = (series[i] - mean) * scale;
            squares += centred * centred;
        }

        return squares;
    }

    [MethodImpl(Jit.Hot)]
    private static void Multiply(ReadOnlySpan<double> rows, ReadOnlySpan<double> panel, Span<double> sums)
    {
        int half = Vector<double>.Count;
        Vector<double> a0 = default, a1 = default, b0 = default, b1 = default, c0 = default, c1 = default, d0 = default,
            d1 = default;
        for (int at = 0; at < panel.Length; at += PanelWidth)
        {
            var lanes = panel.Slice(at, PanelWidth);
            var four = rows.Slice(at, RowsAtOnce);
            Vector<double> left = new(lanes), right = new(lanes[half..]);
            a0 += left * four[0];
            a1 += right * four[0];
            b0 += left * four[1];
            b1 += right * four[1];
            c0 += left * four[2];
            c1 += right * four[2];
            d0 += left * four[3];
            d1 += right * four[3];
        }

        ReadOnlySpan<Vector<double>> all = [a0, a1, b0, b1, c0, c1, d0, d1];
        for (int i = 0; i < all.Length; i++)
        {
            all[i].CopyTo(sums[(i * half)..]);
        }
    }
}
