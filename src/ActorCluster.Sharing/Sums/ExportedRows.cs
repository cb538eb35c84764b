namespace ActorCluster.Sharing;

/// <summary>One thing about one row of an export, as hashes, so that no name outlasts its subject's withdrawal.</summary>
/// <param name="Aspect">Whose the row is, its matrix, or its cell in one of the model's columns.</param>
public sealed record RowMark(string Aspect, string Subject, string Hash);

/// <summary>
/// Whose rows some sums or estimates were of. A subject whose scan or covariate has changed differs as much as one who has left.
/// </summary>
public sealed record ExportedRows(ImmutableArray<RowMark> Marks)
{
    private const int Digits = 12;

    internal static ExportedRows Of(Study study, SiteRows rows, IEnumerable<string> columns)
    {
        static string Hash(string? text) => Sha256.Of(text ?? "")[..Digits];
        List<RowMark> marks = [];
        foreach (var (row, network) in rows.Origins.Select(origin => study.Networks[origin]).Index())
        {
            string subject = Hash((rows.Columns.Subject is { } id ? rows.Data[id].TextAt(row) : null) ?? network.Name);
            marks.Add(new RowMark("subject", subject, subject));
            marks.Add(new RowMark("matrix", subject, Hash(network.MatrixHash)));
            marks.AddRange(columns.Select(
                column => new RowMark($"column {column}", subject, Hash($"{network.Name}\n{rows.Data[column].TextAt(row)}"))));
        }

        return new ExportedRows([.. marks.Distinct()]);
    }

    /// <summary>For each aspect that both have, the number of subjects in whom they differ.</summary>
    internal IEnumerable<int> CountDifferences(ExportedRows other) =>
        from ours in Marks.GroupBy(mark => mark.Aspect)
        join theirs in other.Marks.GroupBy(mark => mark.Aspect) on ours.Key equals theirs.Key
        select Beyond(ours, theirs).Concat(Beyond(theirs, ours)).DistinctBy(mark => mark.Subject).Count();

    private static IEnumerable<RowMark> Beyond(IEnumerable<RowMark> some, IEnumerable<RowMark> others) =>
        some.ExceptBy(others.Select(mark => mark.Hash), mark => mark.Hash);
}
