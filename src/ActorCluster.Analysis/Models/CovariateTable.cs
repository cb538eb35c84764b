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

    /// <summary>The rows that meet some conditions. A value that no row has is an error, unless someone is told of it.</summary>
    public int[] Meeting(IReadOnlyCollection<string> conditions, Action<string>? lacks = null) =>
        RowFilter.Rows(Frame, conditions, Accents.Compose, lacks ?? (problem => throw new ModelException(problem)));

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
            table.columns.Add(table.Column(table.Beside(own, name), rows.Select(network => network.Covariates[index])));
        }

        if (table.SubjectColumn is null && rows.TrueForAll(network => BidsSubject().IsMatch(network.Name)))
        {
            table.columns.Add(DataColumn.FromText("subject", rows.Select(network => BidsSubject().Match(network.Name).Value)));
        }

        // The excluded networks keep their places, since an id may be a place.
        int subjects = study.CovariateNames.IndexOf(table.SubjectColumn ?? "");
        table.Join(late, own, _ => [.. networks.Select(row =>
            (row.Network.File, row.Network.Name, subjects < 0 ? "" : row.Network.Covariates[subjects]))]);
        table.columns.AddRange(own);
        table.SpellAsAsked();
        return table;
    }

    internal static CovariateTable Of(PlainTable text, ModelOptions options, LateCovariates? late)
    {
        var table = new CovariateTable(options, Enumerable.Range(0, text.Rows.Length));
        table.columns.AddRange(text.Columns.Index().Where(column => column.Item.Length > 0)
            .Select(column => table.Column(column.Item, text.Rows.Select(row => row[column.Index]))));
        string IdsIn(string name) =>
            text.Columns.OrderBy(column => column != name).FirstOrDefault(column => IsSpeltLike(column, name))
            ?? table.SubjectColumn ?? text.Columns[0];
        table.Join(late, [], id => [.. text.Rows.Select(row => ("", row[text.Columns.IndexOf(IdsIn(id))], ""))]);
        table.SpellAsAsked();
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

    [GeneratedRegex("(?<![A-Za-z0-9])sub-[A-Za-z0-9]+")]
    private static partial Regex BidsSubject();

    private DataColumn Column(string name, IEnumerable<string> cells)
    {
        string[] missing = [.. options.Na.Select(Accents.Compose)];
        var plain = GroupedNumbers.Plain(
            [.. cells.Select(Accents.Compose)], cell => CellText.IsMissing(cell) || missing.Contains(cell));
        return DataColumn.FromText(name, plain, missing);
    }

    /// <summary>A column takes the spelling that the options give it, so that every site's tables name a term alike.</summary>
    private void SpellAsAsked()
    {
        string?[] asked = [.. Formula.Parse(options.Model).Columns, options.Site, options.Outcome];
        foreach (string name in asked.OfType<string>().Where(name => !columns.Exists(column => column.Name == name)))
        {
            if (columns.FindAll(column => CellText.Fold(column.Name) == CellText.Fold(name)) is [var only]
                && !asked.Contains(only.Name))
            {
                columns[columns.IndexOf(only)] =
                    DataColumn.FromText(name, Enumerable.Range(0, only.Rows).Select(row => only.TextAt(row) ?? ""));
            }
        }
    }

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

    private void Join(
        LateCovariates? participants, List<DataColumn> own, Func<string, (string File, string Name, string Subject)[]> rowsFor)
    {
        if (participants is null)
        {
            return;
        }

        string path = participants.Path;
        string id = participants.Columns[participants.IdColumn];
        var rows = rowsFor(id);
        var found = participants.Join(rows);
        TableRow?[] matches = [.. Origins.Select(origin => Only(found[origin], rows[origin].Name, path))];
        var unmatched = Origins.Where((_, row) => matches[row] is null).Select(origin => rows[origin].Name).ToList();
        if (unmatched.Count > 0)
        {
            warnings.Add($"{Path.GetFileName(path)} has no row for {Wording.List(unmatched)}.");
        }

        foreach (var (index, name) in participants.Columns.Index().Where(column => column.Item.Length > 0))
        {
            var column = Column(Beside(own, name), matches.Select(match => match?[index] ?? ""));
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

    private static TableRow? Only(IReadOnlyList<TableRow> found, string name, string path)
    {
        if (found.Count > 1)
        {
            throw new InputException(
                $"{path}: lines {Wording.List(found.Select(row => $"{row.Line}"))} all match '{name}'. " +
                "Keep one row for each id, or name another column with --id-column.");
        }

        return found.Count == 1 ? found[0] : null;
    }
}
