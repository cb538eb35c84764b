namespace ActorCluster.Formats;

/// <summary>
/// Gathers each network's covariates: from its manifest or its BIDS name, its condition, and the participants table.
/// </summary>
internal sealed class Covariates(List<Entry> entries, Findings findings)
{
    private static readonly string[] Entities = ["sub", "ses", "task", "run"];
    private static readonly string[] SessionColumns = ["session_id", "session", "ses"];

    private readonly OrderedDictionary<string, string?[]> columns = [];

    public ImmutableArray<string> Names => [.. columns.Keys];

    /// <summary>The columns of a table that can be covariates: those with a name.</summary>
    public static IEnumerable<int> ColumnsOf(ImmutableArray<string> header, string path) =>
        header.Where(name => name.Length > 0).CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } twice
            ? throw new InputException($"{path}: two columns are named {Wording.Quote(twice)}. Rename or remove one.")
            : Enumerable.Range(0, header.Length).Where(column => header[column].Length > 0);

    public static Covariates Of(List<Entry> entries, Participants? participants, Findings findings)
    {
        var covariates = new Covariates(entries, findings);
        covariates.AddOwn();
        if (participants is not null)
        {
            covariates.Join(participants);
        }

        covariates.CheckLevels();
        return covariates;
    }

    public ImmutableArray<string> Of(int entry) => [.. columns.Values.Select(column => column[entry] ?? "")];

    private static IEnumerable<(string, string)> EntitiesOf(Source source)
    {
        var words = source.Stem.Split('_').Concat(source.Folders.Take(3)).ToList();
        return Entities.SelectMany(
            key => words.Where(word => word.Length > key.Length + 1 && word.StartsWith($"{key}-", StringComparison.Ordinal))
            .Take(1).Select(word => (key, word[(key.Length + 1)..].Split('_', '.')[0])));
    }

    private static string Label(string text) => text.Split('-')[^1].TrimStart('0').ToUpperInvariant();

    private string?[] Column(string name) =>
        columns.TryGetValue(name, out var cells) ? cells : columns[name] = new string?[entries.Count];

    private void AddOwn()
    {
        // Manifests may spell one column in different ways.
        var spellings = new Dictionary<string, string>();
        foreach (var (index, entry) in entries.Index())
        {
            foreach (var (name, cell) in entry.Source.Cells ?? EntitiesOf(entry.Source))
            {
                if (!spellings.TryGetValue(name, out string? known))
                {
                    known = columns.Keys.FirstOrDefault(other => CellText.Fold(other) == CellText.Fold(name)
                        && entry.Source.Cells?.Any(own => own.Column == other) != true);
                    spellings[name] = known ??= name;
                }

                Column(known)[index] = cell;
            }
        }

        string? condition = null;
        foreach (var (index, entry) in entries.Index().Where(entry => entry.Item.Facts.Condition is not null))
        {
            condition ??= columns.Keys.FirstOrDefault(name => CellText.Fold(name) == "CONDITION") ?? "condition";
            if (!string.IsNullOrEmpty(Column(condition)[index]))
            {
                findings.WarnOf(entry, "The trial type replaced the manifest's condition. Rename that column to keep both.");
            }

            Column(condition)[index] = entry.Facts.Condition;
        }
    }

    private void Join(Participants participants)
    {
        var table = participants.Table;
        var taken = ColumnsOf(table.Columns, table.Path).ToList();
        var matches = entries.Select((entry, index) => RowsOf(entry, index, participants)).ToList();
        if (matches.TrueForAll(rows => rows.Count == 0))
        {
            throw new InputException(
                $"{table.Path}: no id in the column {Wording.Quote(table.Columns[participants.IdColumn])} is part of a "
                + $"file's name, such as {Wording.Quote(entries[0].Source.Stem)}. "
                + $"Give --id-column one of: {Wording.List(taken.Select(c => table.Columns[c]), 12)}.");
        }

        var targets = taken.ConvertAll(column => Column(table.Columns[column]));
        foreach (var (index, rows) in matches.Index())
        {
            if (rows is not [var row])
            {
                findings.WarnOf(entries[index], rows.Count == 0 ? "No participant matches, so those covariates are empty."
                    : "The id matches twice or more in the participants table "
                        + $"({Wording.List(rows.Select(r => $"{r[participants.IdColumn]} in line {r.Line}"), 4)}), "
                        + "so those covariates are empty. Keep one row an id.");
                continue;
            }

            foreach (var (column, cells) in taken.Zip(targets))
            {
                if (string.IsNullOrEmpty(cells[index]))
                {
                    cells[index] = row[column];
                }
                else if (cells[index] != row[column] && column != participants.IdColumn && !CellText.IsMissing(row[column]))
                {
                    findings.WarnOf(entries[index],
                        $"The participants table has another {Wording.Quote(table.Columns[column])}, which was not used.");
                }
            }
        }

        findings.Decide($"Joined participants by {Wording.Quote(table.Columns[participants.IdColumn])} to "
            + $"{matches.Count(rows => rows.Count == 1):N0} of {Wording.Count(entries.Count, "network")}.");
    }

    /// <summary>Where an id may stand, the surest first. A name or folder that has <c>sub-</c> leaves no doubt.</summary>
    private static IEnumerable<string> PlacesOfId(Entry entry)
    {
        var (stem, folders) = (entry.Source.Stem, entry.Source.Folders);
        string? subject = stem.Contains("sub-", StringComparison.OrdinalIgnoreCase) ? stem : folders.Take(3).FirstOrDefault(
            folder => folder.StartsWith("sub-", StringComparison.OrdinalIgnoreCase) && folder.Any(char.IsAsciiDigit));
        string[] places = subject is not null ? [subject]
            : [stem, entry.Facts.Condition is null ? entry.Facts.Part : "", .. folders.Take(1)];
        return places.Append(entry.Source.Name ?? "");
    }

    private List<TableRow> RowsOf(Entry entry, int index, Participants participants)
    {
        var rows = PlacesOfId(entry).Select(participants.Match).FirstOrDefault(found => found.Count > 0)?.ToList() ?? [];
        rows = [.. rows.DistinctBy(row => string.Join('\t', row.Cells))];

        // A table with a row for each session.
        int session = SessionColumns.Max(participants.Table.IndexOf);
        return rows.Count > 1 && session >= 0 && columns.GetValueOrDefault("ses")?[index] is { } own
            ? rows.FindAll(row => Label(row[session]) == Label(own))
            : rows;
    }

    private void CheckLevels()
    {
        foreach (var (name, cells) in columns)
        {
            if (CellText.WarnOfAlikeLevels(name, cells) is { } warning)
            {
                findings.Warn(warning);
            }
        }
    }
}
