using System.Globalization;
using System.Text.RegularExpressions;

namespace ActorCluster.Studies;

/// <summary>
/// Numbers whose digits are grouped in thousands, as in 1,450,000 or 1.450.000,5. Only a whole column can tell.
/// </summary>
public static partial class GroupedNumbers
{
    /// <summary>
    /// The cells as plain numbers if one of them proves what the mark means and no other denies it, else as they are.
    /// </summary>
    /// <param name="isMissing">Whether a cell stands for no value.</param>
    public static string[] Plain(string[] cells, Func<string, bool> isMissing)
    {
        // 1,450 and 1.450 may be fractions.
        var proof = cells.Select(cell => Grouped().Match(cell)).FirstOrDefault(match => match.Success
            && (match.Groups["mark"].Value is not ("," or ".") || match.Groups["more"].Success || match.Groups["point"].Success));
        if (proof?.Groups["mark"].Value is not { } mark)
        {
            return cells;
        }

        bool Fits(string cell) =>
            cell.Contains(mark, StringComparison.Ordinal) ? Grouped().Match(cell).Groups["mark"].Value == mark : IsPlain(cell);
        string Bare(string cell) => cell.Replace(mark, "", StringComparison.Ordinal).Replace(',', '.');
        return cells.All(cell => isMissing(cell) || Fits(cell))
            ? Array.ConvertAll(cells, cell => isMissing(cell) ? cell : Bare(cell))
            : cells;
    }

    /// <summary>
    /// In a column of nothing but numbers, the first whose mark may group thousands and so keeps it text. Else null.
    /// </summary>
    public static string? FirstUnclear(IReadOnlyCollection<string> cells) =>
        cells.All(cell => IsPlain(cell) || Grouped().IsMatch(cell)) ? cells.FirstOrDefault(cell => !IsPlain(cell)) : null;

    private static bool IsPlain(string cell) => double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out _);

    /// <summary>India groups by two before the last three.</summary>
    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}(?<mark>[,.'’ \u00A0\u2009\u202F])(?<more>[0-9]{3}\k<mark>|[0-9]{2},)*"
        + @"[0-9]{3}(?<point>(?!\k<mark>)[.,][0-9]+)?$")]
    private static partial Regex Grouped();
}
