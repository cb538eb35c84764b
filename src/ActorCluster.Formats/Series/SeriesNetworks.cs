using System.Runtime.CompilerServices;
using ActorCluster.Networks;

namespace ActorCluster.Formats;

/// <summary>
/// Time series to networks: skip what was censored, filter by wavelets, join each condition's blocks, correlate.
/// </summary>
internal static class SeriesNetworks
{
    /// <summary>With fewer independent values, a correlation's standard error is about 0.2 or more.</summary>
    private const int FewValues = 30;

    public static int ScaleOf(InputOptions options) =>
        options is { Band: { } band, Tr: { } tr } ? Modwt.ScaleFor(band.Low, band.High, tr) : 0;

    /// <param name="grid">Its rows are time.</param>
    public static IEnumerable<NetworkSlot> Of(Grid grid, InputOptions options, TaskEvents? events, Triangles triangles)
    {
        InputLimits.CheckRegions(grid.Columns);
        int[] kept = [.. Enumerable.Range(0, grid.Rows)
            .Where(row => !double.IsNaN(grid[row, 0]) || !grid.Row(row).All(double.IsNaN))];
        int scale = ScaleOf(options), needed = Math.Max(3, 1 << scale);
        if (kept.Length < needed)
        {
            throw new BadFileException(
                $"as time series it has {Wording.Count(kept.Length, "time point")}, and needs at least {needed}. "
                + (scale > 1 ? "Choose a higher --band." : "Check --layout."));
        }

        using var series = new Scratch(kept.Length * grid.Columns);
        Gather(grid, kept, series.Values);
        int[] times = grid.Times is { } places ? Array.ConvertAll(kept, row => places[row]) : kept;
        bool censored = kept.Length < grid.Rows || times[^1] - times[0] >= kept.Length;
        if (scale > 0)
        {
            for (int region = 0; region < grid.Columns; region++)
            {
                var one = series.Values.AsSpan(region * kept.Length, kept.Length);
                Modwt.Coefficients(one, scale, one);
            }

            grid = grid
                .Warn(kept.Length >= Modwt.FilterWidth(scale) ? null
                    : $"The series is too short for wavelet scale {scale}, whose filter "
                    + $"spans {Modwt.FilterWidth(scale)} time points: every coefficient mixes its two ends. "
                    + "Choose a higher --band.")
                .Warn(times[^1] - times[0] < kept.Length ? null
                    : "Censored time points were cut out before the wavelet step, which blurs its band. "
                        + "Give interpolated series.");
        }

        if (events is null)
        {
            yield return new NetworkSlot(grid.Part, () => Network([.. Enumerable.Range(0, kept.Length)], "time series"));
            yield break;
        }

        decimal tr = (decimal)options.Tr!.Value, delay = (decimal)options.Delay;
        grid = grid.Warn(events.Warning).Warn(events.LastOnset < Math.Max(times[^1] + 1, grid.Rows) * tr ? null
            : "Some events start after the series ends. Check --tr, and that onsets are in seconds.");
        foreach (string condition in events.Conditions)
        {
            yield return new NetworkSlot(
                Wording.Join(grid.Part, condition),
                () => Network(events.Within(condition, times, tr, delay), "blocks of time series"), condition);
        }

        RawNetwork Network(int[] chosen, string how)
        {
            if (chosen.Length < 3)
            {
                throw new BadFileException($"its blocks hold {Wording.Count(chosen.Length, "time point")}, and need at least 3. "
                    + "Check the events' durations, --tr and --delay.");
            }

            var values = triangles.For(grid.Columns);
            Pearson.Correlate(series.Values, grid.Columns, kept.Length, chosen, values);
            string? few = chosen.Length >> scale >= FewValues ? null
                : scale == 0 ? $"The series is very short: with under {FewValues} time points, its correlations are "
                    + "mostly noise."
                : $"The network rests on few independent values: under {FewValues}, since scale {scale} holds about one in "
                    + $"{1 << scale} time points.";
            return new RawNetwork(new ConnectivityMatrix(grid.Columns, values), Layout.Timeseries,
                censored ? $"{how} (censored points skipped)" : how)
            {
                Names = grid.ColumnNames,
                Timepoints = chosen.Length,
                Warnings = grid.Warn(few).Warnings,
            };
        }
    }

    /// <summary>Lays out one region after another. A region with a gap anywhere is NaN throughout.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Gather(Grid grid, int[] rows, Span<double> series)
    {
        for (int region = 0; region < grid.Columns; region++)
        {
            var one = series.Slice(region * rows.Length, rows.Length);
            bool gap = false;
            for (int time = 0; time < rows.Length; time++)
            {
                double value = one[time] = grid[rows[time], region];
                gap |= double.IsNaN(value);
                if (double.IsInfinity(value))
                {
                    throw new BadFileException("a time series holds Inf. Correct it, or write NaN for no value.",
                        grid.PlaceOf(rows[time], region));
                }
            }

            if (gap)
            {
                one.Fill(double.NaN);
            }
        }
    }
}
