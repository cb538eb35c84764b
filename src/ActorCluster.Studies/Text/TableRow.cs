namespace ActorCluster.Studies;

/// <summary>One row of a table: a cell for each column, empty where there is none.</summary>
/// <param name="Line">The line of the file on which the row starts, from 1.</param>
public sealed record TableRow(int Line, string[] Cells)
{
    public string this[int column] => Cells[column];
}
