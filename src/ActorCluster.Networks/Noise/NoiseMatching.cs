namespace ActorCluster.Networks;

/// <summary>
/// Makes a site's scans equally long and equally noisy. Noise shuffles ranks, so a shorter or noisier scan looks more random at
/// every cost. Noise cannot be taken out of a scan, so the better scans are brought down to the worse ones.
/// </summary>
internal static class NoiseMatching
{
    /// <summary>A scan that is far longer than the others is sampled, so that its work stays bounded.</summary>
    public const int MostWindows = 32;

    /// <summary>One scan in this many may be shorter, or noisier, than the others are made.</summary>
    private const int Outliers = 20;

    /// <summary>The length that 95% of the scans reach.</summary>
    public static int CommonLength(IReadOnlyCollection<int> lengths) => lengths.Order().ElementAt(lengths.Count / Outliers);

    /// <summary>The index that 95% of the scans stay within. NaN if no scan has one.</summary>
    public static double Target(IEnumerable<double> indices)
    {
        var known = indices.Where(double.IsFinite).OrderDescending().ToList();
        return known.Count == 0 ? double.NaN : known[known.Count / Outliers];
    }

    /// <summary>A scan's index of noise, as the mean over its windows.</summary>
    /// <param name="series">One region after another.</param>
    /// <param name="regions">How many there are.</param>
    /// <param name="length">The length of a window.</param>
    public static double Index(double[] series, int regions, int length) =>
        Windows(series, regions, length).Average(window => window.Index);

    /// <summary>Two matrices for each window, at the target index: one with noise added, and one with it subtracted.</summary>
    public static IEnumerable<ConnectivityMatrix> Matrices(
        double[] series, int regions, int length, double target, long seed, Connectivity connectivity) =>
        from window in Windows(series, regions, length)
        from noisy in window.WithIndex(target, seed)
        select Correlations.Of(noisy, regions, connectivity);

    /// <summary>The first time points of as few evenly spaced windows as cover a scan, or nearly cover it.</summary>
    public static int[] Starts(int timepoints, int length)
    {
        int spare = Math.Max(0, timepoints - length);
        int count = Math.Min((timepoints + length - 1) / length, MostWindows);
        return 10L * spare <= length
            ? [spare / 2]
            : [.. Enumerable.Range(0, count).Select(window => (int)((long)spare * window / (count - 1)))];
    }

    // A region that is flat throughout a window has no correlations there. It has some in the whole scan.
    private static IEnumerable<ScanWindow> Windows(double[] series, int regions, int length)
    {
        int timepoints = series.Length / regions;
        bool isAnyUsed = false;
        foreach (int start in Starts(timepoints, length))
        {
            if (ScanWindow.Cut(series, regions, start, Math.Min(length, timepoints)) is { } window)
            {
                isAnyUsed = true;
                yield return window;
            }
        }

        if (!isAnyUsed)
        {
            yield return ScanWindow.Cut(series, regions, 0, timepoints)
                ?? throw new ArgumentException("A region's series is constant or has a gap.", nameof(series));
        }
    }
}
