namespace ActorCluster.Results;

/// <summary>The name and the fixed columns of one table that costint writes.</summary>
/// <param name="Columns">Those that the table has had in every release. A file that starts with them is ours.</param>
public sealed record ResultTable(string Name, ImmutableArray<string> Columns) : OwnFile(Name)
{
    /// <summary>The columns that follow, which an older file or a run with other options may lack.</summary>
    public ImmutableArray<string> Added { get; init; } = [];

    /// <summary>Its name in a record, where an extension would look like the path that no export may hold.</summary>
    public string Stem => Path.GetFileNameWithoutExtension(Name);

    public ImmutableArray<string> AllColumns => [.. Columns, .. Added];

    /// <param name="name">Without its extension.</param>
    /// <param name="columns">With commas between them, as are <paramref name="added"/>.</param>
    public static ResultTable Of(string name, string columns, string? added = null) =>
        new(name + ".csv", [.. columns.Split(',')]) { Added = [.. added?.Split(',') ?? []] };

    /// <summary>The covariates' headers in this table: their own names, unless a fixed column has one of them.</summary>
    public ImmutableArray<string> HeadersOf(ImmutableArray<string> covariates) =>
        [.. covariates.Select(name => AllColumns.Contains(name) ? CovariateTable.Renamed(name, covariates) : name)];

    protected override bool Recognises(string path)
    {
        string header = string.Join(',', Columns);
        string start = StartOf(path, header.Length + 1);
        return start.TrimEnd(',', '\r', '\n') == header;
    }
}
