using System.Text.RegularExpressions;
using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>Every row that could enter a model, with every column that a model could name.</summary>
public sealed partial class CovariateTable
{
    public const string WeightedCostColumn = "weighted_cost";
    public const string DensityColumn = "density";
    public const string WeightedEfficiencyColumn = "weighted_efficiency";

    private static readonly string[] SubjectColumns =
        ["subject", "subjectid", "participantid", "participant", "subid", "sub", "subjid", "subj", "patientid", "animal", "id"];

    private readonly ModelOptions options;
    private readonly List<DataColumn> columns = [];
    private readonly List<string> warnings = [];

    private CovariateTable(ModelOptions options, IEnumerable<int> origins)
    {
        this.options = options;
        Origins = [.. origins];
    }

    /// <summary>For each row, its place among the study's networks, or the table's rows.</summary>
    public ImmutableArray<int> Origins { get; }

    public IReadOnlyList<string> Warnings => warnings;

    public DataFrame Frame => new(Origins.Length, columns, NaturalOrder.Instance);

    /// <summary>The column that says whose each row is, if one is named as such columns are.</summary>
    public string? SubjectColumn => SubjectColumns.Append(options.IdColumn ?? "subject")
        .SelectMany(known => columns.Where(column => IsSpeltLike(column.Name, known)))
        .FirstOrDefault()?.Name;

    /// <summary>Whether a column's cells are the names of subjects or of networks.</summary>
    public bool NamesSubjects(string column) => column == "network" || column == SubjectColumn;

    /// <summary>The networks that were measured, with their covariates and what is known of their weights.</summary>
    public static CovariateTable Of(
        Study study, IReadOnlyList<NetworkRow> networks, ModelOptions options, LateCovariates? late = null)
    {
        var table = new CovariateTable(options, Enumerable.Range(0, networks.Count).Where(index => networks[index].IsOk));
        var rows = table.Origins.Select(index => networks[index].Network).ToList();
        var profiles = rows.ConvertAll(network => network.Profile.GetValueOrDefault());
        double pairs = study.Pairs;
        List<DataColumn> own =
        [
            DataColumn.FromText("network", rows.Select(network => network.Name)),
            DataColumn.FromNumbers("timepoints", rows.Select(network => network.Timepoints ?? double.NaN)),
            DataColumn.FromNumbers("edges", profiles.Select(profile => (double)profile.Edges)),
            DataColumn.FromNumbers("tied_edges", profiles.Select(profile => (double)profile.TiedEdges)),
            DataColumn.FromNumbers(WeightedCostColumn, profiles.Select(profile => profile.WeightedCost)),
            DataColumn.FromNumbers(DensityColumn, profiles.Select(profile => profile.Edges / pairs)),
        ];
        if (networks.Any(row => row.WeightedEfficiency is not null))
        {
            own.Add(DataColumn.FromNumbers(
                WeightedEfficiencyColumn, table.Origins.Select(index => networks[index].WeightedEfficiency ?? double.NaN)));
        }

        foreach (var (index, name) in study.CovariateNames.Index())
        {
            table.columns.Add(
                DataColumn.FromText(table.Beside(own, name), rows.Select(network => network.Covariates[index]), options.Na));
        }

        if (table.SubjectColumn is null && rows.TrueForAll(network => BidsSubject().IsMatch(network.Name)))
        {
            table.columns.Add(DataColumn.FromText("subject", rows.Select(network => BidsSubject().Match(network.Name).Value)));
        }

        table.Join(late, own, (_, row) => [FileStem(rows[row].File), rows[row].Name, .. table.Cell(table.SubjectColumn, row)]);
        table.columns.AddRange(own);
        return table;
    }

    internal static CovariateTable Of(PlainTable text, ModelOptions options, LateCovariates? late)
    {
        var table = new CovariateTable(options, Enumerable.Range(0, text.Rows.Length));
        table.columns.AddRange(text.Columns.Index().Where(column => column.Item.Length > 0)
            .Select(column => DataColumn.FromText(column.Item, text.Rows.Select(row => row[column.Index]), options.Na)));
        string IdsIn(string name) =>
            text.Columns.OrderBy(column => column != name).FirstOrDefault(column => IsSpeltLike(column, name))
            ?? table.SubjectColumn ?? text.Columns[0];
        table.Join(late, [], (id, row) => table.Cell(IdsIn(id), row));
        return table;
    }

    /// <summary>The name for a covariate whose own is taken: <c>status</c> becomes <c>status_covariate</c>.</summary>
    public static string Renamed(string covariate, IEnumerable<string> taken)
    {
        do
        {
            covariate += "_covariate";
        }
        while (taken.Contains(covariate));

        return covariate;
    }

    private static bool IsSpeltLike(string one, string other) =>
        Letters(one).Equals(Letters(other), StringComparison.OrdinalIgnoreCase);

    private static string Letters(string name) => string.Concat(name.Where(char.IsLetterOrDigit));

    private static string FileStem(string file) => Path.GetFileNameWithoutExtension(file.Replace('\\', '/'));

    [GeneratedRegex("(?<![A-Za-z0-9])sub-[A-Za-z0-9]+")]
    private static partial Regex BidsSubject();

    private string[] Cell(string? column, int row) =>
        columns.Find(known => known.Name == column)?.TextAt(row) is { } text ? [text] : [];

    // A model that names weighted_cost or density means ours, as networks.csv does.
    private string Beside(List<DataColumn> own, string name)
    {
        if (!own.Exists(column => column.Name == name))
        {
            return name;
        }

        string renamed = Renamed(name, columns.Select(column => column.Name));
        if (Formula.Parse(options.Model).Columns.Contains(name))
        {
            warnings.Add(
                $"'{name}' in the model is the value that costint measures. For your column of that name, write {renamed}.");
        }

        return renamed;
    }

    private void Join(LateCovariates? participants, List<DataColumn> own, Func<string, int, string[]> namesOf)
    {
        if (participants is null)
        {
            return;
        }

        string path = participants.Path;
        string id = participants.Columns[participants.IdColumn];
        string[][] names = [.. Enumerable.Range(0, Origins.Length).Select(row => namesOf(id, row))];
        var matches = Array.ConvertAll(names, each => MatchOne(participants, each));
        var unmatched = names.Where((_, row) => matches[row] is null)
            .Select(each => each.FirstOrDefault(name => name.Length > 0)).ToList();
        if (unmatched.Count == Origins.Length)
        {
            throw new InputException(
                $"{path}: no id in the column '{id}' matches a row, such as '{unmatched.FirstOrDefault()}'. " +
                "Name the right one with --id-column.");
        }

        if (unmatched.Count > 0)
        {
            warnings.Add($"{Path.GetFileName(path)} has no row for {Wording.List(unmatched)}.");
        }

        foreach (var (index, name) in participants.Columns.Index().Where(column => column.Item.Length > 0))
        {
            var column = DataColumn.FromText(Beside(own, name), matches.Select(match => match?[index] ?? ""), options.Na);
            int known = columns.FindIndex(other => other.Name == name);
            if (known < 0)
            {
                columns.Add(column);
            }
            else if (index != participants.IdColumn)
            {
                Replace(known, column, matches);
            }
        }
    }

    // The later table corrects the rows that it has, and leaves the others.
    private void Replace(int index, DataColumn later, TableRow?[] matches)
    {
        var earlier = columns[index];
        columns[index] =
            DataColumn.FromText(later.Name, matches.Select((match, row) => (match is null ? earlier : later).TextAt(row) ?? ""));
        int changed = Enumerable.Range(0, matches.Length)
            .Count(row => earlier.TextAt(row) is { } was && was != columns[index].TextAt(row));
        if (changed > 0)
        {
            warnings.Add(
                $"{Path.GetFileName(options.Participants)} replaces '{later.Name}' in {Wording.Count(changed, "row")}.");
        }
    }

    private static TableRow? MatchOne(LateCovariates participants, string[] names)
    {
        var found = names.Select(name => (Name: name, Rows: participants.Match(name))).Where(match => match.Rows.Count > 0)
            .ToList();
        if (found.Count == 0)
        {
            return null;
        }

        if (found.Find(match => match.Rows.Count == 1).Rows is [var only])
        {
            return only;
        }

        throw new InputException(
            $"{participants.Path}: lines {Wording.List(found[0].Rows.Select(row => $"{row.Line}"))} all match " +
            $"'{found[0].Name}'. Keep one row for each id, or name another column with --id-column.");
    }
}
