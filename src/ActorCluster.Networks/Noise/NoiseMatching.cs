namespace ActorCluster.Networks;

/// <summary>
/// Gives a site's scans equal length, noise and global signal. Noise shuffles ranks, so a shorter or noisier scan looks more
/// random at every cost. It cannot be taken out of a scan, so the better scans are brought down to the worse ones.
/// </summary>
internal static class NoiseMatching
{
    /// <summary>A scan that is far longer than the others is sampled, so that its work stays bounded.</summary>
    public const int MostWindows = 32;

    /// <summary>One scan in this many may be shorter, or noisier, than the others are made.</summary>
    private const int Outliers = 20;

    /// <summary>The length that 95% of the scans reach.</summary>
    public static int CommonLength(IReadOnlyCollection<int> lengths) => lengths.Order().ElementAt(lengths.Count / Outliers);

    /// <summary>A scan's noise, as the mean over its windows.</summary>
    /// <param name="series">One region after another.</param>
    /// <param name="regions">How many there are.</param>
    /// <param name="length">The length of a window.</param>
    public static NoiseLevel LevelOf(double[] series, int regions, int length)
    {
        var levels = Windows(series, regions, length).Select(window => window.Level).ToList();
        return new NoiseLevel(
            levels.Average(level => level.Index),
            levels.Average(level => level.MeanCorrelation),
            levels.Average(level => level.PeakCorrelation));
    }

    /// <summary>The index that 95% of the scans stay within, and likewise their mean correlation once they have it.</summary>
    public static NoiseTarget Target(int length, IReadOnlyCollection<NoiseLevel> scans)
    {
        double index = NearlyLargest(scans.Select(scan => scan.Index));
        return new NoiseTarget(length, index, NearlyLargest(scans.Select(scan => scan.MeanCorrelationAt(index))));
    }

    /// <summary>Two matrices for each window: see <see cref="ScanWindow.BroughtTo"/>. None if the scan stays as it is.</summary>
    public static IEnumerable<ConnectivityMatrix> Matrices(
        double[] series, int regions, NoiseTarget target, long seed, Connectivity connectivity) =>
        from window in Windows(series, regions, target.Length)
        where window.Series.Length < series.Length || window.FallsShortOf(target)
        from noisy in window.BroughtTo(target, seed)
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

    private static double NearlyLargest(IEnumerable<double> values)
    {
        var known = values.Where(double.IsFinite).OrderDescending().ToList();
        return known.Count == 0 ? double.NaN : known[known.Count / Outliers];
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
