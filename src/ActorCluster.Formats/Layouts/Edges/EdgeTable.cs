namespace ActorCluster.Formats;

/// <summary>
/// Which columns of a table of edges are which: two neighbours that name regions, any that tell networks apart, and measures.
/// </summary>
/// <param name="From">The first of the two columns of regions.</param>
/// <param name="Keys">The columns that tell networks apart, in a long table.</param>
internal sealed record EdgeTable(Grid Grid, int From, int[] Keys)
{
    private const int MostLabelColumns = 8;

    private static readonly (string, string)[] Headings =
        [("SOURCE", "TARGET"), ("FROM", "TO"), ("NODE1", "NODE2"), ("I", "J")];

    /// <summary>Null if the table is no list of edges.</summary>
    public static EdgeTable? Find(Grid grid, bool asked)
    {
        if (grid.Columns <= 3)
        {
            return (asked ? grid.ColumnNames is not ["", ..] : IsPlain(grid)) ? new EdgeTable(grid, 0, []) : null;
        }

        var codes = new LabelCodes(grid);
        var found = Enumerable.Range(0, Math.Min(MostLabelColumns, grid.Columns - 1))
            .Where(from => IsHeaded(grid, from) || AreRegions(grid, from, codes))
            .Select(from => (Table: new EdgeTable(grid, from, KeysOf(grid, from, codes, out bool unique)), Unique: unique))
            .Where(trial => trial.Unique || IsHeaded(grid, trial.Table.From) || grid.WordAt(0, trial.Table.From) is not null)
            .OrderByDescending(trial => IsHeaded(grid, trial.Table.From)).ThenByDescending(trial => trial.Unique)
            .ThenBy(trial => trial.Table.Keys.Count(key => key > trial.Table.From))
            .ThenByDescending(trial => codes.Overlap(trial.Table.From))
            .FirstOrDefault().Table;
        return found ?? (asked && grid.ColumnNames is not ["", ..] ? new EdgeTable(grid, 0, []) : null);
    }

    /// <summary>A network for each chosen measure and each set of keys, in the order in which they first come.</summary>
    /// <param name="variable">The measure's name, or its column's number where there is no header.</param>
    public IEnumerable<NetworkSlot> Networks(string? variable, InputOptions options, Triangles triangles)
    {
        var all = Enumerable.Range(0, Grid.Rows);
        (string Name, int[] Rows)[] groups = Keys.Length == 0 ? [("", [.. all])]
            : [.. all.GroupBy(row => string.Join('\t', Keys.Select(key => Grid.LabelAt(row, key))))
                .Select(group => (group.Key.Replace('\t', '_'), group.ToArray()))];
        var measures = Measures(variable, groups);
        InputLimits.CheckNetworks((long)groups.Length * measures.Count);
        return groups.SelectMany(group => measures.Select(measure => new NetworkSlot(
            Wording.Join(Wording.Join(Grid.Part, group.Name), measures.Count > 1 ? NameOf(measure) : ""),
            () => EdgeLists.Read(Grid, group.Rows, From, measure, options, triangles) with
            {
                How = Grid.Columns == 3 || measures.Count > 1 ? "edge list" : $"edge list of {Wording.Quote(NameOf(measure))}",
            })
        { Label = Wording.Join(group.Name, measures.Count > 1 ? NameOf(measure) : "") }));
    }

    private static bool IsPlain(Grid grid)
    {
        if (grid.Columns != 3 || IsHeaded(grid, 0))
        {
            return grid.Columns == 3;
        }

        // Three edges have the shape of a matrix, and so have two regions beside their names.
        bool mayBeMatrix = grid.Rows == 3
            ? grid.Words is not [_, not null, ..] && (grid.ColumnNames is null || SquareTables.IsMatrix(grid))
            : grid.Rows == 2 && grid.ColumnNames is ["", ..];
        return !mayBeMatrix && HoldsLabels(grid, 0) && HoldsLabels(grid, 1);
    }

    private static bool IsHeaded(Grid grid, int from) => grid.ColumnNames is { } names
        && Headings.Contains((CellText.Fold(names[from]), CellText.Fold(names[from + 1])))
        && (from == 0 || (grid.Rows > grid.Columns && HoldsLabels(grid, from) && HoldsLabels(grid, from + 1)));

    private static bool HoldsLabels(Grid grid, int column) => Enumerable.Range(0, grid.Rows)
        .All(row => grid.WordAt(row, column) is not null || (double.IsInteger(grid[row, column]) && grid[row, column] >= 0));

    /// <summary>Whether two neighbouring columns draw on the same labels, as the two ends of edges do.</summary>
    private static bool AreRegions(Grid grid, int from, LabelCodes codes)
    {
        bool words = grid.WordAt(0, from) is not null && grid.WordAt(0, from + 1) is not null;
        if ((!words && grid.Rows < 6) || !HoldsLabels(grid, from) || !HoldsLabels(grid, from + 1))
        {
            return false;
        }

        // Counts are whole numbers too, in a matrix or a series. But they do not stay on one value for a run of rows.
        bool fractions = Labels.HasFractions(grid.WithoutColumns(from + 2));
        if (!words && !fractions && grid.Rows <= grid.Columns + 3)
        {
            return false;
        }

        int[] one = codes.Of(from), other = codes.Of(from + 1);
        int loops = one.Zip(other).Count(pair => pair.First == pair.Second);
        int stays = Enumerable.Range(1, grid.Rows - 1).Count(row => (one[row] == one[row - 1]) != (other[row] == other[row - 1]));
        return codes.Overlap(from) >= 0.3 && 2 * loops < grid.Rows && (words || fractions || 3 * stays >= 2 * grid.Rows);
    }

    /// <summary>
    /// As few columns as leave no pair twice in one network. What merely describes a pair parts none, and is passed over.
    /// </summary>
    private static int[] KeysOf(Grid grid, int from, LabelCodes codes, out bool unique)
    {
        int[] pairs = LabelCodes.Combine(codes.Of(from), codes.Of(from + 1)), groups = new int[grid.Rows];
        int Distinct(int[] within) => LabelCodes.Combine(within, pairs).Max() + 1;
        int distinct = Distinct(groups);
        var keys = new List<int>();
        for (int column = 0; column < Math.Min(MostLabelColumns, grid.Columns) && distinct < grid.Rows; column++)
        {
            if (column == from || column == from + 1 || !HoldsLabels(grid, column))
            {
                continue;
            }

            // A count or an index would part the rows too, but into networks of a few edges, or with no pair in common.
            int[] finer = LabelCodes.Combine(groups, codes.Of(column));
            bool isKey = grid.WordAt(0, column) is not null || column < from
                || Labels.IsSubjectHeading(grid.ColumnNames?[column], orId: true)
                || finer.Max() < 2 * grid.Rows / (pairs.Max() + 1);
            if (isKey && 3 * (finer.Max() + 1) <= grid.Rows && Distinct(finer) > distinct)
            {
                (groups, distinct) = (finer, Distinct(finer));
                keys.Add(column);
            }
        }

        unique = distinct == grid.Rows;
        return [.. keys];
    }

    private string NameOf(int column) => Grid.ColumnNames?[column] is { Length: > 0 } name ? name : $"{column + 1}";

    private List<int> Measures(string? variable, (string Name, int[] Rows)[] groups)
    {
        if (Grid.Columns <= 3)
        {
            return Grid.Columns == 3 ? [2] : throw new BadFileException(
                $"an edge list needs three columns, label, label and weight, but this has {Grid.Columns}. Add the weight.");
        }

        // In a long table, a column such as age is the same all through a network.
        var numbers = Enumerable.Range(0, Grid.Columns)
            .Where(column => column != From && column != From + 1 && !Keys.Contains(column) && !Labels.HasWords(Grid, column)
                && (column > From || !Labels.Rises(Grid.Column(column)))).ToList();
        var varying = numbers.FindAll(
            column => Keys.Length == 0
                || groups.Any(group => group.Rows.Any(row => !Grid[row, column].Equals(Grid[group.Rows[0], column]))));
        numbers = varying.Count > 0 ? varying : numbers;
        if (numbers.Count == 0)
        {
            throw new BadFileException("its edges have no column of numbers. Add the weight.");
        }

        int usual = numbers.Count == 1
            ? numbers[0] : numbers.FirstOrDefault(column => CellText.Fold(NameOf(column)) == "WEIGHT", -1);
        if (usual >= 0 && (variable is null || numbers.Count == 1))
        {
            return [usual];
        }

        var chosen = Variables.Choose([.. numbers.Select(column => (NameOf(column), "a column of the edge list", 1))], variable);
        return numbers.FindAll(column => chosen.Contains(NameOf(column)));
    }
}
