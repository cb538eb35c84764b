namespace ActorCluster.Studies;

/// <summary>What the text of a covariate's cell means.</summary>
public static class CellText
{
    /// <summary>
    /// Whether a cell is empty or holds a program's mark for no value: R's, pandas' or a database's; a spreadsheet's error, as
    /// SPSS writes; Stata's and SAS's point, alone or with a letter; or one of REDCap's codes that no level is likely to be named.
    /// </summary>
    public static bool IsMissing(string cell) =>
        cell is "" or "." or ['.', (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') or '_'] or "NULL" or "UNK" or "NASK" or "ASKU" or "NAVU"
        || (cell.Length <= 7 && cell.ToUpperInvariant() is "NAN" or "NA" or "N/A" or "<NA>" or "#N/A" or "#NULL!" or "#DIV/0!"
            or "#VALUE!" or "#NUM!" or "#REF!");

    /// <summary>The warning for a column in which some levels differ only in letter case or spaces, or else null.</summary>
    public static string? WarnOfAlikeLevels(string column, IEnumerable<string?> cells)
    {
        var alike = cells.OfType<string>().Distinct().Where(cell => !IsMissing(cell)).GroupBy(Fold)
            .Where(group => group.Skip(1).Any()).Select(group => string.Join(" and ", group.Select(Wording.Quote))).ToList();
        return alike.Count == 0 ? null
            : $"In {Wording.Quote(column)}, levels differ only in letter case or spaces: {Wording.List(alike, 4)}. "
                + "They count as different; spell them alike if they are one.";
    }

    /// <summary>What is left of a name once letter case, spaces and the way of typing an accent are set aside.</summary>
    public static string Fold(string name) =>
        string.Concat(Accents.Compose(name).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)).ToUpperInvariant();
}
