namespace ActorCluster.Formats;

/// <summary>Names such as <c>A-B</c> that say which two regions each value joins, and that cover every pair.</summary>
/// <param name="Ends">For each name, its two regions.</param>
internal sealed record PairNames(string[] Regions, (int From, int To)[] Ends)
{
    /// <summary>Joins two names where a format gives them apart.</summary>
    public const string Between = " ↔ ";

    private static readonly string[] Separators =
        [Between, "<->", "->", " - ", "--", "__", "_to_", " to ", "_x_", "_vs_", "..", "-", "~", "|", ":", ",", "/", ".", "_",
            " "];

    /// <summary>Null unless the names are such pairs.</summary>
    public static PairNames? Of(string[]? names)
    {
        if (names is not { Length: >= 6 })
        {
            return null;
        }

        // Names such as edge_1_2 and (1, 2) wrap their pair in something that all of them share.
        int shared = names.Min(name => name.AsSpan().CommonPrefixLength(names[0]));
        int prefix = names[0].AsSpan(0, shared).LastIndexOfAny("_.( ") + 1;
        string[][] spellings = prefix == 0 ? [names] : [names, Array.ConvertAll(names, name => name[prefix..].TrimEnd(')'))];
        return spellings.SelectMany(spelling => Separators
            .Where(separator => spelling.All(name => name.Contains(separator, StringComparison.Ordinal)))
            .SelectMany(separator => Splits(spelling[0], separator).Select(first => Follow(spelling, separator, first))))
            .FirstOrDefault(found => found is not null);
    }

    /// <summary>One row's values as a square table. A pair that is named once fills both of its cells.</summary>
    public Grid Square(Grid vectors, int row)
    {
        int size = Regions.Length;
        var values = new double[size * size];
        foreach (var (index, (from, to)) in Ends.Index())
        {
            values[(to * size) + from] = vectors[row, index];
        }

        foreach (var (index, (from, to)) in Ends.Index())
        {
            values[(from * size) + to] = vectors[row, index];
        }

        return new Grid(values, size, size) { ColumnNames = Regions };
    }

    private static IEnumerable<(string From, string To)> Splits(string name, string separator)
    {
        for (int at = name.IndexOf(separator, StringComparison.Ordinal); at > 0 && at + separator.Length < name.Length;
            at = name.IndexOf(separator, at + 1, StringComparison.Ordinal))
        {
            yield return (name[..at].Trim(), name[(at + separator.Length)..].Trim());
        }
    }

    /// <summary>A region's name may hold the separator too, so each name is cut where that gives regions already seen.</summary>
    private static PairNames? Follow(string[] names, string separator, (string From, string To) first)
    {
        int mostRegions = Math.Min(InputLimits.Regions, (int)Math.Sqrt(2.0 * names.Length) + 1);
        var known = new HashSet<string> { first.From, first.To };
        var pairs = new List<(string From, string To)> { first };
        foreach (string name in names.Skip(1))
        {
            var pair = Splits(name, separator).DefaultIfEmpty(("", ""))
                .MaxBy(split => (known.Contains(split.Item1) ? 1 : 0) + (known.Contains(split.Item2) ? 1 : 0));
            known.UnionWith([pair.Item1, pair.Item2]);
            pairs.Add(pair);
            if (known.Count > mostRegions || known.Contains(""))
            {
                return null;
            }
        }

        // B-A, C-A, C-B starts with the second region.
        bool turned = pairs[0].To == pairs[1].To && pairs[0].From != pairs[0].To;
        string[] regions = [.. pairs.SelectMany(pair => turned ? new[] { pair.To, pair.From } : [pair.From, pair.To]).Distinct()];
        var places = regions.Index().ToDictionary(region => region.Item, region => region.Index);
        (int From, int To)[] ends = [.. pairs.Select(pair => (places[pair.From], places[pair.To]))];
        int covered = ends.Where(end => end.From != end.To)
            .DistinctBy(end => (Math.Min(end.From, end.To), Math.Max(end.From, end.To))).Count();
        return covered == regions.Length * (regions.Length - 1) / 2 && ends.Distinct().Count() == ends.Length
            ? new PairNames(regions, ends)
            : null;
    }
}
