using System.Globalization;
using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>Finds cells that the model would take for something that they are not.</summary>
internal sealed class ValueChecks(CovariateTable table, ModelOptions options, IReadOnlyList<int> rows)
{
    private const int FewValues = 5;
    private const int FewRows = 2;

    private static readonly double[] MissingValueCodes = [-9999, -999, 999, 9999];

    private readonly DataFrame data = table.Frame;
    private readonly Formula formula = Formula.Parse(options.Model);

    public IEnumerable<Objection> Objections()
    {
        var filtered = RowFilter.Columns(options.Where).ToList();
        var names = formula.Columns.Concat(filtered).Concat([options.Outcome, options.Site]).OfType<string>();
        List<Objection?> found = [];
        foreach (var column in names.Select(name => data[name]).Distinct().Where(column => !table.NamesSubjects(column.Name)))
        {
            // A filter reads every row, also those that it leaves out.
            bool isFiltered = filtered.Exists(name => data[name] == column);
            string[] cells = [.. (isFiltered ? Enumerable.Range(0, data.Rows) : rows).Select(column.TextAt).OfType<string>()];
            found.Add(table.IsMeasured(column.Name) ? null : MissingValueCode(column.Name, cells));
            found.Add(column.IsNumeric ? null : CaseAlone(column.Name, cells));
            found.Add(column.IsNumeric ? null : StrayMark(column.Name, cells));
        }

        var bare = formula.FixedVariables.Where(variable => variable.IsBare).Select(variable => data[variable.Column]);
        foreach (var column in bare)
        {
            string[] cells = [.. rows.Select(column.TextAt).OfType<string>()];
            found.Add(column.IsNumeric ? NumberedGroups(column) : WordsAmongNumbers(column.Name, cells));
        }

        return found.OfType<Objection>();
    }

    private Objection? MissingValueCode(string column, string[] cells)
    {
        var numbers = cells.Select(DataColumn.Parse).Where(double.IsFinite).ToLookup(MissingValueCodes.Contains);
        double[] others = [.. numbers[false]];
        string[] codes =
        [
            .. numbers[true].Distinct().Order().Where(code => IsFarFrom(others, code))
                .Select(code => code.ToString(CultureInfo.InvariantCulture))
                .Where(code => !RowFilter.Excluded(options.Where, column).Contains(code)),
        ];
        if (codes.Length == 0)
        {
            return null;
        }

        string seen = $"'{column}' holds {Wording.And(codes)}, far from its other values, like a code for a missing one.";
        return new Objection(AsWritten.Codes, seen) { Missing = [.. codes] };
    }

    private static bool IsFarFrom(double[] others, double code)
    {
        if (others.Length == 0 || (code < 0 && others.Min() >= 0))
        {
            return true;
        }

        double mean = others.Average();
        double deviation = Math.Sqrt(others.Average(value => (value - mean) * (value - mean)));
        return others.Min(value => Math.Abs(value - code)) > 3 * deviation;
    }

    // The table has joined all other spellings already.
    public static Objection? CaseAlone(string column, string[] cells)
    {
        if (LevelSpellings.Doubtful(cells) is not { } spellings)
        {
            return null;
        }

        string seen = $"In '{column}', only letter case tells {Wording.And(spellings.Select(Wording.Quote))} apart.";
        return new Objection(AsWritten.Levels, seen) { Advice = "If they are one level, spell them alike in the table." };
    }

    private static Objection? StrayMark(string column, string[] cells)
    {
        var levels = cells.CountBy(cell => cell).ToLookup(level => level.Value <= FewRows, level => level.Key);
        var common = levels[false].ToLookup(LevelSpellings.WithoutMarks);
        var strays = (
            from level in levels[true]
            from meant in common[LevelSpellings.WithoutMarks(level)].Take(1)
            where !level.Equals(meant, StringComparison.OrdinalIgnoreCase)
            select (Level: level, Meant: meant)).ToList();
        if (strays.Count == 0)
        {
            return null;
        }

        var pairs = strays.Select(stray => $"{Wording.Quote(stray.Level)} beside {Wording.Quote(stray.Meant)}");
        string seen = $"In '{column}', a row or two have {Wording.List(pairs, 4)}, and would be a level of their own.";
        return new Objection(AsWritten.Levels, seen) { Advice = "If that is a slip, correct it in the table." };
    }

    private static Objection? WordsAmongNumbers(string column, string[] cells)
    {
        var kinds = cells.ToLookup(cell => double.IsFinite(DataColumn.Parse(cell.Replace(',', '.'))));
        string[] words = [.. kinds[false].Distinct()];
        bool isMostlyNumbers = kinds[true].Count() > kinds[false].Count();
        bool areMeasurements = kinds[true].Distinct().Count() > FewValues && !ColumnRoles.NamesGroups(column);
        if (words.Length == 0 || !isMostlyNumbers || !(areMeasurements || kinds[false].Count() <= FewRows))
        {
            return null;
        }

        string seen = $"'{column}' holds mostly numbers, but {Wording.List(words.Select(Wording.Quote), 4)} makes it a factor.";
        return new Objection(AsWritten.Groups, seen)
        {
            Missing = [.. words.Take(FewValues)],
            Advice = $"If the numbers name groups, write factor({column}). If not, correct those cells, or call them missing.",
        };
    }

    private Objection? NumberedGroups(DataColumn column)
    {
        if (!ColumnRoles.NamesGroups(column.Name))
        {
            return null;
        }

        double[] values = [.. rows.Select(column.NumberAt).Distinct()];
        if (values.Length <= 2 || !values.All(double.IsInteger))
        {
            return null;
        }

        string seen = $"'{column.Name}' seems to number {values.Length} groups, but the model would fit a slope to the numbers.";
        return new Objection(AsWritten.Groups, seen) { Rewrite = text => FormulaEdits.WithFactor(text, column.Name) };
    }
}
