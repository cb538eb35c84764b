using System.Text.RegularExpressions;

namespace ActorCluster.Statistics;

/// <summary>Chooses rows by conditions such as <c>motion&lt;0.2 &amp; site!=KKI,NYU</c>.</summary>
internal static partial class RowFilter
{
    /// <summary>The rows that meet every condition. A missing value meets none.</summary>
    /// <param name="data">The rows to choose from.</param>
    /// <param name="conditions">
    /// Each is a column, one of <c>&lt; &lt;= &gt; &gt;= = == !=</c> and a value, or several of those joined by <c>&amp;</c>.
    /// <c>=</c> and <c>!=</c> take a list. Quotes keep a value whole.
    /// </param>
    /// <exception cref="ModelException">A condition cannot be read, or no row is left.</exception>
    public static int[] Rows(DataFrame data, IReadOnlyCollection<string> conditions) =>
        Rows(data, conditions, (_, value) => value, problem => throw new ModelException(problem));

    /// <summary>The same for values that may be spelt otherwise in the data, or that this site may lack.</summary>
    /// <param name="data">The rows to choose from.</param>
    /// <param name="conditions">As for the other overload.</param>
    /// <param name="spell">Gives a value as its column would spell it.</param>
    /// <param name="lacks">Is told of each value that no row has, in a sentence.</param>
    public static int[] Rows(
        DataFrame data, IReadOnlyCollection<string> conditions, Func<DataColumn, string, string> spell, Action<string> lacks)
    {
        var tests = conditions.SelectMany(Parse)
            .Select(each => (Column: data[each.Column], each.Operator, each.Values))
            .Select(each => Test(each.Column, each.Operator, [.. each.Values.Select(value => spell(each.Column, value))], lacks))
            .ToList();
        int[] rows = [.. Enumerable.Range(0, data.Rows).Where(row => tests.TrueForAll(test => test(row)))];
        return rows.Length > 0 || tests.Count == 0 ? rows
            : throw new ModelException($"No row meets --where \"{string.Join(" & ", conditions)}\". Loosen the condition.");
    }

    /// <summary>The columns that some conditions name.</summary>
    /// <exception cref="ModelException">A condition cannot be read.</exception>
    public static IEnumerable<string> Columns(IEnumerable<string> conditions) =>
        conditions.SelectMany(Parse).Select(each => each.Column).Distinct();

    /// <summary>The values that some conditions leave out of a column by naming them.</summary>
    internal static IEnumerable<string> Excluded(IEnumerable<string> conditions, string column) => conditions.SelectMany(Parse)
        .Where(each => each.Operator == "!=" && each.Column.Equals(column, StringComparison.OrdinalIgnoreCase))
        .SelectMany(each => each.Values);

    /// <summary>Some conditions as one text that is the same in any order, spacing or spelling of numbers.</summary>
    /// <exception cref="ModelException">A condition cannot be read.</exception>
    public static string Normalize(IEnumerable<string> conditions)
    {
        static string Value(string text) =>
            DataColumn.Parse(text) is var number && double.IsFinite(number) ? FormattableString.Invariant($"{number}")
            : text.AsSpan().ContainsAny(",&") ? $"\"{text}\"" : text;
        var comparisons = conditions.SelectMany(Parse).Select(each => each.Column + (each.Operator == "==" ? "=" : each.Operator)
            + string.Join(',', each.Values.Select(Value).Distinct().Order(StringComparer.Ordinal)));
        return string.Join(" & ", comparisons.Distinct().Order(StringComparer.Ordinal));
    }

    private static List<(string Column, string Operator, string[] Values)> Parse(string text)
    {
        var matches = Comparison().Matches(text);
        if (matches.Count == 0 || matches.Sum(match => match.Length) != text.Length)
        {
            throw new ModelException(
                $"The condition \"{text}\" cannot be read. Write a column, one of < <= > >= = != and a value, such as " +
                "\"motion<0.2\" or \"site=KKI,NYU\", and join conditions with &.");
        }

        return [.. matches.Select(match => (
            match.Groups["column"].Value.Trim(),
            match.Groups["operator"].Value,
            match.Groups["value"].Captures.Select(value => value.Value.Trim()).ToArray()))];
    }

    private static Func<int, bool> Test(DataColumn column, string comparison, string[] values, Action<string> lacks)
    {
        if (comparison is "=" or "==" or "!=")
        {
            var listed = values.Select(value => Equal(column, value, lacks)).ToList();
            return row => !column.IsMissing(row) && listed.Exists(equal => equal(row)) == (comparison != "!=");
        }

        var numbers = column.ToNumbers();
        double bound = Number(column, string.Join(',', values));
        return comparison switch
        {
            "<" => row => numbers[row] < bound,
            "<=" => row => numbers[row] <= bound,
            ">" => row => numbers[row] > bound,
            _ => row => numbers[row] >= bound,
        };
    }

    private static Func<int, bool> Equal(DataColumn column, string value, Action<string> lacks)
    {
        if (column.IsNumeric)
        {
            double number = Number(column, value);
            return row => column.NumberAt(row) == number;
        }

        // A misspelt value after != would keep the very rows that were meant to go.
        var known = Enumerable.Range(0, column.Rows).Select(column.TextAt).OfType<string>().Distinct().ToList();
        if (!known.Contains(value))
        {
            lacks($"--where: '{column.Name}' is never '{value}'. {Wording.Choices(value, known, "values")}");
        }

        return row => column.TextAt(row) == value;
    }

    private static double Number(DataColumn column, string value) =>
        DataColumn.Parse(value) is var number && !double.IsNaN(number)
            ? number
            : throw new ModelException($"--where: '{column.Name}' is compared with '{value}'. Give a number, such as 0.2.");

    [GeneratedRegex("""
        \G \s* (`(?<column>[^`]+)` | (?<column>[^<>=!&|`]+)) \s* (?<operator><=|>=|==|!=|<|>|=)
        (\s* ("(?<value>[^"]*)" | '(?<value>[^']*)' | (?<value>[^<>=&|,"'\s][^<>=&|,]*?)) \s* (,(?!\s*$) | (?=&|$|(?<=\s)and\s)))+
        (&&? | and\s | $)
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Comparison();
}
