using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using ActorCluster.Networks;

namespace ActorCluster.Studies;

/// <summary>A screened study: all that is known of it but the matrices, which stay in a store under their hashes.</summary>
public sealed record Study : StudyFacts
{
    public Study()
    {
    }

    /// <summary>The study that has these facts, with the given networks.</summary>
    [SetsRequiredMembers]
    public Study(StudyFacts facts, ImmutableArray<StudyNetwork> networks)
        : base(facts) => Networks = networks;

    /// <summary>Every region as the files label it, in order. Those that are kept are the study's regions.</summary>
    [JsonPropertyOrder(3)]
    public ImmutableArray<FileRegion> FileRegions { get; init; } = [];

    [JsonPropertyOrder(8)]
    public ImmutableArray<string> CovariateNames { get; init; } = [];

    /// <summary>In input order, the excluded ones too.</summary>
    [JsonPropertyOrder(9)]
    public required ImmutableArray<StudyNetwork> Networks { get; init; }

    /// <summary>Whether any network is measured at equal noise too.</summary>
    [JsonIgnore]
    public bool HasEqualNoise => Networks.Any(network => network.NoiseSet is not null);

    /// <summary>Known only to the process that screened the files.</summary>
    [JsonIgnore]
    public RegionCensus? Census { get; init; }

    /// <summary>Likewise: for each pair of the regions, row by row, whether <c>--consensus</c> kept it.</summary>
    [JsonIgnore]
    public ImmutableArray<bool>? ConsensusPairs { get; init; }

    /// <summary>What those pairs were chosen by, unless a protocol gave them. Known only to the same process.</summary>
    [JsonIgnore]
    public EdgeCounts? EdgeCounts { get; init; }
}

/// <summary>What the missing-data rule counted.</summary>
/// <param name="Networks">The networks that could be read and have any region.</param>
/// <param name="Missing">For each of <see cref="Study.FileRegions"/>, how many of them miss it.</param>
/// <param name="FromEdgeLists">Whether all are edge lists, whose regions are the labels that they use.</param>
public sealed record RegionCensus(int Networks, ImmutableArray<int> Missing, bool FromEdgeLists);

/// <summary>For each pair of a study's regions, row by row, in how many of so many networks it is an edge.</summary>
public sealed record EdgeCounts(int Networks, ImmutableArray<int> Counts);

public sealed record Region(string Name, Position? Position = null)
{
    /// <summary>Its functional system. Either every region of a study has one, or none has.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? System { get; init; }
}

public sealed record FileRegion(string Label, bool Kept);

public sealed record Position(double X, double Y, double Z);

public sealed record DroppedRegion(string Name, string Reason);

/// <summary>A cost domain as it was asked for, and the levels that it came to.</summary>
public sealed record Domain(CostDomain Costs, LevelRange Levels);

public sealed record StudyNetwork
{
    public required string Name { get; init; }

    public required string File { get; init; }

    /// <summary>SHA-256 of the file. Null if it could not be opened.</summary>
    public string? FileHash { get; init; }

    /// <summary>Why the network is left out. Null if it is measured.</summary>
    public string? Exclusion { get; init; }

    /// <summary>The stored matrix, with all of the file's regions. Null if it could not be read.</summary>
    public string? MatrixHash { get; init; }

    /// <summary>Its stored time series, with all of the file's regions. Known only to the process that screened them.</summary>
    [JsonIgnore]
    public string? SeriesHash { get; init; }

    /// <summary>An index into <see cref="StudyFacts.RegionOrders"/>.</summary>
    public int RegionOrder { get; init; }

    public int? Timepoints { get; init; }

    /// <summary>The scan's index of noise, at the length of its set. Null unless it is measured at equal noise.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Noise { get; init; }

    /// <summary>The length and the index that it was brought to. It is equal only to the scans that share them.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? NoiseSet { get; init; }

    /// <summary>Its stored matrices at equal noise, on the study's regions, for a job. None if it stays as it is.</summary>
    public ImmutableArray<string> NoisyMatrices { get; init; } = [];

    /// <summary>What the file was taken for, in words. Null if it could not be read.</summary>
    public string? Reading { get; init; }

    /// <summary>Which row of the participants table it got, and why, for <c>check</c>. It is not stored.</summary>
    [JsonIgnore]
    public string? Participant { get; init; }

    /// <summary>On the study's regions. Null if the network is excluded.</summary>
    public NetworkProfile? Profile { get; init; }

    /// <summary>One cell for each of <see cref="Study.CovariateNames"/>, empty where missing.</summary>
    public ImmutableArray<string> Covariates { get; init; } = [];
}
