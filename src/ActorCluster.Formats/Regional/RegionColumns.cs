using System.Globalization;
using System.IO.Enumeration;
using System.Text.RegularExpressions;

namespace ActorCluster.Formats;

/// <summary>Tells the regions among the columns of a table that has a row for each subject.</summary>
internal static partial class RegionColumns
{
    private const double MostOfThem = 0.8;

    /// <summary>Their indices. The first column holds the ids.</summary>
    /// <param name="globs">The user's choice. Empty goes by names and values.</param>
    /// <param name="covariates">The columns that the model or a filter names.</param>
    public static List<int> Of(TextTable table, ImmutableArray<string> globs, IReadOnlyCollection<string> covariates)
    {
        var named = Enumerable.Range(1, table.Columns.Length - 1)
            .Where(column => table.Columns[column].Length > 0)
            .Where(column => !covariates.Contains(table.Columns[column], StringComparer.OrdinalIgnoreCase))
            .Where(column => !WholeBrain().IsMatch(table.Columns[column]) || globs.Contains(table.Columns[column]));
        if (!globs.IsEmpty)
        {
            bool IsChosen(string name) => globs.Any(glob => FileSystemName.MatchesSimpleExpression(glob, name));
            return [.. named.Where(column => IsChosen(table.Columns[column]))];
        }

        var candidates = named.Where(column => !IsCovariate(table.Columns[column]) && HoldsMeasurements(table, column)).ToList();

        // asegstats2table's names have nothing in common.
        bool isAseg = table.Columns[0].StartsWith("Measure:", StringComparison.OrdinalIgnoreCase);
        return isAseg ? candidates : NamedAlike(candidates, table.Columns);
    }

    /// <summary>Whether a column cannot hold ids: it is of the whole brain, or has fractions.</summary>
    public static bool IsMeasurement(TextTable table, int column) => WholeBrain().IsMatch(table.Columns[column])
        || table.Rows.Any(row => double.TryParse(row[column], CultureInfo.InvariantCulture, out double value) && value % 1 > 0);

    // Where nearly all names begin or end alike, as lh_cuneus_thickness does, the few others are scores or the like.
    private static List<int> NamedAlike(List<int> columns, ImmutableArray<string> names)
    {
        Func<string, string>[] parts = [name => LastWord().Match(name).Value, name => FirstWord().Match(name).Value];
        foreach (var part in parts)
        {
            var commonest = columns.GroupBy(column => part(names[column])).MaxBy(alike => alike.Count());
            if (commonest is { Key.Length: > 0 } && commonest.Count() >= MostOfThem * columns.Count)
            {
                return [.. commonest];
            }
        }

        return columns;
    }

    private static bool IsCovariate(string name) =>
        ColumnRoles.NamesGroups(name) || ColumnRoles.Of([name]).Subject is not null || Demographic().IsMatch(name);

    // A region that nobody has is all zeros. It counts, so that it is named as dropped.
    private static bool HoldsMeasurements(TextTable table, int column)
    {
        string[] cells = [.. table.Rows.Select(row => row[column]).Where(cell => !CellText.IsMissing(cell))];
        string[] numbers = [.. cells.Where(cell => double.TryParse(cell, NumberStyles.Any, CultureInfo.InvariantCulture, out _))];
        bool isCode = numbers.Length > 0 && numbers.All(cell => cell.Length == 1) && numbers.Any(cell => cell != "0");
        return 2 * numbers.Length > cells.Length && !isCode;
    }

    [GeneratedRegex(
        """
        (^|[._])(MeanThickness|WhiteSurfArea)($|[._]) | ^(BrainSegVol|SupraTentorialVol|MaskVol) | ^[LR](Thickness|SurfArea)$
        | ^(eTIV|ICV|TIV|(EstimatedTotal)?IntraCranialVol|SubCortGrayVol|TotalGrayVol|VentricleChoroidVol)$
        | ^([lr]h)?(CortexVol|(Cerebral|Cortical)WhiteMatterVol|SurfaceHoles)$
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex WholeBrain();

    [GeneratedRegex(
        @"(^|[\W_])(age|sex|gender|s?dx|[fvp]?iq|education|handedness|bmi|weight|height|mmse|moca|motion|fd|euler|score"
            + @"|duration|durill|onset|visit|session|year|years)($|[\W_])",
        RegexOptions.IgnoreCase)]
    private static partial Regex Demographic();

    [GeneratedRegex(@"(?<=[\W_])\p{L}+$")]
    private static partial Regex LastWord();

    [GeneratedRegex(@"^\p{L}+(?=[\W_\d])")]
    private static partial Regex FirstWord();
}
