using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>A model as one site can fit it: without the covariates that are constant there.</summary>
internal sealed class ReducedModel
{
    private readonly Formula whole;
    private readonly string term;

    /// <param name="constants">The columns that have one value at the site. Those of the term of interest stay, and fail.</param>
    public ReducedModel(Formula whole, string term, IEnumerable<(string Column, string Value)> constants)
    {
        this.whole = whole;
        this.term = term;
        LeftOut = [.. constants.Where(constant => !whole.ColumnsOf(term).Contains(constant.Column))];
        Formula = LeftOut.Aggregate(whole, (formula, constant) => formula.Within(constant.Column));
    }

    public Formula Formula { get; }

    public ImmutableArray<(string Column, string Value)> LeftOut { get; }

    public static ReducedModel Of(Formula whole, string term, DataFrame data)
    {
        int[] rows = data.CompleteRows(whole.Columns);
        int Distinct(DataColumn column)
        {
            var numbers = column.IsNumeric && !whole.GroupingColumns.Contains(column.Name) ? column.ToNumbers() : null;
            return numbers is null ? rows.DistinctBy(column.TextAt).Count() : rows.DistinctBy(row => numbers[row]).Count();
        }

        var constants = whole.Columns.Select(name => data[name]).Where(column => Distinct(column) == 1);
        return new ReducedModel(whole, term, constants.Select(column => (column.Name, column.TextAt(rows[0])!)));
    }

    /// <summary>The columns that a term's coefficients depend on: its own, and those that it interacts with.</summary>
    public static HashSet<string> Bearing(Formula formula, string term) =>
        [.. formula.Terms.Where(other => formula.ColumnsOf(term).All(formula.ColumnsOf(other).Contains))
            .SelectMany(formula.ColumnsOf)];

    public Dictionary<string, string> Keep(IReadOnlyDictionary<string, string> references) =>
        references.Where(pair => !LeftOut.Any(constant => constant.Column == pair.Key)).ToDictionary();

    /// <summary>A sentence for each covariate that was left out. That the site is one site goes without saying.</summary>
    /// <param name="place">Such as "at NYU".</param>
    public IEnumerable<string> Describe(string place, string? siteColumn = null) =>
        from constant in LeftOut
        where constant.Column != siteColumn
        select $"'{constant.Column}' is always {Wording.Quote(constant.Value)} {place}, so it is left out of the model there."
            + (Bearing(whole, term).Contains(constant.Column) ? $" The effect of {term} there holds for that value alone." : "");
}
