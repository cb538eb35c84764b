using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>Every row that could enter a model, with every column that a model could name.</summary>
public sealed class CovariateTable
{
    public const string WeightedCostColumn = "weighted_cost";
    public const string DensityColumn = "density";
    public const string WeightedEfficiencyColumn = "weighted_efficiency";

    // A column of yes and no that is named "family" is a family history.
    private const int FewestFamilies = 4;

    private readonly ModelOptions options;
    private readonly List<DataColumn> columns = [];
    private readonly List<string> warnings = [];
    private readonly List<JoinedLevel> joins = [];
    private List<StudyNetwork> networks = [];
    private HashSet<string> measured = [];

    private CovariateTable(ModelOptions options, IEnumerable<int> origins)
    {
        this.options = options;
        Origins = [.. origins];
    }

    /// <summary>For each row, its place among the study's networks, or the table's rows.</summary>
    public ImmutableArray<int> Origins { get; }

    public IReadOnlyList<string> Warnings => warnings;

    public DataFrame Frame => new(Origins.Length, columns, NaturalOrder.Instance);

    /// <summary>The columns of subjects, sites and families.</summary>
    public ColumnRoles Roles
    {
        get
        {
            var frame = Frame;
            string? Named(string? column) => column is null ? null : frame[column].Name;
            var roles = ColumnRoles.Of([.. columns.Select(column => column.Name)], Named(options.Subject), Named(options.Site));
            bool hasFamilies = roles.Family is { } family && Cells(frame[family]).Distinct().Count() >= FewestFamilies;
            return roles with
            {
                Subject = roles.Subject ?? Find(options.IdColumn),
                Family = hasFamilies ? roles.Family : null,
            };
        }
    }

    public string? SubjectColumn => Roles.Subject;

    /// <summary>The spellings that are taken for one level, in the columns that the options name.</summary>
    public IEnumerable<JoinedLevel> Joins
    {
        get
        {
            var named = Formula.Parse(options.Model).Columns.Concat(RowFilter.Columns(options.Where)).Append(options.Site);
            return joins.Where(join => named.Contains(join.Column, StringComparer.OrdinalIgnoreCase));
        }
    }

    /// <summary>Whether a column's cells are the names of subjects or of networks.</summary>
    public bool NamesSubjects(string column) => column == "network" || column == SubjectColumn;

    /// <summary>The rows that meet some conditions. A value that no row has is an error, unless someone is told of it.</summary>
    public int[] Meeting(IReadOnlyCollection<string> conditions, Action<string>? lacks = null) =>
        RowFilter.Rows(Frame, conditions, Spell, lacks ?? (problem => throw new ModelException(problem)));

    /// <summary>A level that the user typed, as its column spells it.</summary>
    internal string Spell(DataColumn column, string level)
    {
        level = Accents.Compose(level);
        var alike = Cells(column).Distinct().Where(cell => cell.Equals(level, StringComparison.OrdinalIgnoreCase)).ToList();
        return alike is [var only] && !options.AsWritten.HasFlag(AsWritten.Levels) ? only : level;
    }

    /// <summary>Whether a column holds our own measurements, not the user's cells.</summary>
    internal bool IsMeasured(string column) => measured.Contains(column);

    /// <summary>Null for a row of a plain table.</summary>
    internal StudyNetwork? NetworkAt(int row) => networks.ElementAtOrDefault(row);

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
            DataColumn.FromNumbers("edges", profiles.Select(profile => (double)profile.Edges)),
            DataColumn.FromNumbers("tied_edges", profiles.Select(profile => (double)profile.TiedEdges)),
            DataColumn.FromNumbers(WeightedCostColumn, profiles.Select(profile => profile.WeightedCost)),
            DataColumn.FromNumbers(DensityColumn, profiles.Select(profile => profile.Edges / pairs)),
        ];

        // Matrices do not tell their scans' lengths, which leaves the name to a column of the manifest.
        if (rows.Exists(network => network.Timepoints is not null))
        {
            own.Add(DataColumn.FromNumbers(QualityColumns.Timepoints, rows.Select(network => network.Timepoints ?? double.NaN)));
        }

        // The sets are numbered, since their own labels tell of single scans, and sums would carry those.
        if (rows.Select(network => network.NoiseSet).OfType<string>().Distinct().ToList() is [_, ..] sets)
        {
            own.Add(DataColumn.FromText(
                EqualNoise.SetColumn, rows.Select(network => network.NoiseSet is { } set ? $"set {sets.IndexOf(set) + 1}" : "")));
        }

        if (networks.Any(row => row.WeightedEfficiency is not null))
        {
            own.Add(DataColumn.FromNumbers(
                WeightedEfficiencyColumn, table.Origins.Select(index => networks[index].WeightedEfficiency ?? double.NaN)));
        }

        foreach (var (index, name) in study.CovariateNames.Index())
        {
            table.columns.Add(table.Column(table.Beside(own, name), rows.Select(network => network.Covariates[index])));
        }

        string? subject = table.SubjectBeforeJoin();
        if (subject is null && rows.TrueForAll(network => ColumnRoles.SubjectIn(network.Name) is not null))
        {
            table.columns.Add(DataColumn.FromText("subject", rows.Select(network => ColumnRoles.SubjectIn(network.Name)!)));
        }

        // The excluded networks keep their places, since an id may be a place.
        string? session = ColumnRoles.SessionIn(study.CovariateNames);
        string Cell(StudyNetwork network, string? column) =>
            study.CovariateNames.IndexOf(column!) is >= 0 and var index ? network.Covariates[index] : "";
        table.Join(late, own, _ => [.. networks.Select(row => row.Network)
            .Select(network => new RowIdentity(network.File, network.Name, Cell(network, subject), Cell(network, session)))]);
        table.columns.AddRange(own);
        table.networks = rows;
        table.measured = [.. own.Select(column => column.Name)];
        table.SpellAsAsked();
        return table;
    }

    internal static CovariateTable Of(PlainTable text, ModelOptions options, LateCovariates? late)
    {
        var table = new CovariateTable(options, Enumerable.Range(0, text.Rows.Length));
        table.columns.AddRange(text.Columns.Index().Where(column => column.Item.Length > 0)
            .Select(column => table.Column(column.Item, text.Rows.Select(row => row[column.Index]))));
        string IdsIn(string name) =>
            text.Columns.OrderBy(column => column != name).FirstOrDefault(column => ColumnRoles.AreSpeltAlike(column, name))
            ?? table.SubjectBeforeJoin() ?? text.Columns[0];
        int sessions = text.Columns.IndexOf(ColumnRoles.SessionIn(text.Columns)!);
        table.Join(late, [], id => [.. text.Rows.Select(row =>
            new RowIdentity("", row[text.Columns.IndexOf(IdsIn(id))], "", sessions < 0 ? "" : row[sessions]))]);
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

    private static IEnumerable<string> Cells(DataColumn column) =>
        Enumerable.Range(0, column.Rows).Select(column.TextAt).OfType<string>();

    // The column that --subject names may come only with the later table.
    private string? SubjectBeforeJoin() =>
        Find(options.Subject) ?? ColumnRoles.Of([.. columns.Select(column => column.Name)]).Subject ?? Find(options.IdColumn);

    private string? Find(string? name) =>
        name is null ? null : columns.Find(column => ColumnRoles.AreSpeltAlike(column.Name, name))?.Name;

    private DataColumn Column(string name, IEnumerable<string> cells)
    {
        // Earlier releases' folders and protocols hold accents as they were typed.
        string[] missing = [.. options.Na.Select(Accents.Compose)];
        string[] present = [.. cells.Select(cell => CellText.IsMissing(cell.Trim()) ? "" : Accents.Compose(cell))];
        var plain = GroupedNumbers.Plain(present, cell => cell.Length == 0 || missing.Contains(cell));
        var column = DataColumn.FromText(name, plain, missing);
        return column.IsNumeric || options.AsWritten.HasFlag(AsWritten.Levels) ? column : JoinLevels(column);
    }

    private DataColumn JoinLevels(DataColumn column)
    {
        var found = LevelSpellings.Joins(column.Name, [.. Cells(column)]);
        if (found.IsEmpty)
        {
            return column;
        }

        joins.AddRange(found);
        var levels = found.ToDictionary(join => join.Level, join => join.Level, StringComparer.OrdinalIgnoreCase);
        var cells = Enumerable.Range(0, column.Rows).Select(row => column.TextAt(row) ?? "");
        return DataColumn.FromText(column.Name, cells.Select(cell => levels.GetValueOrDefault(cell, cell)));
    }

    /// <summary>A column takes the spelling that the options give it, so that every site's tables name a term alike.</summary>
    private void SpellAsAsked()
    {
        string?[] asked = [.. Formula.Parse(options.Model).Columns, options.Site, options.Outcome, options.By, options.Motion];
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
        LateCovariates? participants, List<DataColumn> own, Func<string, RowIdentity[]> rowsFor)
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
                "Keep one row for each id and session, or name another column with --id-column.");
        }

        return found.Count == 1 ? found[0] : null;
    }
}
