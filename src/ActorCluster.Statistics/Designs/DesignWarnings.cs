namespace ActorCluster.Statistics;

/// <summary>What is legal in a design but likely to mislead.</summary>
internal static class DesignWarnings
{
    private const int FewValues = 5;

    public static IEnumerable<string> OfValues(Formula formula, DataFrame data, int[] rows) =>
        from variable in formula.FixedVariables
        let column = data[variable.Column]
        where !variable.IsFactorOf(column) && variable.Degree == 1
        let distinct = rows.DistinctBy(column.NumberAt).Count()
        where distinct is > 2 and <= FewValues
        select $"'{column.Name}' is a number with only {distinct} distinct values, and is fitted as a slope. " +
            $"If they stand for groups, write factor({column.Name}).";

    public static IEnumerable<string> OfTerms(FixedDesign design)
    {
        foreach (var term in design.Terms)
        {
            var others = design.Terms.Except(TypeThree.Containing(design, term));
            if (others.FirstOrDefault(other => TypeThree.AddsFactors(design, term, other)) is { } nested)
            {
                string added = string.Join('*', nested.Names.Except(term.Names));
                yield return $"'{term.Name}' is tested at the reference level of {added}, since the model has {nested.Name} " +
                    $"without all of its parts. Write {string.Join('*', nested.Names)} to test it on average.";
            }
        }

        foreach (var term in design.IncompleteTerms)
        {
            var empty = DesignColumn.Cells(term, design.Predictors)
                .Where(cell => Vectors.Norm(design.Space.Values(cell)) == 0)
                .Select(cell => cell.Label(design.Predictors)).ToList();
            string cause = empty.Count > 0
                ? $"has empty cells ({Wording.List(empty)})"
                : "repeats a part of the terms before it";
            yield return $"'{term.Name}' {cause}, so some of its coefficients are left out. " +
                "Read the tests of its factors with care.";
        }
    }

    /// <summary>One stray word turns a column of numbers into a factor of many levels.</summary>
    public static string? MostlyNumbers(DataColumn column)
    {
        var present = Enumerable.Range(0, column.Rows).Where(row => !column.IsMissing(row));
        return !column.IsNumeric && 2 * present.Count(row => IsNumber(column.TextAt(row)!)) > present.Count()
            ? $"'{column.Name}' holds mostly numbers, but '{column.FirstText}' makes it a factor. If that marks a missing " +
                "value, name it in --na. Decimals need a point."
            : null;

        static bool IsNumber(string text) => !double.IsNaN(DataColumn.Parse(text.Replace(',', '.')));
    }
}
