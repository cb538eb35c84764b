namespace ActorCluster.Analysis;

/// <summary>All that a study of structural covariance found, and all that its report shows.</summary>
public sealed record CovarianceFindings
{
    public required ModelOptions Options { get; init; }

    public required string Term { get; init; }

    /// <inheritdoc cref="CovarianceModel.Site"/>
    public string? Site { get; init; }

    public required ImmutableArray<SubjectGroup> Groups { get; init; }

    /// <summary>Each group's correlations: the upper triangle, row by row.</summary>
    public required ImmutableArray<ImmutableArray<double>> Matrices { get; init; }

    public required ImmutableArray<Region> Regions { get; init; }

    public required ImmutableArray<GroupTest> Tests { get; init; }

    public ImmutableArray<string> OtherColumns { get; init; } = [];

    public ImmutableArray<DroppedRegion> DroppedRegions { get; init; } = [];

    public ImmutableArray<ExcludedSubject> Excluded { get; init; } = [];

    public ImmutableArray<Remark> Remarks { get; init; } = [];

    public ImmutableArray<string> Warnings { get; init; } = [];

    public IEnumerable<GroupTest> In(PlaceKind kind) => Tests.Where(test => test.Place.Kind == kind);
}
