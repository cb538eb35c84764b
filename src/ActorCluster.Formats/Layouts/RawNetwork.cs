using ActorCluster.Networks;

namespace ActorCluster.Formats;

/// <summary>One network as its file gives it, before the study is known. It is valid until the next is read.</summary>
/// <param name="How">What the table was taken for, in words.</param>
internal sealed record RawNetwork(ConnectivityMatrix Matrix, Layout Layout, string How)
{
    public string[]? Names { get; init; }

    /// <summary>It is no part of the network, but hints at the kind of weights.</summary>
    public double[] Diagonal { get; init; } = [];

    /// <summary>The order that its triangle was read in, and whether the option or the values left no doubt of it.</summary>
    public (TriangleOrder Order, bool Sure)? Triangle { get; init; }

    /// <inheritdoc cref="Grid.HoldsFisherZ"/>
    public bool IsFisherZ { get; init; }

    /// <inheritdoc cref="NetworkFacts.SpareRegions"/>
    public int SpareRegions { get; init; }

    public int? Timepoints { get; init; }

    public bool WasCensored { get; init; }

    /// <summary>The series that were correlated, one region after another. Empty for a matrix.</summary>
    public ReadOnlyMemory<double> Series { get; init; }

    /// <inheritdoc cref="Grid.TimeAxis"/>
    public TimeAxis? TimeAxis { get; init; }

    public ImmutableArray<string> Warnings { get; init; } = [];

    /// <summary>Where the file holds the value between two regions.</summary>
    public Func<int, int, string>? PlaceOf { get; init; }
}

/// <summary>One thread's room for an upper triangle, which networks of one size take in turn.</summary>
internal sealed class Triangles
{
    private double[] last = [];

    public double[] For(int regions)
    {
        InputLimits.CheckRegions(regions);
        int pairs = regions >= 2 ? ConnectivityMatrix.PairsOf(regions)
            : throw new BadFileException("it has fewer than two regions. Check the file's separator, and --layout.");
        return last = last.Length == pairs ? last : GC.AllocateUninitializedArray<double>(pairs);
    }
}
