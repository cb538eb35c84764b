using System.Runtime.CompilerServices;
using ActorCluster.Networks;

namespace ActorCluster.Formats;

/// <summary>Time series to networks: keep a band, skip what was censored, join each condition's blocks, correlate.</summary>
/// <param name="events">The scan's task blocks, if it has any.</param>
/// <param name="outliers">The volumes that its pipeline censored, if that is known.</param>
internal sealed class SeriesNetworks(InputOptions options, TaskEvents? events, OutlierVolumes? outliers, Triangles triangles)
{
    /// <summary>With fewer independent values, a correlation's standard error is about 0.2 or more.</summary>
    private const int FewValues = 30;

    private const int FewestTimepoints = 3;

    private readonly BandFilter? filter = FilterOf(options);

    /// <summary>What needs time series, in words. Null if a matrix will do.</summary>
    public string? NeededBy => events is not null ? "events need"
        : filter is not null ? "--band needs"
        : options.Connectivity == Connectivity.Partial ? "--connectivity partial needs"
        : null;

    /// <summary>A protocol's sites filter alike, and so do the sites of one that an earlier release wrote.</summary>
    public static BandFilter? FilterOf(InputOptions options)
    {
        var filter = options is { Band: { } band, Tr: { } tr } ? new BandFilter(band.Low, band.High, tr) : null;
        return filter is null ? null : options.Frame switch
        {
            { FourierBand: true } => filter with { WaveletScale = null },
            { FourierBand: null } => filter with { WaveletScale = Modwt.ScaleFor(filter.Low, filter.High, filter.Tr) },
            _ => filter,
        };
    }

    /// <inheritdoc cref="SharedFacts.FourierBand"/>
    public static bool? IsFourier(InputOptions options) =>
        options.Band is null || options.Frame is { FourierBand: null } ? null : FilterOf(options) is { WaveletScale: null };

    /// <param name="grid">Its rows are time.</param>
    public IEnumerable<NetworkSlot> Of(Grid grid)
    {
        InputLimits.CheckRegions(grid.Columns);
        int[] timeOfRow = grid.Times ?? [.. Enumerable.Range(0, grid.Rows)];
        timeOfRow = outliers?.Place(timeOfRow) ?? timeOfRow;
        int[] rows = [.. Enumerable.Range(0, grid.Rows)
            .Where(row => !IsEmpty(grid, row) && outliers?.Marks(timeOfRow[row]) != true)];
        if (rows.Length < FewestTimepoints)
        {
            throw new BadFileException(
                $"as time series it has {Wording.Count(rows.Length, "time point")}, and needs at least {FewestTimepoints}. "
                + "Check --layout.");
        }

        int[] times = Array.ConvertAll(rows, row => timeOfRow[row]);
        int recorded = outliers?.Length ?? timeOfRow[^1] + 1;
        using var series = new Scratch(rows.Length * grid.Columns);
        Gather(grid, rows, series.Values);
        if (filter is not null)
        {
            grid = grid.Warn(CheckLength(filter, times[^1] - times[0] + 1));
            Filter(filter, series.Values.AsSpan(0, rows.Length * grid.Columns), times);
        }

        if (events is null)
        {
            yield return new NetworkSlot(grid.Part, () => Network(series.Values, rows.Length, "time series"));
            yield break;
        }

        decimal tr = (decimal)options.Tr!.Value, delay = (decimal)options.Delay;
        grid = grid.Warn(events.Warning).Warn(events.CheckEnd(recorded * tr));
        foreach (string condition in events.Conditions)
        {
            yield return new NetworkSlot(
                Wording.Join(grid.Part, condition), () => Blocks(events.Within(condition, times, tr, delay)), condition);
        }

        RawNetwork Blocks(int[] chosen)
        {
            if (chosen.Length < FewestTimepoints)
            {
                throw new BadFileException(
                    $"its blocks hold {Wording.Count(chosen.Length, "time point")}, and need at least {FewestTimepoints}. "
                    + "Check the events' durations, --tr and --delay.");
            }

            double[] joined = [.. Enumerable.Range(0, grid.Columns)
                .SelectMany(region => chosen.Select(point => series.Values[(region * rows.Length) + point]))];
            return Network(joined, chosen.Length, "blocks of time series");
        }

        RawNetwork Network(double[] values, int length, string how)
        {
            var used = values.AsMemory(0, length * grid.Columns);
            var matrix = Correlations.Of(used.Span, grid.Columns, options.Connectivity, triangles.For(grid.Columns));
            return new RawNetwork(matrix, Layout.Timeseries, rows.Length < recorded ? $"{how} (censored points skipped)" : how)
            {
                Names = grid.ColumnNames,
                Series = used,
                Timepoints = length,
                WasCensored = rows.Length < recorded,
                TimeAxis = grid.TimeAxis,
                Warnings = grid.Warn(WarnIfShort(length)).Warnings,
            };
        }
    }

    private static bool IsEmpty(Grid grid, int row) => double.IsNaN(grid[row, 0]) && grid.Row(row).All(double.IsNaN);

    /// <summary>Refuses a series that holds nothing of the band, and returns the warning for one that holds little.</summary>
    private static string? CheckLength(BandFilter filter, int length)
    {
        if (!filter.Suits(length))
        {
            throw new BadFileException(
                $"its {Wording.Count(length, "time point")} hold no frequency of the band. Choose a higher or wider --band.");
        }

        return filter.WaveletScale is { } scale && length < Modwt.FilterWidth(scale)
            ? $"The series is too short for wavelet scale {scale}, whose filter spans {Modwt.FilterWidth(scale)} time points: "
                + "every coefficient mixes its two ends. Choose a higher --band."
            : null;
    }

    /// <summary>Cutting censored points out would shift every frequency, so straight lines bridge them meanwhile.</summary>
    private static void Filter(BandFilter filter, Span<double> series, int[] times)
    {
        int length = times[^1] - times[0] + 1, regions = series.Length / times.Length;
        InputLimits.CheckTableValues((long)length * regions);
        using var room = new Scratch(length * regions);
        var bridged = room.Values.AsSpan(0, length * regions);
        for (int region = 0; region < regions; region++)
        {
            Bridge(series.Slice(region * times.Length, times.Length), times, bridged.Slice(region * length, length));
        }

        filter.Apply(bridged, length);
        for (int at = 0; at < series.Length; at++)
        {
            var (region, point) = Math.DivRem(at, times.Length);
            series[at] = bridged[(region * length) + times[point] - times[0]];
        }
    }

    private static void Bridge(ReadOnlySpan<double> known, int[] times, Span<double> bridged)
    {
        for (int point = 0; point < known.Length; point++)
        {
            int at = times[point] - times[0], gap = point + 1 < known.Length ? times[point + 1] - times[point] : 1;
            bridged[at] = known[point];
            for (int step = 1; step < gap; step++)
            {
                bridged[at + step] = known[point] + ((known[point + 1] - known[point]) * step / gap);
            }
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

    private string? WarnIfShort(int length) => (filter?.IndependentValues(length) ?? length) >= FewValues ? null
        : filter is null ? $"The series is very short: with under {FewValues} time points, its correlations are mostly noise."
        : $"The network rests on few independent values: in this band, its time points hold under {FewValues}.";
}
