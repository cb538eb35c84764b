namespace ActorCluster.Statistics;

/// <summary>
/// How a site's rows hang together. A grouping that other sites may share, such as the site itself, is named. One other, such as
/// subjects, is known only by the sizes of its groups, since groups of one size are alike to the model.
/// </summary>
internal sealed class SiteGroups
{
    private const string Remedy = "That needs the rows themselves, or a meta-analysis of each site's estimate (export --model).";

    private readonly int[] groupOf;
    private readonly int[] totalOf;

    public SiteGroups(Formula formula, DataFrame data, int[] rows, SiteColumns columns)
    {
        RefuseSlopes(formula);
        var groupings = formula.Random.Select(term => term.Grouping).DistinctBy(term => term.Name)
            .Select(term => (Term: term, Groups: Grouping.Of(term.Columns, data, rows))).ToList();
        var named = groupings.FindAll(each => !each.Term.Columns.Contains(columns.Subject)
            && (each.Groups.Levels == 1 || each.Term.Columns.All(column => column == columns.Site)));
        var unnamed = groupings.Except(named).ToList();
        if (unnamed is [var one, var other, ..])
        {
            throw new ModelException(
                $"Sums can hide the groups of one random term, and both (1|{one.Term.Name}) and (1|{other.Term.Name}) vary at " +
                $"this site. If one of them is the site or the scanner, name it with --site. If not: {Remedy}");
        }

        Unnamed = unnamed is [var only] ? only.Term.Name : null;
        var groups = unnamed is [var hidden] ? hidden.Groups : Grouping.Of("row", rows);
        if (named.Find(each => !groups.IsNestedIn(each.Groups)).Term is { } crossed)
        {
            throw new ModelException($"One {Unnamed} has rows in more than one {crossed.Name}. {Remedy}");
        }

        ImmutableSortedDictionary<string, string> Within(int row) => named.ToImmutableSortedDictionary(
            each => each.Term.Name,
            each => string.Join(':', each.Term.Columns.Select(column => data[column].TextAt(rows[row]))),
            StringComparer.Ordinal);
        var classes = Enumerable.Range(0, rows.Length).GroupBy(row => groups.Codes[row])
            .GroupBy(group => (Levels: string.Join('\n', Within(group.First()).Values), Size: group.Count()))
            .OrderBy(alike => alike.Key.Levels, StringComparer.Ordinal).ThenBy(alike => alike.Key.Size).ToList();
        Totals = [.. classes.Select(alike => new GroupTotal(Within(alike.First().First()), alike.Key.Size, alike.Count(), []))];
        Sizes = [0, .. Totals.Select(total => total.GroupSize).Distinct().Order()];
        Groups = groups;
        Places = named.Aggregate(Grouping.Of("", new int[rows.Length]), (all, each) => all.Cross(each.Groups));
        groupOf = groups.Codes;
        totalOf = new int[groups.Levels];
        foreach (var (index, alike) in classes.Index())
        {
            foreach (var group in alike)
            {
                totalOf[group.Key] = index;
            }
        }
    }

    /// <inheritdoc cref="DesignSums.Unnamed"/>
    public string? Unnamed { get; }

    /// <summary>The unnamed groups, or else the rows.</summary>
    public Grouping Groups { get; }

    /// <summary>The levels of all named groupings together.</summary>
    public Grouping Places { get; }

    /// <summary>Without their sums.</summary>
    public ImmutableArray<GroupTotal> Totals { get; }

    /// <summary>The <see cref="Scatter.GroupSize"/> of each scatter.</summary>
    public ImmutableArray<int> Sizes { get; }

    public static void RefuseSlopes(Formula formula)
    {
        if (formula.Random.FirstOrDefault(term => term.Effects is not [{ Variables.IsEmpty: true }]) is { } slopes)
        {
            throw new ModelException($"Sums cannot carry the random slopes of {slopes.Name}. {Remedy}");
        }
    }

    public int TotalOf(int row) => totalOf[groupOf[row]];

    /// <summary>Splits a column into its totals and its deviations in each scatter, which keeps all inner products.</summary>
    public (double[] Totals, double[][] Deviations) Split(double[] values)
    {
        var ofGroup = new double[totalOf.Length];
        var ofTotal = new double[Totals.Length];
        for (int row = 0; row < values.Length; row++)
        {
            ofGroup[groupOf[row]] += values[row];
            ofTotal[TotalOf(row)] += values[row];
        }

        double[][] deviations = [.. Sizes.Select(size => new double[size == 0 ? values.Length : ofGroup.Length])];
        for (int row = 0; row < values.Length; row++)
        {
            deviations[0][row] = values[row] - (ofGroup[groupOf[row]] / Totals[TotalOf(row)].GroupSize);
        }

        for (int group = 0; group < ofGroup.Length; group++)
        {
            var total = Totals[totalOf[group]];
            double deviation = ofGroup[group] - (ofTotal[totalOf[group]] / total.Groups);
            deviations[Sizes.IndexOf(total.GroupSize)][group] = deviation / Math.Sqrt(total.GroupSize);
        }

        return (ofTotal, deviations);
    }
}
