using System.Globalization;

namespace ActorCluster.Formats;

/// <summary>Joins tables that have a row for each subject on their first column, and applies the rule for missing data.</summary>
public sealed class RegionalTables
{
    private const int FewestRegions = 3;

    private readonly OrderedDictionary<string, int> subjects = [];
    private readonly OrderedDictionary<string, Dictionary<int, double>> regions = [];
    private readonly OrderedDictionary<string, Dictionary<int, string>> others = [];
    private readonly InputOptions input;
    private readonly ImmutableArray<string> missing;

    private RegionalTables(InputOptions input, ImmutableArray<string> missing)
    {
        this.input = input;
        this.missing = missing;
    }

    /// <param name="covariates">The columns that the model or a filter names.</param>
    /// <param name="missing">More cells that mean a missing value.</param>
    /// <param name="idHeading">What to call the column of ids.</param>
    /// <exception cref="InputException">A table cannot be read, or the tables contradict each other.</exception>
    public static RegionalValues Read(
        InputOptions input, IReadOnlyCollection<string> covariates, ImmutableArray<string> missing, string idHeading)
    {
        var tables = new RegionalTables(input, missing);
        foreach (string path in input.Inputs.SelectMany(Wildcards.Expand))
        {
            tables.Add(WithIdsFirst(path), covariates);
        }

        return tables.Screen(idHeading);
    }

    /// <summary>The ids are the first column, unless that numbers the rows, as pandas and R do, or is a measurement.</summary>
    private static TextTable WithIdsFirst(string path)
    {
        var rows = Participants.Read(path, idColumn: null);
        var table = rows.Table;
        bool isMeasurement = rows.IdColumn == 0 && RegionColumns.IsMeasurement(table, 0);
        int ids = isMeasurement ? table.Columns.IndexOf(ColumnRoles.Of(table.Columns).Subject!) : rows.IdColumn;
        if (ids <= 0 || table.Rows.DistinctBy(row => row[ids]).Count() < table.Rows.Length)
        {
            return table;
        }

        int[] columns = [.. Enumerable.Range(0, table.Columns.Length).Skip(isMeasurement ? 0 : 1).OrderBy(each => each != ids)];
        return table with
        {
            Columns = [.. columns.Select(column => table.Columns[column])],
            Rows = [.. table.Rows.Select(row => new TableRow(row.Line, [.. columns.Select(column => row[column])]))],
        };
    }

    private void Add(TextTable table, IReadOnlyCollection<string> covariates)
    {
        int[] rows = SubjectsOf(table);
        var chosen = RegionColumns.Of(table, [.. input.Columns?.Split(',', StringSplitOptions.TrimEntries) ?? []], covariates);
        foreach (int column in Enumerable.Range(1, table.Columns.Length - 1).Where(column => table.Columns[column].Length > 0))
        {
            string name = table.Columns[column];
            if (chosen.Contains(column))
            {
                AddRegion(table, column, rows);
                continue;
            }

            others.TryAdd(name, []);
            foreach (var (subject, row) in rows.Zip(table.Rows))
            {
                others[name].TryAdd(subject, row[column]);
            }
        }
    }

    private int[] SubjectsOf(TextTable table)
    {
        if (table.Rows.FirstOrDefault(row => row[0].Length == 0) is { } unnamed)
        {
            throw new InputException($"{table.Path}, line {unnamed.Line}: the first column is empty. It must name the subject.");
        }

        if (table.Rows.GroupBy(row => row[0]).FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            throw new InputException(
                $"{table.Path}: lines {Wording.List(repeated.Select(row => $"{row.Line}"))} all have the id '{repeated.Key}' in "
                + "the first column. Structural covariance takes each subject once: keep one row for each.");
        }

        foreach (var row in table.Rows)
        {
            subjects.TryAdd(row[0], subjects.Count);
        }

        return [.. table.Rows.Select(row => subjects[row[0]])];
    }

    private void AddRegion(TextTable table, int column, int[] rows)
    {
        string name = table.Columns[column];
        regions.TryAdd(name, []);
        string[] cells = [.. GroupedNumbers.Plain([.. table.Rows.Select(row => row[column])], IsMissing)];
        foreach (var (index, cell) in cells.Index())
        {
            string place = $"{table.Path}, line {table.Rows[index].Line}, column '{name}'";
            if (!regions[name].TryAdd(rows[index], ValueOf(cell, place)))
            {
                throw new InputException(
                    $"{place}: this subject has a value in a column of that name already. Give each table once, and tell "
                    + "regions apart by their names, such as lh_cuneus and rh_cuneus.");
            }
        }
    }

    private bool IsMissing(string cell) => CellText.IsMissing(cell) || missing.Contains(cell, StringComparer.OrdinalIgnoreCase);

    private double ValueOf(string cell, string place)
    {
        static double? Parse(string text) =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : null;

        double? value = Parse(cell);
        if (IsMissing(cell) || value == 0 || (value is not null && missing.Any(code => Parse(code) == value)))
        {
            return double.NaN;
        }

        if (value is null or -999 or -9999 || !double.IsFinite(value.Value))
        {
            throw new InputException(
                $"{place}: '{cell}' is no measurement. If it marks a missing value, add {ShellWords.Join([$"--na={cell}"])}. "
                + "If the column is no region, choose the regions with --columns.");
        }

        return value.Value;
    }

    private RegionalValues Screen(string idHeading)
    {
        Dictionary<int, string> reasons = [];

        // Whoever a whole table lacks says nothing of any one region.
        foreach (int subject in subjects.Values)
        {
            if (regions.FirstOrDefault(region => !region.Value.ContainsKey(subject)).Key is { } lacking)
            {
                reasons[subject] = $"is not in the table that has {lacking}";
            }
            else if (regions.Values.All(values => double.IsNaN(values[subject])))
            {
                reasons[subject] = "misses every region";
            }
        }

        int[] present = [.. subjects.Values.Except(reasons.Keys)];
        var gaps = regions.ToDictionary(region => region.Key, region => present.Count(at => double.IsNaN(region.Value[at])));
        var isDropped = regions.Keys.ToLookup(name => gaps[name] > input.MaxMissing * present.Length);
        ImmutableArray<string> kept = [.. isDropped[false]];
        RefuseTooFew(kept.Length, present.Length);
        foreach (int subject in present)
        {
            if (kept.Where(name => double.IsNaN(regions[name][subject])).ToList() is { Count: > 0 } names)
            {
                reasons[subject] = $"misses {Wording.List(names)}";
            }
        }

        int[] used = [.. present.Except(reasons.Keys)];
        string[] columns = [.. others.Keys.Where(name => name != idHeading)];
        TableRow RowOf(int subject) => new(
            subject + 1, [subjects.GetAt(subject).Key, .. columns.Select(name => others[name].GetValueOrDefault(subject, ""))]);
        return new RegionalValues(
            kept,
            [.. kept.Select(name => Array.ConvertAll(used, subject => regions[name][subject]))],
            [idHeading, .. columns],
            [.. used.Select(RowOf)])
        {
            DroppedRegions =
            [
                .. from name in isDropped[true]
                   select new DroppedRegion(name, $"missing in {gaps[name]:N0} of {Wording.Count(present.Length, "subject")}"),
            ],
            Excluded = [.. reasons.Keys.Order().Select(at => new ExcludedSubject(subjects.GetAt(at).Key, reasons[at]))],
        };
    }

    private void RefuseTooFew(int kept, int present)
    {
        string tables = Wording.List(input.Inputs);
        if (regions.Count < FewestRegions)
        {
            throw new InputException(
                $"{tables}: {Wording.Count(regions.Count, "column")} could be taken for regions. Give tables with a row for each "
                + "subject and its id first, and choose the regions with --columns, such as --columns '*_thickness'.");
        }

        if (present == 0)
        {
            throw new InputException($"{tables}: no subject is in all of them. Spell the ids alike in their first columns.");
        }

        if (kept < FewestRegions)
        {
            throw new InputException(
                $"{tables}: only {kept} of the {regions.Count} regions are left once those that many subjects miss are dropped. "
                + "A value of 0 is missing. Raise --max-missing, or choose other columns with --columns.");
        }

        BadFileException.Naming(tables, () => InputLimits.CheckRegions(kept));
    }
}
