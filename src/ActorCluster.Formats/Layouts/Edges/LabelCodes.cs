namespace ActorCluster.Formats;

/// <summary>A table's labels as numbers from 0. Equal labels get the same number in every column.</summary>
internal sealed class LabelCodes(Grid grid)
{
    private readonly Dictionary<(string?, double), int> known = [];
    private readonly Dictionary<int, int[]> columns = [];

    /// <summary>A number from 0 for each pair of codes.</summary>
    public static int[] Combine(int[] one, int[] other)
    {
        var seen = new Dictionary<(int, int), int>();
        return [.. one.Zip(other).Select(pair => CodeOf(pair, seen))];
    }

    public int[] Of(int column)
    {
        if (!columns.TryGetValue(column, out var codes))
        {
            var labels = Enumerable.Range(0, grid.Rows).Select(row => (grid.WordAt(row, column), grid[row, column]));
            codes = columns[column] = [.. labels.Select(label => CodeOf(label, known))];
        }

        return codes;
    }

    /// <summary>Of the labels in a column and the next, the share that both hold.</summary>
    public double Overlap(int column) =>
        (double)Of(column).Intersect(Of(column + 1)).Count() / Of(column).Union(Of(column + 1)).Count();

    private static int CodeOf<T>(T key, Dictionary<T, int> codes)
        where T : notnull => codes.TryGetValue(key, out int code) ? code : codes[key] = codes.Count;
}
