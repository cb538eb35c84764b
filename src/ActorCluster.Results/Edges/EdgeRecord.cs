namespace ActorCluster.Results;

/// <summary>The content of edges.json: all that edges.csv and mean_edges.csv do not say.</summary>
public sealed record EdgeRecord
{
    /// <summary>The false discovery rate under which an edge belongs to a network.</summary>
    public const double Rate = 0.05;

    internal const int CurrentFormat = 1;

    /// <summary>The version of this file's layout and of the tables beside it.</summary>
    public required int Format { get; init; }

    /// <summary>The words that followed <c>costint</c>.</summary>
    public required ImmutableArray<string> Command { get; init; }

    /// <summary>The networks are no real scans, which the report must say.</summary>
    public required bool Simulated { get; init; }

    public required string Model { get; init; }

    /// <summary>The term of interest.</summary>
    public required string Term { get; init; }

    public required ImmutableArray<string> Where { get; init; }

    public required ImmutableArray<string> Na { get; init; }

    public required decimal MinPresence { get; init; }

    /// <summary>What an edge's value is, in words for a header, such as "Fisher z".</summary>
    public required string Scale { get; init; }

    /// <summary>The networks that the model was fitted to.</summary>
    public required int Networks { get; init; }

    /// <summary>The edges that have a test.</summary>
    public required int EdgesTested { get; init; }

    /// <summary>One for each fixed term: the rows of edges.csv whose q is under <see cref="Rate"/>.</summary>
    public required ImmutableArray<EdgeNetwork> Differential { get; init; }

    /// <summary>One for each level of the term of interest: the rows of mean_edges.csv.</summary>
    public required ImmutableArray<EdgeNetwork> Mean { get; init; }

    /// <summary>The BrainNet file of the regions. Null unless all have coordinates.</summary>
    public required string? NodeFile { get; init; }

    public required ImmutableArray<string> Decisions { get; init; }

    /// <summary>Those about the study, then those about the model.</summary>
    public required ImmutableArray<string> Warnings { get; init; }

    public required ImmutableArray<ExcludedNetwork> Excluded { get; init; }

    public required ImmutableArray<DroppedRegion> DroppedRegions { get; init; }

    public required ImmutableArray<Region> Regions { get; init; }

    /// <summary>The SHA-256 of each table, by its name. Null in release 1's folders.</summary>
    public IReadOnlyDictionary<string, string>? Tables { get; init; }
}

/// <summary>One statistical parametric network.</summary>
/// <param name="Name">Its term, or its level.</param>
/// <param name="Networks">The networks that it rests on.</param>
/// <param name="Edges">The edges that it keeps.</param>
/// <param name="File">Its BrainNet file, relative to the folder.</param>
public sealed record EdgeNetwork(string Name, int Networks, int Edges, string File);

public sealed record ExcludedNetwork(string Name, string Reason);

/// <summary>An edge that a network keeps, between two of the record's regions, with its F or z.</summary>
/// <param name="Network">The network's term or level.</param>
public sealed record EdgeRow(string Network, int A, int B, double Statistic, double Q);

/// <summary>An edge analysis, as a command has just written it or as a folder holds it. The edges stream.</summary>
public sealed record EdgeResults(EdgeRecord Record, IEnumerable<EdgeRow> Differential, IEnumerable<EdgeRow> Mean);
