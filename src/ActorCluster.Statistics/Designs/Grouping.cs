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

    /// <summary>The rows of each level.</summary>
    public int[][] Members() => [.. Enumerable.Range(0, Codes.Length).GroupBy(row => Codes[row], (_, rows) => rows.ToArray())];

    /// <summary>For each level, a column that is 1 in its rows.</summary>
    public IEnumerable<double[]> Indicators() =>
        Enumerable.Range(0, Levels).Select(level => Array.ConvertAll(Codes, code => code == level ? 1.0 : 0));

    /// <summary>A column's sum in each level.</summary>
    public double[] Totals(ReadOnlySpan<double> values)
    {
        var totals = new double[Levels];
        for (int row = 0; row < values.Length; row++)
        {
            totals[Codes[row]] += values[row];
        }

        return totals;
    }

    /// <summary>The number of rows in each level.</summary>
    public int[] Sizes()
    {
        var sizes = new int[Levels];
        Array.ForEach(Codes, code => sizes[code]++);
        return sizes;
    }

    /// <summary>A column minus its mean in each level.</summary>
    public double[] Centred(ReadOnlySpan<double> values)
    {
        double[] totals = Totals(values), centred = [.. values];
        int[] sizes = Sizes();
        for (int row = 0; row < centred.Length; row++)
        {
            centred[row] -= totals[Codes[row]] / sizes[Codes[row]];
        }

        return centred;
    }
}
