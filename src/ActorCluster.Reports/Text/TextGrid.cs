namespace ActorCluster.Reports;

/// <summary>A table for a reader, with its numbers already rounded.</summary>
public sealed record TextGrid(ImmutableArray<string> Header, ImmutableArray<ImmutableArray<string>> Rows)
{
    /// <summary>A column with nothing in it is left out.</summary>
    internal static TextGrid Of<T>(string[] header, IEnumerable<T> items, Func<T, string[]> cells)
    {
        var rows = items.Select(cells).ToList();
        bool[] isFilled = [.. header.Select((_, column) => rows.Exists(row => row[column].Length > 0))];
        ImmutableArray<string> Filled(string[] row) => [.. row.Where((_, column) => isFilled[column])];
        return new TextGrid(Filled(header), [.. rows.Select(Filled)]);
    }
}
