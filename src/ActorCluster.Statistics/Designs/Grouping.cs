namespace ActorCluster.Statistics;

/// <summary>A partition of the rows into levels, numbered from 0 in order of appearance.</summary>
internal sealed record Grouping(string Name, int[] Codes, int Levels)
{
    public static Grouping Of<T>(string name, IEnumerable<T> keys)
        where T : notnull
    {
        Dictionary<T, int> known = [];
        int[] codes = [.. keys.Select(key => known.TryAdd(key, known.Count) ? known.Count - 1 : known[key])];
        return new Grouping(name, codes, known.Count);
    }

    /// <summary>Ids are compared as text: as numbers, 1.1 and 1.10 or two long ids would be one.</summary>
    public static Grouping Of(IEnumerable<string> columns, DataFrame data, int[] rows) =>
        columns.Select(name => data[name])
            .Select(column => Of(column.Name, rows.Select(row => column.TextAt(row) ?? "")))
            .Aggregate((all, next) => all.Cross(next));

    public Grouping Cross(Grouping other) => Of($"{Name}:{other.Name}", Codes.Zip(other.Codes));

    /// <summary>Whether each of its levels lies in one level of the other.</summary>
    public bool IsNestedIn(Grouping other) => Cross(other).Levels == Levels;
}
