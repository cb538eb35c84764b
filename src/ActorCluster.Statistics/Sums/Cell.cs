namespace ActorCluster.Statistics;

/// <summary>Some subjects whose values a model's sums add up apart from all others.</summary>
/// <param name="Name">Such as <c>sex=F</c>, or <c>subject with 3 rows</c>.</param>
/// <param name="Columns">The fixed columns that set it apart. None for a size of group.</param>
/// <param name="Rows">Its rows of the frame.</param>
/// <param name="Subjects">How many they are.</param>
internal sealed record Cell(string Name, string[] Columns, int[] Rows, int Subjects)
{
    /// <summary>
    /// The cells of a model's fixed terms that have a subject: each level of a factor or of a number with two values, and each
    /// cell of their interactions. A term for the subjects themselves has none.
    /// </summary>
    public static IEnumerable<Cell> OfTerms(Formula formula, DataFrame data, SiteColumns columns)
    {
        int[] rows = data.CompleteRows(formula.Columns);
        var levels = formula.FixedVariables.Where(variable => variable.Column != columns.Subject)
            .ToDictionary(each => each, each => LevelsOf(each, data[each.Column].Select(rows), data.LevelOrder));
        var crossed = formula.FixedVariables.Select(variable => new Term([variable])).Concat(formula.Fixed)
            .Select(term => new Term(term.Variables.Where(variable => levels.GetValueOrDefault(variable) is not null)))
            .Where(term => !term.Variables.IsEmpty).DistinctBy(term => term.Name);
        string NameOf(Term term, int row) =>
            string.Join(" & ", term.Variables.Select(variable => $"{variable.Column}={levels[variable]![row]}"));
        return crossed.SelectMany(term =>
            Count(data, rows, columns, row => NameOf(term, row)).Select(cell => cell with { Columns = [.. term.Columns] }));
    }

    internal static IEnumerable<Cell> Count(DataFrame data, int[] rows, SiteColumns columns, Func<int, string> nameOf) =>
        Enumerable.Range(0, rows.Length).GroupBy(nameOf, row => rows[row]).OrderBy(cell => cell.Key, data.LevelOrder)
            .Select(cell => new Cell(cell.Key, [], [.. cell], columns.CountSubjects(data, cell)));

    // The powers of a number tell its values apart if it has only one more of them than their degree.
    private static string[]? LevelsOf(Variable variable, DataColumn column, IComparer<string> order)
    {
        if (variable.IsFactorOf(column))
        {
            var factor = Predictor.Factor(variable, column, order, null);
            return Array.ConvertAll(factor.Codes, code => factor.Levels[code]);
        }

        var numbers = column.ToNumbers();
        return numbers.Distinct().Count() > variable.Degree + 1
            ? null
            : Array.ConvertAll(numbers, number => FormattableString.Invariant($"{number}"));
    }
}
