namespace ActorCluster.Formats;

/// <summary>The volumes that XCP-D censored in one scan. Some of its modes cut them out, and others fill them in.</summary>
internal sealed class OutlierVolumes(string name, bool[] marked)
{
    private const string Column = "framewise_displacement";

    /// <summary>All of the scan's volumes.</summary>
    public int Length => marked.Length;

    /// <summary>The file of outliers that lies beside a series and has its scan's name, if there is one.</summary>
    public static string? PathFor(Source source)
    {
        if (!source.Stem.EndsWith("_timeseries", StringComparison.Ordinal))
        {
            return null;
        }

        string[] words = source.Stem.Split('_');
        int scanWords = 1 + Array.FindLastIndex(words, word => Source.ScanEntities.Contains(word.Split('-')[0]));
        return Enumerable.Range(scanWords, words.Length - scanWords).Reverse()
            .Select(count => Path.Join(Path.GetDirectoryName(source.Path), $"{string.Join('_', words[..count])}_outliers.tsv"))
            .FirstOrDefault(path => Path.Exists(path) || new FileInfo(path).LinkTarget is not null);
    }

    /// <exception cref="InputException">The file is no column of 0 and 1.</exception>
    public static OutlierVolumes Read(string path)
    {
        var table = TextTable.Read(path, Column);
        int column = table.Columns.Length == 1 ? 0 : table.Require(Column);
        return new OutlierVolumes(Path.GetFileName(path), [.. table.Rows.Select(row => row[column] switch
        {
            "0" or "0.0" => false,
            "1" or "1.0" => true,
            var other => throw new InputException(
                $"{path}, line {row.Line}: {Wording.Quote(other)} is neither 0 nor 1. Copy the file from XCP-D again."),
        })]);
    }

    public bool Marks(int time) => marked[time];

    /// <summary>The volume that each row of the series is.</summary>
    /// <param name="times">Each row's place in its own file.</param>
    /// <exception cref="BadFileException">The series has neither all volumes nor the unmarked ones.</exception>
    public int[] Place(int[] times)
    {
        int[] unmarked = [.. Enumerable.Range(0, Length).Where(time => !marked[time])];
        int rows = times[^1] + 1;
        return rows == Length ? times
            : times.Length == unmarked.Length ? unmarked
            : throw new BadFileException(
                $"it has {Wording.Count(rows, "time point")}, but {name} has {Length}, of which {unmarked.Length} are unmarked. "
                + "Give the series and the outliers of one run of XCP-D.");
    }

    /// <summary>All that decides the networks.</summary>
    public override string ToString() => string.Concat(marked.Select(mark => mark ? '1' : '0')) + name;
}
