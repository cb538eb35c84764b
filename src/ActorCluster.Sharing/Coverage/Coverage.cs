using System.Text.Json.Serialization;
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
    /// <summary>See <see cref="Disclosure.Fingerprint"/>. Release 2 wrote none.</summary>
    public ImmutableArray<string> Fingerprint { get; init; } = [];

    /// <summary>Only if the site was screened with <c>--consensus</c>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public CoveredEdges? Edges { get; init; }

    /// <param name="study">Just screened, and under no protocol.</param>
    /// <param name="missing">More cells that mean a missing value.</param>
    public static Coverage Of(Study study, int minCell, params ImmutableArray<string> missing)
    {
        var census = study.Census ?? throw new ArgumentException("The study was not screened here.", nameof(study));
        var table = CovariateTable.Of(study, NetworkRow.Of(study), new ModelOptions { Model = "network", Na = missing });
        var data = table.Frame;
        var subjects = table.SubjectColumn is null ? null : data[table.SubjectColumn];
        bool IsShown(DataColumn column) => column != subjects && study.CovariateNames.Contains(column.Name);
        int[] ScansOfSubjects() =>
            [.. Enumerable.Range(0, data.Rows).CountBy(row => subjects?.TextAt(row) ?? $"\n{row}").Select(each => each.Value)];
        var rules = new Disclosure(minCell);
        return new Coverage(
            census.Networks,
            study.Weighting,
            census.FromEdgeLists,
            study.Networks.Min(network => network.Profile?.Edges) ?? 0,
            minCell,
            [.. data.Columns.Take(CoveredColumn.MostColumns).Select(column =>
                IsShown(column) ? rules.Cover(column, subjects) : new CoveredColumn(column.Name, column.IsNumeric, []))],
            [.. study.FileRegions.Zip(census.Missing, (region, count) => new CoveredRegion(region.Label, count, region.Kept))])
        {
            Fingerprint = Disclosure.Fingerprint(study),
            Edges = study.EdgeCounts is not { } counts ? null : new CoveredEdges(
                counts.Networks,
                (int)study.Networks.Average(network => network.Profile?.Edges)!.Value,
                string.Join(' ', rules.Blur(counts, ScansOfSubjects()))),
        };
    }

    /// <summary>It may come from anywhere.</summary>
    public bool IsSound() => Networks is >= 1 and <= InputLimits.Networks && CoveredColumn.AreSound(Columns)
        && !Fingerprint.IsDefault && !Fingerprint.Contains(null!) && !Regions.IsDefault && Regions.Length <= InputLimits.Regions
        && Regions.All(region => region is { Missing: >= 0 } && region.Missing <= Networks)
        && Regions.DistinctBy(region => region.Label).Count() == Regions.Length
        && Regions.Count(region => region.Kept) is >= 2 and int kept
        && FewestEdges >= 0 && FewestEdges <= ConnectivityMatrix.PairsOf(kept)
        && Edges?.IsSound(ConnectivityMatrix.PairsOf(kept)) != false;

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

        if (Columns.Where(column => column.RareLevels > 0).Select(column => column.Name).ToList() is [_, ..] rare)
        {
            yield return $"How many rarer levels there are, and not which, in {Wording.List(rare, 40)}.";
        }

        if (Edges is not null)
        {
            yield return "For each pair of regions, how many networks have that edge, and their mean number of edges. A count is "
                + $"rounded to none or all where fewer than {Wording.Count(MinCell, "subject")} may make the difference.";
        }

        yield return "Four hashes, each of several matrices together, by which the site is never counted twice.";
        yield return "No subject's row, name, file or matrix.";
    }

    /// <summary>Why this site's sums of a model are likely to break the small-cell rule. Null if nothing shows that.</summary>
    public string? Forecast(ModelOptions model)
    {
        var formula = Formula.Parse(model.Model);
        bool IsFactor(CoveredColumn column) => !column.IsNumeric || !formula.ColumnsByKind.Contains(column.Name)
            || column.Levels.Length + column.RareLevels <= 2;
        var columns = Columns.IntersectBy(formula.Terms.SelectMany(formula.ColumnsOf), column => column.Name).ToList();
        var rare = columns.Where(column => column.RareLevels > 0 && IsFactor(column)).Select(column => column.Name).ToList();
        int coefficients = columns.Sum(column => IsFactor(column) ? Math.Max(column.Levels.Length - 1, 0) : 1);
        string? cause = rare.Count > 0 ? $"a level of {Wording.And(rare)} has fewer than {MinCell} subjects there"
            : Networks < Math.Max(MinCell, Disclosure.RowsPerCoefficient * coefficients) ? "it has too few networks for the model"
            : null;
        return cause is null ? null : $"The small-cell rule is likely to refuse its sums, since {cause}.";
    }
}
