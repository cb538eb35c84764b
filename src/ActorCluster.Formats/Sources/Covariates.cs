using System.Globalization;

namespace ActorCluster.Formats;

/// <summary>
/// Gathers each network's covariates: from its manifest or its BIDS name, its condition, and the participants table.
/// </summary>
internal sealed class Covariates(List<Entry> entries, Findings findings)
{
    private static readonly string[] Entities = ["sub", "ses", "task", "run"];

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

    public ImmutableArray<string> Of(int entry) => [.. columns.Values.Select(column => column[entry] ?? "")];

    private static IEnumerable<(string, string)> EntitiesOf(Source source)
    {
        var words = source.Stem.Split('_').Concat(source.Folders.Take(3)).ToList();
        return Entities.SelectMany(
            key => words.Where(word => word.Length > key.Length + 1 && word.StartsWith($"{key}-", StringComparison.Ordinal))
            .Take(1).Select(word => (key, word[(key.Length + 1)..].Split('_', '.')[0])));
    }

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

            Array.ForEach(entry.Facts.Indices, place => Column(place.Column)[index] = $"{place.Index}");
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
        int? axis = SubjectAxis(participants, byOrder);
        var sessions = ColumnRoles.SessionIn(columns.Keys) is { } name ? columns[name] : new string?[entries.Count];
        var identities = entries.Zip(sessions, (entry, session) => IdentityOf(entry, axis) with { Session = session ?? "" })
            .ToList();
        var join = byOrder ? ParticipantJoin.ByOrder(participants, identities, Scans(axis))
            : ParticipantJoin.ById(participants, identities);
        join.Warnings.ToList().ForEach(findings.Warn);
        var matches = join.Matches.Select(match => match.Rows).ToList();
        if (!matches.Exists(rows => rows.Count == 1))
        {
            var rows = matches.First(found => found.Count > 1);
            throw new InputException(
                $"{table.Path}: no network has a row of its own. {Wording.Quote(rows[0][participants.IdColumn])} is in lines "
                + $"{Wording.List(rows.Select(row => $"{row.Line}"))}. "
                + "Keep one row an id, or tell them apart in a column 'session_id'.");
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

    private static NetworkIdentity IdentityOf(Entry entry, int? subjectAxis) => new(entry.Source.Path)
    {
        Name = entry.Source.Name ?? "",
        Subject = entry.Source.Cells?.FirstOrDefault(cell => Labels.IsSubjectHeading(cell.Column, orId: true)).Cell ?? "",
        Label = entry.Facts.Label,
        Position = subjectAxis is { } axis ? IndexOn(entry, axis)
            : entry.Facts is { Label: "", Condition: null, Part: var part }
                && int.TryParse(part, NumberStyles.None, CultureInfo.InvariantCulture, out int position) ? position : 0,
    };

    private static int IndexOn(Entry entry, int axis) => Array.Find(entry.Facts.Indices, place => place.Axis == axis).Index;

    /// <summary>In arrays with four axes, the only one that has a place for each participant, if there is one.</summary>
    private int? SubjectAxis(Participants participants, bool byOrder) =>
        entries.SelectMany(entry => entry.Facts.Indices).Select(place => place.Axis).Distinct().Where(axis => byOrder
            ? entries.DistinctBy(entry => (entry.Source, IndexOn(entry, axis))).Count() == participants.Table.Rows.Length
            : entries.Max(entry => IndexOn(entry, axis)) == participants.Ids).ToList() is [var only] ? only : null;

    /// <summary>Each network's number among the scans. One series' conditions, or one subject's slices, are one.</summary>
    private int[] Scans(int? subjectAxis)
    {
        var scans = new Dictionary<(Source, string), int>();
        return [.. entries.Select(entry =>
        {
            string scan = subjectAxis is { } axis ? $"{IndexOn(entry, axis)}"
                : entry.Facts.Part[..^(entry.Facts.Condition?.Length ?? 0)];
            scans.TryAdd((entry.Source, scan), scans.Count);
            return scans[(entry.Source, scan)];
        })];
    }
}
