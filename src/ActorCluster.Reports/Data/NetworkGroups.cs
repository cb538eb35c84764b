using System.Globalization;
using ActorCluster.Statistics;

namespace ActorCluster.Reports;

/// <summary>Some of a folder's networks, by their indices.</summary>
internal sealed record NetworkGroup(string Name, string Colour, int[] Networks)
{
    public const int SampleSeed = 1;

    public double[] Pick(double[] values) => Array.ConvertAll(Networks, network => values[network]);

    /// <summary>The group itself if it is small enough, else a seeded sample of it.</summary>
    public NetworkGroup Sample(int most)
    {
        if (Networks.Length <= most)
        {
            return this;
        }

        int[] shuffled = [.. Networks];
        new Random(SampleSeed).Shuffle(shuffled);
        return this with { Networks = [.. shuffled.Take(most).Order()] };
    }
}

/// <summary>The groups that figures set side by side: the model's, or else those of a likely covariate.</summary>
internal sealed class NetworkGroups
{
    private static readonly string[] LikelyColumns =
        ["condition", "group", "diagnosis", "dx_group", "dx", "genotype", "treatment", "task"];

    private readonly ResultFolder folder;
    private readonly Findings? comparison;
    private readonly PrintedNames printed;
    private readonly Lazy<CovariateTable> covariates;

    private Func<string, string> nameOf = label => label;

    public NetworkGroups(ResultFolder folder, Findings? comparison, PrintedNames printed)
    {
        this.folder = folder;
        this.comparison = comparison;
        this.printed = printed;
        covariates = new(() => CovariateTable.Of(folder.Study, folder.Networks, new ModelOptions { Model = "network" }));
        string?[] labels = comparison?.TermValues.Length == folder.Networks.Length ? ByTerm(comparison) : ByCovariate();
        Dictionary<string, List<int>> members = [];
        for (int network = 0; network < labels.Length; network++)
        {
            if (labels[network] is { } label && folder.Networks[network].IsOk)
            {
                members.TryAdd(label, []);
                members[label].Add(network);
            }
        }

        List<string> names = [.. members.Keys];
        names.Sort(NaturalOrder.Instance);
        Groups = [.. names.Select((name, index) => new NetworkGroup(nameOf(name), Colours.Groups[index], [.. members[name]]))];
        GroupOf = Array.ConvertAll(labels, label => label is null ? -1 : names.IndexOf(label));
        Groups.ForEach(group => Count += group.Networks.Length);
    }

    public List<NetworkGroup> Groups { get; }

    /// <summary>For each network of the folder, its group's index, or −1.</summary>
    public int[] GroupOf { get; }

    /// <summary>The networks in all groups.</summary>
    public int Count { get; private set; }

    /// <summary>What the groups differ in. Empty if there is one group.</summary>
    public string Column { get; private set; } = "";

    /// <summary>The columns whose levels make the groups, by their own names.</summary>
    public IReadOnlyList<string> Sources { get; private set; } = [];

    public CovariateTable Covariates => covariates.Value;

    /// <summary>Whether the groups are the levels that the model compares.</summary>
    public bool AreLevels { get; private set; }

    /// <summary>How the groups were chosen, as a sentence.</summary>
    public string Choice { get; private set; } = "";

    public List<Mark> Legend => Groups.Count < 2 ? []
        : [.. Groups.Select((group, index) => Mark.OfSeries("group", index, $"{group.Name} (n = {group.Networks.Length:N0})"))];

    /// <summary>
    /// For each subject with one network in several groups, that network in each group, or −1. Empty if subjects do not repeat.
    /// </summary>
    public List<int[]> Subjects()
    {
        var table = covariates.Value;
        var candidates = comparison is null ? [] : Formula.Parse(comparison.Options.Model).GroupingColumns;
        var columns = candidates.Append(table.SubjectColumn)
            .SelectMany(name => table.Frame.Columns.Where(each => each.Name == name));
        foreach (var column in columns)
        {
            string?[] ids = Cells(column);
            var subjects = Groups.SelectMany(group => group.Networks).Where(network => ids[network] is not null)
                .ToLookup(network => ids[network]);
            if (subjects.All(own => own.DistinctBy(network => GroupOf[network]).Count() == own.Count()))
            {
                int[] ByGroup(IEnumerable<int> own) =>
                    [.. Groups.Select((_, group) => own.FirstOrDefault(network => GroupOf[network] == group, -1))];
                return [.. subjects.Where(own => own.Count() > 1).Select(ByGroup)];
            }
        }

        return [];
    }

    private static int Levels(string?[] labels) => labels.OfType<string>().Distinct().Count();

    private static bool Fits(string?[] labels) => Levels(labels) is >= 2 and var levels && levels <= Colours.Groups.Length;

    private static string?[] Together(string?[] labels) =>
        Array.ConvertAll(labels, label => label is null ? null : "all networks");

    private static string?[] Thirds(string?[] labels)
    {
        double[] numbers = Array.ConvertAll(
            labels, label => double.TryParse(label, CultureInfo.InvariantCulture, out double value) ? value : double.NaN);
        var order = new Quartiles(numbers);
        var (low, high) = (order.At(1.0 / 3), order.At(2.0 / 3));
        var (first, second) = (Wording.Rounded(low, high - low), Wording.Rounded(high, high - low));
        return Array.ConvertAll(numbers, number =>
            number <= low ? $"1: up to {first}"
            : number <= high ? $"2: up to {second}"
            : number > high ? $"3: over {second}" : null);
    }

    private string?[] ByTerm(Findings result)
    {
        string?[] labels = [.. result.TermValues];
        string rows = result.RowsMissing + result.RowsFiltered > 0 ? "Figures hold only the networks that the model used." : "";
        var words = TermWords.Of(result);
        Sources = words.Factors.ConvertAll(factor => factor.Column);
        foreach (var row in Sources.Count > 0 ? result.Details?.Rows ?? [] : [])
        {
            labels[row.Origin] = row.Group;
        }

        if (Fits(labels))
        {
            Column = Sources.Count > 0 ? words.FactorNames : words.Name;
            AreLevels = !result.Means.IsEmpty;
            Choice = rows;
            nameOf = words.Group;
            return labels;
        }

        if (result.Means.IsEmpty && Sources.Count == 0 && Thirds(labels) is var thirds && Fits(thirds))
        {
            Column = result.Details is null ? words.Name : words.ColumnOf(words.Numbers[0]);
            Choice = Wording.Sentences($"The figures of groups cut {Column} into thirds; the model takes it as a number.", rows);
            return thirds;
        }

        Choice = Wording.Sentences(
            $"{words.Name} does not make 2 to {Colours.Groups.Length} groups, so figures show the networks together.", rows);
        return Together(labels);
    }

    private string?[] ByCovariate()
    {
        int measured = folder.Networks.Count(row => row.IsOk);
        var columns = measured < 2 || folder.Study.CovariateNames.IsEmpty ? [] : covariates.Value.Frame.Columns
            .Where(column => folder.Study.CovariateNames.Contains(column.Name) && column.Name != covariates.Value.SubjectColumn)
            .Select(column => (Column: column, Rank: Array.IndexOf(LikelyColumns, column.Name.ToLowerInvariant())))
            .Where(each => each.Rank >= 0 || (!each.Column.IsNumeric && 2 * Levels(Cells(each.Column)) <= measured))
            .OrderBy(each => (uint)each.Rank).Select(each => each.Column);
        if (columns.FirstOrDefault(column => Fits(Cells(column))) is not { } chosen)
        {
            return Together([.. folder.Networks.Select(row => row.Network.Name)]);
        }

        string?[] labels = Cells(chosen);
        int lacking = measured - labels.OfType<string>().Count();
        Column = printed.Column(chosen.Name);
        Sources = [chosen.Name];
        nameOf = level => printed.Level(chosen.Name, level);
        Choice = $"Figures group the networks by {Column}"
            + (lacking > 0 ? $", and leave out {Wording.Count(lacking, "network")} without it." : ".");
        return labels;
    }

    private string?[] Cells(DataColumn column)
    {
        var cells = new string?[folder.Networks.Length];
        for (int row = 0; row < column.Rows; row++)
        {
            cells[covariates.Value.Origins[row]] = column.TextAt(row);
        }

        return cells;
    }
}
