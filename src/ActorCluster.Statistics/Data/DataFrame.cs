namespace ActorCluster.Statistics;

/// <summary>The columns that a model may name. Immutable.</summary>
public sealed class DataFrame
{
    /// <summary>Makes a frame.</summary>
    /// <param name="rows">The number of rows, which every column must have.</param>
    /// <param name="columns">The columns.</param>
    /// <param name="levelOrder">Sorts the levels of text columns. The first is the reference.</param>
    public DataFrame(int rows, IEnumerable<DataColumn> columns, IComparer<string> levelOrder)
    {
        Rows = rows;
        Columns = [.. columns];
        LevelOrder = levelOrder;
        if (Columns.FirstOrDefault(column => column.Rows != rows) is { } odd)
        {
            throw new ArgumentException($"The column '{odd.Name}' has {odd.Rows} rows, not {rows}.", nameof(columns));
        }
    }

    /// <summary>The number of rows.</summary>
    public int Rows { get; }

    /// <summary>The columns, in the order given.</summary>
    public ImmutableArray<DataColumn> Columns { get; }

    /// <summary>Sorts the levels of text columns.</summary>
    public IComparer<string> LevelOrder { get; }

    /// <summary>The column with this name, or else the only one that has it in another letter case.</summary>
    /// <exception cref="ModelException">There is none, or more than one. The message gives the nearest name.</exception>
    public DataColumn this[string name] => Columns.Where(column => column.Name == name).ToList() switch
    {
        [var column] => column,
        [] when Columns.Where(column => column.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).ToList() is [var alike] =>
            alike,
        [] when Columns.IsEmpty => throw new ModelException(
            $"There is no column '{name}', nor any other. Give covariates in a manifest, or with --participants."),
        [] => throw new ModelException(
            $"There is no column '{name}'. {Wording.Choices(name, [.. Columns.Select(column => column.Name)], "columns")}"),
        _ => throw new ModelException($"Several columns are named '{name}'. Rename all but one."),
    };

    /// <summary>A frame of some rows, in the order given.</summary>
    internal DataFrame Select(IReadOnlyList<int> rows) =>
        new(rows.Count, Columns.Select(column => column.Select(rows)), LevelOrder);

    /// <summary>The rows that have a value in each of some columns.</summary>
    /// <exception cref="ModelException">A column is unknown.</exception>
    internal int[] CompleteRows(IEnumerable<string> names)
    {
        var columns = names.Select(name => this[name]).ToList();
        return [.. Enumerable.Range(0, Rows).Where(row => !columns.Exists(column => column.IsMissing(row)))];
    }
}
