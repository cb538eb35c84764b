namespace ActorCluster.Statistics;

/// <summary>What is legal in a design but likely to mislead.</summary>
internal static class DesignWarnings
{
    private const int FewValues = 5;

    /// <summary>What columns are called whose numbers only tell groups apart.</summary>
    private static readonly string[] GroupNames =
        ["site", "centre", "center", "scanner", "batch", "cohort", "study", "hospital", "clinic", "lab", "family", "subject",
            "participant", "group", "condition", "diagnosis"];

    public static IEnumerable<string> OfValues(Formula formula, DataFrame data, int[] rows)
    {
        foreach (var variable in formula.FixedVariables)
        {
            var column = data[variable.Column];
            string name = column.Name;
            if (MissingValueCode(name, rows.Select(column.NumberAt)) is { } code)
            {
                yield return code;
            }

            bool isSlope = !variable.IsFactorOf(column) && variable.Degree == 1;
            if (isSlope && rows.DistinctBy(column.NumberAt).Count() is > 1 and <= FewValues and int distinct)
            {
                yield return $"'{name}' is a number with only {distinct} distinct values, and is fitted as a slope. " +
                    $"If they stand for groups, write factor({name}).";
            }
            else if (isSlope && NamesGroups(name) && rows.Select(column.NumberAt).All(double.IsInteger))
            {
                yield return $"'{name}' holds whole numbers, and is fitted as a slope. " +
                    $"If they only number the groups, write factor({name}), or (1|{name}).";
            }

            if (variable.IsBare && MostlyNumbers(column) is { } text)
            {
                yield return text;
            }
        }
    }

    public static IEnumerable<string> OfTerms(FixedDesign design)
    {
        foreach (var variable in design.Terms.SelectMany(term => term.Variables).Distinct())
        {
            var interaction = design.Terms.FirstOrDefault(term => term.Variables.Length > 1 && term.Variables.Contains(variable));
            if (interaction is not null && !design.Predictors[variable].IsFactor && !IsCentred(design, variable))
            {
                yield return $"'{variable.Name}' is not centred in {interaction.Name}, so " +
                    $"'{interaction.Without(variable).Name}' is tested where {variable.Name} is 0. " +
                    $"Write center({variable.Name}) to test it at the mean.";
            }
        }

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

    public static string? MissingValueCode(string column, IEnumerable<double> values) =>
        values.FirstOrDefault(value => value is -999 or -9999) is < 0 and var code
            ? $"'{column}' holds {(code == -999 ? "-999" : "-9999")}, which is used as a value. " +
                "If it means missing, add --na=-999,-9999."
            : null;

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

    /// <summary>Such as site, SITE_ID or scanSite, but not site_size.</summary>
    private static bool NamesGroups(string column)
    {
        string letters = string.Concat(column.Where(char.IsLetter)).ToLowerInvariant();
        string[] starts = ["", "scan", "scanning", "imaging", "mri", "study", "acq", "acquisition"];
        string[] endings = ["", "id", "no", "nr", "num", "number", "code", "index", "idx"];
        return starts.Any(start => GroupNames.Any(name => endings.Any(ending => letters == start + name + ending)));
    }

    private static bool IsCentred(FixedDesign design, Variable variable)
    {
        var numbers = design.Space.Values(new DesignColumn(new Term([variable]), [0]));
        return Math.Abs(Vectors.Dot(design.Basis.Axes[0], numbers)) <= 0.05 * Vectors.Norm(numbers);
    }
}
