namespace ActorCluster.Studies;

/// <summary>What the text of a covariate's cell means.</summary>
public static class CellText
{
    /// <summary>
    /// Whether a cell is empty or holds a program's mark for no value: R's, pandas' or a database's; a spreadsheet's error, as
    /// SPSS writes; Stata's and SAS's point, alone or with a letter; or a code of REDCap's that no level is likely to be named.
    /// </summary>
    public static bool IsMissing(string cell) => cell switch
    {
        "" or "." or "NULL" or "UNK" or "NASK" or "ASKU" or "NAVU" => true,
        ['.', var letter] => char.IsAsciiLetter(letter) || letter == '_',
        _ => cell.Length <= 7 && cell.ToUpperInvariant()
            is "NAN" or "NA" or "N/A" or "<NA>" or "#N/A" or "#NULL!" or "#DIV/0!" or "#VALUE!" or "#NUM!" or "#REF!",
    };

    /// <summary>What is left of a name once letter case and spaces are set aside.</summary>
    public static string Fold(string name) =>
        string.Concat(name.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)).ToUpperInvariant();
}
