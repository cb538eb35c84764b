using ActorCluster.Networks;
using ActorCluster.Statistics;

namespace ActorCluster.Sharing;

/// <summary>A region as a site's files label it, how many networks miss it, and whether the site alone would keep it.</summary>
public sealed record CoveredRegion(string Label, int Missing, bool Kept);

/// <summary>What a protocol needs to know of a site. It holds counts, and no row of any subject.</summary>
/// <param name="Networks">Those that could be read and have any region.</param>
/// <param name="FromEdgeLists">Whether all are edge lists, whose regions are the labels that they use.</param>
/// <param name="FewestEdges">Of any network that the site alone would keep, on the regions that it would keep.</param>
/// <param name="MinCell">The fewest subjects that a listed level has.</param>
public sealed record Coverage(
    int Networks,
    Weighting Weighting,
    bool FromEdgeLists,
    int FewestEdges,
    int MinCell,
    ImmutableArray<CoveredColumn> Columns,
    ImmutableArray<CoveredRegion> Regions)
{
    // A number with more values than this is no code for groups.
    private const int MostCodes = 12;

    /// <param name="study">Just screened, and under no protocol.</param>
    /// <param name="missing">More cells that mean a missing value.</param>
    public static Coverage Of(Study study, int minCell, params ImmutableArray<string> missing)
    {
        var census = study.Census ?? throw new ArgumentException("The study was not screened here.", nameof(study));
        var table = CovariateTable.Of(study, NetworkRow.Of(study), new ModelOptions { Model = "network", Na = missing });
        var data = table.Frame;
        var subjects = table.SubjectColumn is null ? null : data[table.SubjectColumn];
        bool IsShown(DataColumn column) => column != subjects && study.CovariateNames.Contains(column.Name);
        return new Coverage(
            census.Networks,
            study.Weighting,
            census.FromEdgeLists,
            study.Networks.Min(network => network.Profile?.Edges) ?? 0,
            minCell,
            [.. data.Columns.Take(CoveredColumn.MostColumns).Select(column =>
                new CoveredColumn(column.Name, column.IsNumeric, IsShown(column) ? LevelsOf(column, subjects, minCell) : []))],
            [.. study.FileRegions.Zip(census.Missing, (region, count) => new CoveredRegion(region.Label, count, region.Kept))]);
    }

    /// <summary>It may come from anywhere.</summary>
    public bool IsSound() => Networks is >= 1 and <= InputLimits.Networks && CoveredColumn.AreSound(Columns)
        && !Regions.IsDefault && Regions.Length <= InputLimits.Regions
        && Regions.All(region => region is { Missing: >= 0 } && region.Missing <= Networks)
        && Regions.DistinctBy(region => region.Label).Count() == Regions.Length
        && Regions.Count(region => region.Kept) is >= 2 and int kept
        && FewestEdges >= 0 && FewestEdges <= ConnectivityMatrix.PairsOf(kept);

    /// <summary>All that it holds, in plain words.</summary>
    public IEnumerable<string> Describe()
    {
        yield return $"The number of networks ({Networks:N0}), the kind of their weights ({OptionNames.Of(Weighting.Kind)}), and "
            + $"the fewest edges that any has ({FewestEdges:N0}).";
        yield return $"The names of {Regions.Length:N0} regions, and how many networks miss each.";
        yield return "The names of the columns, and whether each holds numbers: "
            + $"{Wording.List(Columns.Select(column => column.Name), 40)}.";
        foreach (var column in Columns.Where(column => !column.Levels.IsEmpty))
        {
            yield return $"The levels of {column.Name} that at least {Wording.Count(MinCell, "subject")} have: "
                + $"{Wording.List(column.Levels, 40)}.";
        }

        yield return "No subject's row, name, file or matrix.";
    }

    private static ImmutableArray<string> LevelsOf(DataColumn column, DataColumn? subjects, int minCell)
    {
        var levels = Enumerable.Range(0, column.Rows).Where(row => column.TextAt(row) is not null)
            .GroupBy(row => column.TextAt(row)!, row => subjects?.TextAt(row) ?? $"\n{row}")
            .Select(level => (Name: level.Key, Subjects: level.Distinct().Count())).ToList();

        // A column with a level for each subject is one more id.
        bool areLevels = levels.Count <= (column.IsNumeric ? MostCodes : CoveredColumn.MostLevels)
            && levels.Exists(level => level.Subjects > 1) && !levels.Exists(level => PathText.IsPath(level.Name));
        return [.. levels.Where(level => areLevels && level.Subjects >= minCell).Select(level => level.Name)
            .Order(NaturalOrder.Instance)];
    }
}
