namespace ActorCluster.Statistics;

/// <summary>
/// The cross-products of one site's design: all that a model with random intercepts needs of its covariates.
/// </summary>
/// <remarks>
/// A site's rows split into parts that every such model finds independent: the total over the groups of each size, how the groups
/// of one size differ from each other, and how rows differ within their groups. A part's cross-products are kept as their
/// triangular square root. That says no more than they do, and loses half as many digits.
/// </remarks>
/// <param name="Variables">The model's fixed variables.</param>
/// <param name="Products">
/// The columns that are summed, the constant first. Each has a number for each variable: a factor's level counted from 1, a
/// number's power, or 0 where the variable takes no part.
/// </param>
/// <param name="Unnamed">The one grouping, such as subjects, whose groups are known only by their sizes. Null if none.</param>
/// <param name="Totals">One for each size of group, and for each level of the groupings that are named.</param>
/// <param name="Scatters">What varies around those totals.</param>
public sealed record DesignSums(
    ImmutableArray<SummedVariable> Variables,
    ImmutableArray<ImmutableArray<int>> Products,
    string? Unnamed,
    ImmutableArray<GroupTotal> Totals,
    ImmutableArray<Scatter> Scatters)
{
    /// <summary>One for each model that the site has also fitted robustly. Null in the sums of earlier releases.</summary>
    public ImmutableArray<SandwichSums>? Sandwiches { get; init; }

    /// <summary>How many of an outcome's sums are cross-products. Those of each sandwich follow.</summary>
    internal int Coordinates => Totals.Length + Scatters.Sum(scatter => scatter.Length);

    /// <summary>The number of rows that were summed.</summary>
    internal int CountRows() => Totals.Sum(total => total.Rows);

    /// <summary>How many numbers the sums of one outcome have.</summary>
    internal int OutcomeLength() => Coordinates + (Sandwiches?.Sum(sandwich => sandwich.Length) ?? 0);

    /// <summary>What no site could have written, as a clause; or null if these sums are sound and serve the formula.</summary>
    public string? FindFault(Formula formula) => SumsCheck.FaultOf(this, formula);

    /// <summary>The number of rows in each level of a factor. Empty for any other name.</summary>
    internal IEnumerable<(string Level, int Rows)> CountLevels(string factor) =>
        from variable in Variables.Index()
        where variable.Item.Name == factor
        from product in Products.Index()
        let level = product.Item[variable.Index]
        where level > 0 && level <= variable.Item.Levels.Length && product.Item.Sum() == level
        let rows = Totals.Sum(total => total.Sums[product.Index])
        select (variable.Item.Levels[level - 1], (int)Math.Round(rows));

    /// <summary>The names of the variables that have one value in all of these rows.</summary>
    internal IEnumerable<string> ConstantVariables() =>
        Variables.Where((variable, index) => variable.Levels.IsEmpty ? !Varies(index) : variable.Levels.Length == 1)
            .Select(variable => variable.Name);

    /// <summary>The model's columns that have one value in all of these rows, each with that value.</summary>
    internal IEnumerable<(string Column, string Value)> Constants(Formula formula)
    {
        var variables =
            from variable in formula.FixedVariables
            let summed = Variables.Index().First(each => each.Item.Name == variable.Name)
            where ConstantVariables().Contains(variable.Name)
            let number = FormattableString.Invariant($"{summed.Item.RawMean:G6}")
            select (variable.Column, Value: summed.Item.Levels.FirstOrDefault(number));
        var groupings = Totals[0].Within
            .Where(pair => formula.Columns.Contains(pair.Key) && Totals.All(total => total.Within[pair.Key] == pair.Value));
        return variables.Concat(groupings.Select(pair => (Column: pair.Key, pair.Value))).DistinctBy(each => each.Column);
    }

    /// <summary>A weighted sum of the products, on the coordinates that an outcome's sums have.</summary>
    internal void AddProduct(int product, double weight, Span<double> target)
    {
        int at = 0;
        foreach (var total in Totals)
        {
            target[at++] += weight * total.Sums[product] / Math.Sqrt(total.Rows);
        }

        foreach (var scatter in Scatters)
        {
            Vectors.AddScaled(target[at..], weight, scatter.Root[product].AsSpan());
            at += scatter.Length;
        }
    }

    // A constant minus its centre is exactly zero.
    private bool Varies(int number) => Products.Index().Any(product => product.Item[number] > 0
        && (Totals.Any(total => total.Sums[product.Index] != 0)
            || Scatters.Any(scatter => scatter.Root[product.Index].Any(value => value != 0))));
}

/// <summary>A fixed variable at one site.</summary>
/// <param name="Name">As tables name it.</param>
/// <param name="Levels">The levels that a factor has there. Empty for a number.</param>
/// <param name="Centre">What was taken from a number before its powers were summed: its mean, so that no digit is lost.</param>
/// <param name="RawMean">The mean of the number before any logarithm, where marginal means hold it.</param>
public sealed record SummedVariable(string Name, ImmutableArray<string> Levels, double Centre, double RawMean);

/// <summary>The sums over all groups of one size, within one level of each grouping that is named.</summary>
/// <param name="Within">The level of each such grouping, by its name.</param>
/// <param name="GroupSize">The rows in each group. It is 1 where no grouping is unnamed.</param>
/// <param name="Groups">The number of groups.</param>
/// <param name="Sums">The sum of each product.</param>
public sealed record GroupTotal(
    ImmutableSortedDictionary<string, string> Within, int GroupSize, int Groups, ImmutableArray<double> Sums)
{
    internal int Rows => GroupSize * Groups;
}

/// <summary>The cross-products of the differences between groups of one size, or of those within groups.</summary>
/// <param name="GroupSize">The size, or 0 for the differences within groups.</param>
/// <param name="Root">A vector for each product, short of its last zeros. Their inner products are the cross-products.</param>
public sealed record Scatter(int GroupSize, ImmutableArray<ImmutableArray<double>> Root)
{
    /// <summary>An outcome has one more coordinate than the last product: the length of what they all leave of it.</summary>
    internal int Length => Root[^1].Length + 1;
}
