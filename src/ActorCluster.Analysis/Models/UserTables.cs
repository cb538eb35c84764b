namespace ActorCluster.Analysis;

/// <summary>A user's table, of which one column is tested. <paramref name="Path"/> names it in messages.</summary>
public sealed record PlainTable(string Path, ImmutableArray<string> Columns, ImmutableArray<TableRow> Rows);

/// <summary>A table of covariates that came after the run.</summary>
/// <param name="Join">For each of all the networks or rows, in order, the table's rows that its id could mean.</param>
public sealed record LateCovariates(
    string Path, ImmutableArray<string> Columns, int IdColumn,
    Func<IReadOnlyList<RowIdentity>, IReadOnlyList<TableRow>[]> Join);
