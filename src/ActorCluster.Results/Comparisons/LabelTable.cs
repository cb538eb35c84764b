namespace ActorCluster.Results;

/// <summary>The folder's copy of <c>--labels</c>, so that later commands print the same names.</summary>
public static class LabelTable
{
    // A user's own file of labels may well lie in the folder, with the three columns of this one.
    private static readonly ResultTable Table = ResultTable.Of("printed_names", "of_column,of_level,printed");

    /// <summary>Null if the folder has none.</summary>
    public static PrintedNames? Read(string folder)
    {
        static PrintedName NameIn(CsvTableReader row) => new(row.Text(0), row[1].IsEmpty ? null : row.Text(1), row.Text(2));
        return Table.IsOursIn(folder) ? new PrintedNames([.. CsvTableReader.Read(folder, Table, null, NameIn)]) : null;
    }

    public static void Write(string folder, PrintedNames names)
    {
        using var update = new FolderUpdate(folder);
        var table = update.AddTable(Table);
        foreach (var name in names.All)
        {
            table.Text(name.Column).Text(name.Level).Text(name.Label).EndRow();
        }

        update.Commit();
    }
}
