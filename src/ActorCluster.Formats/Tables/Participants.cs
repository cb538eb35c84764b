namespace ActorCluster.Formats;

/// <summary>A table of covariates, joined to networks by an id in their names and never by order.</summary>
public sealed class Participants
{
    private readonly Dictionary<string, List<TableRow>> rowsById = new(StringComparer.Ordinal);
    private readonly int mostTokens;

    private Participants(TextTable table, int idColumn)
    {
        (Table, IdColumn) = (table, idColumn);
        foreach (var row in table.Rows.Where(row => !CellText.IsMissing(row[idColumn])))
        {
            var tokens = Tokens(WithoutPointZero(row[idColumn]));
            tokens = tokens is ["SUB", _, ..] ? tokens[1..] : tokens;
            string id = string.Join('_', tokens);
            rowsById.TryAdd(id, []);
            rowsById[id].Add(row);
            mostTokens = Math.Max(mostTokens, tokens.Length);
        }
    }

    public TextTable Table { get; }

    public int IdColumn { get; }

    /// <param name="idColumn">Null is the first column.</param>
    /// <exception cref="InputException">The table cannot be read, or lacks that column.</exception>
    public static Participants Read(string path, string? idColumn)
    {
        var table = TextTable.Read(path, idColumn);
        return new Participants(table, idColumn is null ? 0 : table.Require(idColumn));
    }

    /// <summary>
    /// The rows whose id is a whole token of the name, with or without <c>sub-</c> and leading zeros. One row is a match;
    /// none or several are the caller's to report. In <c>sub-2_ses-1</c>, only what follows <c>sub-</c> can be the id.
    /// </summary>
    /// <param name="name">A file's name without its extension, or a network's name.</param>
    public IReadOnlyList<TableRow> Match(string name)
    {
        var tokens = Tokens(name);
        int subject = Array.IndexOf(tokens, "SUB");
        var found = new List<TableRow>();
        for (int first = 0, covered = 0; first < tokens.Length; first++)
        {
            bool eligible = subject >= 0 && subject + 1 < tokens.Length ? first <= subject + 1
                : first == 0 || !IsEntity(tokens[first - 1]);

            // The longest id wins: KKI_01 is not also the participant 01.
            int end = Math.Min(tokens.Length, first + mostTokens);
            for (; eligible && end > Math.Max(Math.Max(first, covered), subject + 1 < tokens.Length ? subject + 1 : 0); end--)
            {
                if (rowsById.TryGetValue(string.Join('_', tokens[first..end]), out var rows))
                {
                    found.AddRange(rows.Except(found).ToList());
                    covered = end;
                }
            }
        }

        return found;
    }

    private static bool IsEntity(string token) =>
        token is "SES" or "RUN" or "TASK" or "ACQ" or "ECHO" or "RES" or "SEG" or "ATLAS";

    // pandas writes whole numbers so once their column has a gap.
    private static string WithoutPointZero(string id) =>
        id.EndsWith(".0", StringComparison.Ordinal) && id[..^2].All(char.IsAsciiDigit) ? id[..^2] : id;

    private static string[] Tokens(string text)
    {
        var tokens = new List<string>();
        foreach (string word in string.Concat(text.Select(c => char.IsLetterOrDigit(c) ? char.ToUpperInvariant(c) : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            bool joined = word.Length > 3 && word.StartsWith("SUB", StringComparison.Ordinal) && char.IsAsciiDigit(word[3]);
            tokens.AddRange(joined ? ["SUB", WithoutZeros(word[3..])] : [WithoutZeros(word)]);
        }

        return [.. tokens];
    }

    private static string WithoutZeros(string token) =>
        token.All(char.IsAsciiDigit) ? token[..^1].TrimStart('0') + token[^1] : token;
}
