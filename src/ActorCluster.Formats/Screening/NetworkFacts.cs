using System.Runtime.CompilerServices;
using ActorCluster.Networks;

namespace ActorCluster.Formats;

/// <summary>All that screening needs to know of a network, so that its matrix can leave memory.</summary>
internal sealed record NetworkFacts
{
    /// <inheritdoc cref="NetworkSlot.Part"/>
    public string Part { get; init; } = "";

    /// <inheritdoc cref="NetworkIdentity.Label"/>
    public string Label { get; init; } = "";

    public string? Condition { get; init; }

    /// <summary>Why it could not be read. If there is one, nothing below is known.</summary>
    public BadFileException? Fault { get; init; }

    public string MatrixHash { get; init; } = "";

    /// <inheritdoc cref="StudyNetwork.SeriesHash"/>
    public string? SeriesHash { get; init; }

    /// <inheritdoc cref="Grid.Indices"/>
    public AxisIndex[] Indices { get; init; } = [];

    public Layout Layout { get; init; }

    /// <summary>The format and the layout, in words.</summary>
    public string Reading { get; init; } = "";

    public int Regions { get; init; }

    /// <summary>Empty rows and columns after the matrix, which may be more regions with no values.</summary>
    public int SpareRegions { get; init; }

    /// <summary>Null if the file does not name its regions. Networks with the same names share one array.</summary>
    public string[]? Names { get; init; }

    public int? Timepoints { get; init; }

    public bool WasCensored { get; init; }

    /// <inheritdoc cref="Grid.TimeAxis"/>
    public TimeAxis? TimeAxis { get; init; }

    /// <summary>Regions whose every value is NaN.</summary>
    public int[] Empty { get; init; } = [];

    /// <summary>The other regions that have no value but zero.</summary>
    public int[] Zero { get; init; } = [];

    public bool UnitDiagonal { get; init; }

    public bool InfiniteDiagonal { get; init; }

    /// <inheritdoc cref="Grid.HoldsFisherZ"/>
    public bool IsFisherZ { get; init; }

    /// <inheritdoc cref="RawNetwork.Triangle"/>
    public (TriangleOrder Order, bool Sure)? Triangle { get; init; }

    public bool SaysFisherZ => IsFisherZ || InfiniteDiagonal;

    public Tally Tally { get; init; }

    /// <summary>The kind that it looks like, if it has negative values and looks like a covariance or precision matrix.</summary>
    public WeightKind? CovarianceKind { get; init; }

    /// <summary>Counted only where the values would be guessed to be strengths, and none is absent.</summary>
    public ClosedTriangles? Triangles { get; init; }

    public Extreme Least { get; init; } = Extreme.None;

    public Extreme Most { get; init; } = Extreme.None;

    public ImmutableArray<string> Warnings { get; init; } = [];

    /// <summary>The weighting that the network would have if it were alone.</summary>
    public Weighting Guess { get; init; }

    /// <summary>Under <see cref="Guess"/>, on the regions that it does not miss. Most studies need no other.</summary>
    public EdgeCensus Census { get; init; } = new(0, 0, 0);

    /// <exception cref="BadFileException">A NaN lies outside the rows of missing regions.</exception>
    public static NetworkFacts Of(RawNetwork network)
    {
        int regions = network.Matrix.Regions;
        var (gaps, filled) = (new int[regions], new bool[regions]);
        var (least, most) = Survey(network.Matrix, gaps, filled);
        int[] empty = [.. Enumerable.Range(0, regions).Where(region => gaps[region] == regions - 1)];
        if (Array.FindIndex(gaps, count => count > empty.Length && count < regions - 1) is >= 0 and var a)
        {
            int b = Enumerable.Range(0, regions)
                .First(other => other != a && gaps[other] < regions - 1 && double.IsNaN(network.Matrix[a, other]));
            throw new BadFileException(
                "a lone NaN or empty cell. Only a whole row and column may be NaN, for a missing region; "
                    + "write 0 for an absent edge.", Place(a, b));
        }

        var diagonal = network.Diagonal.Where((value, region) => filled[region] || value == 1).ToList();
        int[] zero = [.. Enumerable.Range(0, regions).Where(region => !filled[region] && gaps[region] < regions - 1)];
        return new NetworkFacts
        {
            Layout = network.Layout,
            Regions = regions,
            SpareRegions = network.SpareRegions,
            Timepoints = network.Timepoints,
            WasCensored = network.WasCensored,
            TimeAxis = network.TimeAxis,
            Empty = empty,
            Zero = zero,
            Triangle = network.Triangle,
            IsFisherZ = network.IsFisherZ,
            Tally = Tally.Of(network.Matrix, regions - empty.Length - zero.Length),
            UnitDiagonal = diagonal.Count > 0 && diagonal.TrueForAll(value => Math.Abs(value - 1) <= WeightChoice.Rounding),
            InfiniteDiagonal = diagonal.Exists(double.IsInfinity),
            CovarianceKind = network.Matrix[least.A, least.B] < 0 ? Covariances.KindOf(network) : null,
            Least = At(least),
            Most = At(most),
            Warnings = network.Warnings,
        };

        string Place(int a, int b) => network.PlaceOf?.Invoke(a, b) ?? $"regions {a + 1} and {b + 1}";

        // Only a value that some kind of weights forbids will be shown to the user.
        Extreme At((int A, int B) pair) =>
            network.Matrix[pair.A, pair.B] is var value && value is < 0 or > 1 ? new(value, Place(pair.A, pair.B))
                : Extreme.None;
    }

    /// <summary>A value that lies further than this from zero, if it has one.</summary>
    public Extreme? Beyond(double size) => Most.Value > size ? Most : Least.Value < -size ? Least : null;

    /// <summary>The regions that are missing under a kind of weights, in order.</summary>
    public int[] Missing(WeightKind kind) =>
        Zero.Length > 0 && WeightChoice.IsCorrelation(kind) && Layout != Layout.Timeseries
            ? [.. Empty.Concat(Zero).Order()]
            : Empty;

    /// <summary>Counts each region's NaNs, marks those with a value other than zero, and finds the extreme pairs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ((int A, int B) Least, (int A, int B) Most) Survey(ConnectivityMatrix matrix, int[] gaps, bool[] filled)
    {
        var values = matrix.Values;
        var (least, most, leastAt, mostAt) = (double.PositiveInfinity, double.NegativeInfinity, (0, 1), (0, 1));
        for (int a = 0, next = 0; a < matrix.Regions; a++)
        {
            for (int b = a + 1; b < matrix.Regions; b++)
            {
                double value = values[next++];
                if (double.IsNaN(value))
                {
                    gaps[a]++;
                    gaps[b]++;
                    continue;
                }

                filled[a] |= value != 0;
                filled[b] |= value != 0;
                if (value < least)
                {
                    (least, leastAt) = (value, (a, b));
                }

                if (value > most)
                {
                    (most, mostAt) = (value, (a, b));
                }
            }
        }

        return (leastAt, mostAt);
    }
}

/// <summary>A network's least or greatest value, if that lies outside 0 to 1, and its place in the file.</summary>
internal readonly record struct Extreme(double Value, string Place)
{
    public static Extreme None => new(0, "");
}
