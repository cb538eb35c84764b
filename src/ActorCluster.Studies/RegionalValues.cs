namespace ActorCluster.Studies;

/// <summary>One value for each subject and region, such as cortical thickness, with the tables' other columns.</summary>
/// <param name="Values">For each region, a value for each of <paramref name="Subjects"/>. None is missing.</param>
/// <param name="Columns">The heading of the ids, and then of each column that is no region.</param>
/// <param name="Subjects">Their cells in those columns.</param>
public sealed record RegionalValues(
    ImmutableArray<string> Regions,
    ImmutableArray<double[]> Values,
    ImmutableArray<string> Columns,
    ImmutableArray<TableRow> Subjects)
{
    public ImmutableArray<DroppedRegion> DroppedRegions { get; init; } = [];

    public ImmutableArray<ExcludedSubject> Excluded { get; init; } = [];
}

public sealed record ExcludedSubject(string Id, string Reason);
