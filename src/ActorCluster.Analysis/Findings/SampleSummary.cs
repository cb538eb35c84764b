using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>A paper's first table: who is in each group.</summary>
/// <param name="Subjects">In each group. Empty if no column names them.</param>
public sealed record SampleSummary(
    ImmutableArray<string> Groups, ImmutableArray<int> Rows, ImmutableArray<int> Subjects, ImmutableArray<SampleLine> Lines)
{
    private const int MostGroups = 12;
    private const int MostLevels = 30;
    private const int FewValues = 2;

    /// <summary>Past <see cref="MostGroups"/>, the rows are described together.</summary>
    public static SampleSummary Of(DataFrame data, ILookup<string, int> rows, IEnumerable<string> columns, string? subject)
    {
        var chosen = rows.Count <= MostGroups ? rows : rows.SelectMany(group => group).ToLookup(_ => "");
        var groups = chosen.OrderBy(group => group.Key, NaturalOrder.Instance).ToList();
        var ids = subject is null ? null : data[subject];
        return new SampleSummary(
            [.. groups.Select(group => group.Key)],
            [.. groups.Select(group => group.Count())],
            ids is null ? [] : [.. groups.Select(group => group.Select(ids.TextAt).OfType<string>().Distinct().Count())],
            [.. columns.Where(name => name != subject).SelectMany(name => Describe(data[name], groups))]);
    }

    private static IEnumerable<SampleLine> Describe(DataColumn column, List<IGrouping<string, int>> groups)
    {
        var levels = groups.SelectMany(group => group).Select(column.TextAt).OfType<string>().Distinct().Take(MostLevels + 1)
            .Order(NaturalOrder.Instance).ToList();
        if (column.IsNumeric && levels.Count > FewValues)
        {
            double NumberAt(int row) => double.TryParse(column.TextAt(row), out double number) ? number : double.NaN;
            var cells = groups.Select(group => Average.Of([.. group.Select(NumberAt)]))
                .Select(average => new SampleCell(average.Count, average.Mean, average.Sd));
            return [new SampleLine(column.Name, null, [.. cells])];
        }

        SampleCell Count(IEnumerable<int> group, string level) =>
            new(group.Count(row => column.TextAt(row) == level), null, null);
        return levels.Count > MostLevels ? []
            : levels.Select(level => new SampleLine(column.Name, level, [.. groups.Select(group => Count(group, level))]));
    }
}

/// <summary>One level of a factor, or a number, which has no <paramref name="Level"/>. It has a cell for each group.</summary>
public sealed record SampleLine(string Column, string? Level, ImmutableArray<SampleCell> Cells);

public sealed record SampleCell(int Count, double? Mean, double? Sd);
