using System.Text.RegularExpressions;

namespace ActorCluster.Statistics;

/// <summary>Corrects a formula's text in place, so that it stays as its author wrote it.</summary>
internal static class FormulaEdits
{
    /// <summary>The numbers that stand in an interaction and are not centred.</summary>
    public static ImmutableArray<string> Uncentred(this Formula formula, Func<string, bool> holdsNumbers) =>
    [
        .. formula.Fixed.Where(term => term.Variables.Length > 1).SelectMany(term => term.Variables)
            .Where(variable => variable.Transform == Transform.None && (variable.Logged || holdsNumbers(variable.Column)))
            .Select(variable => variable.Name).Distinct(),
    ];

    /// <summary>With <c>center()</c> around some variables, by name.</summary>
    public static Formula Centring(this Formula formula, ImmutableArray<string> names) => names.IsEmpty ? formula : Formula.Parse(
        Replace($"{formula}", variable => variable.Transform == Transform.None && names.Contains(variable.Name), "center"));

    public static string WithFactor(string text, string column) =>
        Replace(text, variable => variable.IsBare && variable.Column == column, "factor");

    /// <summary>With a random intercept for the levels of a column, or for the combinations of several.</summary>
    public static string WithIntercept(string text, params string[] columns) =>
        $"{text} + (1|{string.Join(':', columns.Select(Quoted))})";

    /// <summary>With a column as a fixed term, in place of any random intercept for it.</summary>
    public static string WithFixed(string text, string column, bool asFactor)
    {
        string name = Quoted(column);
        string term = asFactor ? $"factor({name})" : name;
        var intercept = new Regex($@"\(\s*1\s*\|\s*`?{Regex.Escape(column)}`?\s*(/(?<inner>[^)]+))?\)", RegexOptions.IgnoreCase);
        if (!intercept.IsMatch(text))
        {
            return $"{text} + {term}";
        }

        return intercept.Replace(
            text, match => match.Groups["inner"] is { Success: true } inner ? $"{term} + (1|{name}:{inner.Value.Trim()})" : term);
    }

    /// <summary>A column's name as a formula must spell it.</summary>
    public static string Quoted(string column) =>
        column.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '.') ? column : $"`{column}`";

    private static string Replace(string text, Func<Variable, bool> chosen, string function)
    {
        var parser = new FormulaParser(text);
        parser.Parse();
        foreach (var (_, place) in parser.Places.Where(each => chosen(each.Variable)).Reverse())
        {
            text = $"{text[..place.Start]}{function}({text[place]}){text[place.End..]}";
        }

        return text;
    }
}
