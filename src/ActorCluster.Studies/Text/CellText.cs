namespace ActorCluster.Studies;

/// <summary>What the text of a covariate's cell means.</summary>
public static class CellText
{
    /// <summary>Whether a cell is empty, or NaN, NA or n/a in any letter case.</summary>
    public static bool IsMissing(string cell) =>
        cell.Length <= 4 && cell.ToUpperInvariant() is "" or "NAN" or "NA" or "N/A" or "#N/A";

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
