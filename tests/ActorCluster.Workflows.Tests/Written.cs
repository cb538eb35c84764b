using System.Globalization;
using ActorCluster.Formats;

namespace ActorCluster.Workflows.Tests;

/// <summary>A result table, read as a user's script would.</summary>
internal sealed class Written(string path)
{
    private readonly TextTable table = TextTable.Read(path);

    public string Header => string.Join(',', table.Columns);

    public string[] Cells(string column, string term = null) =>
    [
        .. table.Rows.Where(row => term is null || row[table.Columns.IndexOf("term")] == term)
            .Select(row => row[table.Columns.IndexOf(column)]),
    ];

    public double[] Numbers(string column, string term = null) => Array.ConvertAll(
        Cells(column, term), cell => cell.Length == 0 ? double.NaN : double.Parse(cell, CultureInfo.InvariantCulture));
}
