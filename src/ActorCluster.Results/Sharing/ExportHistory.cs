namespace ActorCluster.Results;

/// <summary>A result folder's memory of whose rows its sums and estimates were of. It holds hashes, and never leaves.</summary>
public static class ExportHistory
{
    private static readonly ResultTable Table = ResultTable.Of("exported", "export,aspect,subject,hash");

    public static List<ExportedRows> In(string folder)
    {
        FolderUpdate.Check(folder, Table);
        var marks = File.Exists(Table.In(folder))
            ? CsvTableReader.Read(folder, Table, null, row => (row.Whole(0), new RowMark(row.Word(1), row.Text(2), row.Text(3))))
            : [];
        return [.. marks.GroupBy(each => each.Item1, each => each.Item2).Select(export => new ExportedRows([.. export]))];
    }

    /// <summary>For a caller that holds the folder's lock to write.</summary>
    public static void Add(string folder, ExportedRows rows)
    {
        var exports = In(folder);
        if (exports.Exists(earlier => earlier.Marks.SequenceEqual(rows.Marks)))
        {
            return;
        }

        using var update = new FolderUpdate(folder);
        var table = update.AddTable(Table);
        foreach (var (index, export) in exports.Append(rows).Index())
        {
            foreach (var mark in export.Marks)
            {
                table.Whole(index + 1).Text(mark.Aspect).Text(mark.Subject).Text(mark.Hash).EndRow();
            }
        }

        update.Commit();
    }
}
