namespace ActorCluster.Analysis;

/// <summary>A user's table, of which one column is tested. <paramref name="Path"/> names it in messages.</summary>
public sealed record PlainTable(string Path, ImmutableArray<string> Columns, ImmutableArray<TableRow> Rows);

/// <summary>A table of covariates that came after the run.</summary>
/// <param name="Match">The rows whose id is in the name of a file, a network or a subject.</param>
public sealed record LateCovariates(
    string Path, ImmutableArray<string> Columns, int IdColumn, Func<string, IReadOnlyList<TableRow>> Match);
