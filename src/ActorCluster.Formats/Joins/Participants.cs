using System.Globalization;

namespace ActorCluster.Formats;

/// <summary>A table of covariates, and which of its rows a name could mean.</summary>
public sealed class Participants
{
    private readonly ILookup<string, TableRow> byKey, byJoinedKey;
    private readonly int mostWords;

    private Participants(TextTable table, int idColumn, bool isRowIndex)
    {
        Table = table;
        IdColumn = idColumn;
        IsRowIndex = isRowIndex;
        var ids = table.Rows.Where(row => !CellText.IsMissing(row[idColumn]))
            .Select(row => (Row: row, Words: new IdTokens(WithoutPointZero(row[idColumn])))).Where(id => id.Words.Count > 0)
            .ToList();
        byKey = ids.ToLookup(id => id.Words.Key(id.Words.Start, id.Words.Count), id => id.Row);
        byJoinedKey = ids.ToLookup(id => id.Words.JoinedKey(id.Words.Start, id.Words.Count), id => id.Row);

        // A name may have an underscore or two that the id lacks.
        mostWords = ids.Select(id => id.Words.Count).DefaultIfEmpty().Max() + 2;
    }

    public TextTable Table { get; }

    public int IdColumn { get; }

    public string IdName => Wording.Quote(Table.Columns[IdColumn]);

    /// <summary>How many different ids there are.</summary>
    internal int Ids => byKey.Count;

    /// <summary>The ids only count the rows from 0, as pandas' default index does, and nobody chose them.</summary>
    internal bool IsRowIndex { get; }

    /// <param name="idColumn">Null is the first column, unless that only numbers the rows and the ids follow.</param>
    /// <exception cref="InputException">The table cannot be read, or lacks that column.</exception>
    public static Participants Read(string path, string? idColumn)
    {
        var table = TextTable.Read(path, idColumn);
        if (idColumn is not null)
        {
            return new Participants(table, table.Require(idColumn), isRowIndex: false);
        }

        // NDA puts the numbers of its collection and data set first.
        if (table.IndexOf("collection_id") == 0 && table.IndexOf(TableReader.NdaSubjects) is > 0 and var subjects)
        {
            return new Participants(table, subjects, isRowIndex: false);
        }

        // Filtering a data frame leaves gaps in its index, so any whole numbers under no heading are suspect.
        bool indexed = CellText.Fold(table.Columns[0]) is "" or "UNNAMED:0" or "INDEX" or "ROW" or "X" or "#"
            && table.Rows.All(row => row[0].All(char.IsAsciiDigit));
        int ids = !indexed ? 0 : Enumerable.Range(1, table.Columns.Length - 1).FirstOrDefault(column => HoldsIds(table, column));
        return new Participants(table, ids, indexed && ids == 0 && table.Rows.Any(row => row[0] == "0"));
    }

    /// <summary>
    /// The rows whose id is a whole token of the name, with or without <c>sub-</c>, leading zeros and underscores. One row is a
    /// match; none or several are the caller's to report. In <c>sub-2_ses-1</c>, only what follows <c>sub-</c> can be the id.
    /// </summary>
    /// <param name="name">A file's name without its extension, or a network's name.</param>
    public IReadOnlyList<TableRow> Match(string name) => [.. Mentions(name).Distinct()];

    /// <summary>As <see cref="Match"/>, with a row as often as the name has its id.</summary>
    internal List<TableRow> Mentions(string name)
    {
        var words = new IdTokens(name);
        var found = new List<TableRow>();
        for (int first = 0, covered = 0; first < words.Count; first++)
        {
            bool eligible = words.Subject >= 0 ? first <= words.Subject + 1 : !words.IsEntityValue(first);

            // The longest id wins: KKI_01 is not also the participant 01.
            int end = Math.Min(words.Count, first + mostWords);
            for (; eligible && end > Math.Max(Math.Max(first, covered), words.Subject + 1); end--)
            {
                if (RowsOf(words, first, end) is [_, ..] rows)
                {
                    found.AddRange(rows);
                    covered = end;
                }
            }
        }

        return found;
    }

    /// <summary>Whether the name is an id and nothing else.</summary>
    internal bool IsId(string name) =>
        new IdTokens(name) is { Count: > 0 } words && RowsOf(words, words.Start, words.Count).Count > 0;

    /// <summary>Whether every id is a number from 1 to so many.</summary>
    internal bool CountsUpTo(int most) =>
        byKey.All(id => int.TryParse(id.Key, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number >= 1
            && number <= most);

    private static bool HoldsIds(TextTable table, int column) => Labels.IsSubjectHeading(table.Columns[column], orId: true)
        || table.Columns[column].EndsWith("_id", StringComparison.OrdinalIgnoreCase)
        || (column == 1 && table.Rows.DistinctBy(row => row[column]).Count() == table.Rows.Length
            && table.Rows.All(row => row[column].Any(char.IsLetter) && row[column].Any(char.IsAsciiDigit)));

    // pandas writes whole numbers so once their column has a gap.
    private static string WithoutPointZero(string id) =>
        id.EndsWith(".0", StringComparison.Ordinal) && id[..^2].All(char.IsAsciiDigit) ? id[..^2] : id;

    private List<TableRow> RowsOf(IdTokens words, int first, int end) =>
        [.. byKey[words.Key(first, end)] is var exact && exact.Any() ? exact : byJoinedKey[words.JoinedKey(first, end)]];
}
