namespace ActorCluster.Statistics;

/// <summary>The columns that say whose and where a row is, if the frame has them.</summary>
/// <param name="Subject">Cells are counted in its values, which never enter the sums. Else each row is a subject.</param>
/// <param name="Site">As a grouping its levels are named in the sums, so that other sites may share them.</param>
public sealed record SiteColumns(string? Subject = null, string? Site = null)
{
    /// <summary>The families, which are the clusters of a model that names them.</summary>
    public string? Family { get; init; }

    /// <summary>The number of subjects among some rows of a frame.</summary>
    internal int CountSubjects(DataFrame data, IEnumerable<int> rows)
    {
        var subjects = Subject is null ? null : data[Subject];
        return rows.DistinctBy(row => subjects?.TextAt(row) is { } id ? (id, 0) : ("", row)).Count();
    }
}
