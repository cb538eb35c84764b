using System.Globalization;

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

    public static Covariates Of(List<Entry> entries, Participants? participants, bool byOrder, Findings findings)
    {
        var covariates = new Covariates(entries, findings);
        covariates.AddOwn();
        if (participants is not null)
        {
            covariates.Join(participants, byOrder);
        }

        RepeatedScans.Check(entries, findings);
        return covariates;
    }

    public ImmutableArray<string> Of(int entry) => [.. columns.Values.Select(column => Accents.Compose(column[entry] ?? ""))];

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

    private void Join(Participants participants, bool byOrder)
    {
        var table = participants.Table;
        var taken = ColumnsOf(table.Columns, table.Path).ToList();
        var identities = entries.ConvertAll(IdentityOf);
        var join = byOrder ? ParticipantJoin.ByOrder(participants, identities, Scans())
            : ParticipantJoin.ById(participants, identities);
        join.Warnings.ToList().ForEach(findings.Warn);
        var matches = join.Matches.Select((match, index) => InSession(match.Rows, index, table)).ToList();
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

            entries[index].Participant =
                (row.Line, $"{row[participants.IdColumn]} in line {row.Line}, by {join.Matches[index].Why}");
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

        var places = join.Matches.Where(match => match.Rows.Count > 0).Select(match => match.Why).Distinct();
        findings.Decide($"Joined participants {(byOrder ? "in order" : $"by {participants.IdName}")} to "
            + $"{matches.Count(rows => rows.Count == 1):N0} of {Wording.Count(entries.Count, "network")}"
            + (byOrder ? "." : $", each by {string.Join(" or ", places)}."));
    }

    private static NetworkIdentity IdentityOf(Entry entry) => new(entry.Source.Path)
    {
        Name = entry.Source.Name ?? "",
        Subject = entry.Source.Cells?.FirstOrDefault(cell => Labels.IsSubjectHeading(cell.Column, orId: true)).Cell ?? "",
        Label = entry.Facts.Label,
        Position = entry.Facts is { Label: "", Condition: null, Part: var part }
            && int.TryParse(part, NumberStyles.None, CultureInfo.InvariantCulture, out int position) ? position : 0,
    };

    /// <summary>Each network's number among the scans. The conditions that are cut from one series are one scan.</summary>
    private int[] Scans()
    {
        int scan = -1;
        return [.. entries.Select((entry, index) => entry.Facts.Condition is { } condition && index > 0
            && ReferenceEquals(entry.Source, entries[index - 1].Source) && entries[index - 1].Facts.Condition is { } before
            && NaturalOrder.Instance.Compare(before, condition) < 0 ? scan : ++scan)];
    }

    private List<TableRow> InSession(IReadOnlyList<TableRow> found, int index, TextTable table)
    {
        List<TableRow> rows = [.. found.DistinctBy(row => string.Join('\t', row.Cells))];

        // A table with a row for each session.
        int session = SessionColumns.Max(table.IndexOf);
        return rows.Count > 1 && session >= 0 && columns.GetValueOrDefault("ses")?[index] is { } own
            ? rows.FindAll(row => Label(row[session]) == Label(own))
            : rows;
    }
}
