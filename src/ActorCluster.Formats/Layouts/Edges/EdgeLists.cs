using System.Collections;
using System.Runtime.InteropServices;
using ActorCluster.Networks;

namespace ActorCluster.Formats;

/// <summary>Rows of label, label, weight. A pair that is not listed has the weight 0.</summary>
internal static class EdgeLists
{
    /// <param name="rows">The rows of this network.</param>
    /// <param name="first">The first of the two columns of labels.</param>
    public static RawNetwork Read(Grid grid, int[] rows, int first, int weight, InputOptions options, Triangles triangles)
    {
        var symmetrize = options.Symmetrize;
        if (Array.FindIndex(rows, row => grid.WordAt(row, weight) is not null) is >= 0 and var slip)
        {
            throw Grid.NotANumber(grid.WordAt(rows[slip], weight)!, grid.PlaceOf(rows[slip], weight));
        }

        var (ends, names) = NumberLabels(grid, rows, first);
        if (grid.ColumnNames?.Count(name => !name.All(char.IsAsciiDigit) && names.Contains(name)) > 1)
        {
            throw new BadFileException("the line above this names two regions, but its weight is not a number. Correct it.",
                grid.PlaceOf(0));
        }

        var alike = names.GroupBy(CellText.Fold).FirstOrDefault(group => group.Skip(1).Any());
        if (options.Layout == Layout.Auto && alike is not null)
        {
            throw new BadFileException($"the labels {Wording.List(alike)} differ only in letter case or spaces. Spell them alike "
                + "if they are one region. If they are not, add --layout edge-list.");
        }

        var values = triangles.For(names.Length);
        Array.Clear(values);
        var listed = new BitArray(names.Length * names.Length);
        for (int row = 0; row < rows.Length; row++)
        {
            var (from, to) = (ends[2 * row], ends[(2 * row) + 1]);
            if (from == to)
            {
                continue;
            }

            int pair = IndexOf(Math.Min(from, to), Math.Max(from, to), names.Length);
            double value = grid[rows[row], weight], earlier = values[pair];
            bool again = listed[(from * names.Length) + to], back = listed[(to * names.Length) + from];
            bool agrees = value.Equals(earlier)
                || Math.Abs(value - earlier) <= 1e-6 * Math.Min(Math.Abs(value), Math.Abs(earlier));
            if ((again || (back && symmetrize == Symmetrize.None)) && !agrees)
            {
                throw new BadFileException(
                    $"the pair {names[from]}, {names[to]} has the weight {value} here, but {earlier} earlier. "
                    + (again ? "List each pair once, or add a first column that tells the networks apart."
                        : "List each pair once, or for a directed network add --symmetrize.")
                    + (Labels.HasWords(grid, first) ? "" : " If the table is time series, add --layout timeseries."),
                    grid.PlaceOf(rows[row]));
            }

            listed[(from * names.Length) + to] = true;
            values[pair] = back && !again ? SquareTables.Combine(earlier, value, symmetrize) : again ? earlier : value;
        }

        if (symmetrize != Symmetrize.None)
        {
            CombineWithAbsent(values, listed, names.Length, symmetrize);
        }

        return new RawNetwork(new ConnectivityMatrix(names.Length, values), Layout.EdgeList, "edge list")
        {
            Names = names,
            Warnings = grid.Warnings,
            PlaceOf = (a, b) => grid.PlaceOf(rows[Enumerable.Range(0, rows.Length).FirstOrDefault(
                row => Math.Min(ends[2 * row], ends[(2 * row) + 1]) == a && Math.Max(ends[2 * row], ends[(2 * row) + 1]) == b)]),
        };
    }

    /// <summary>In a list that has some pair in both directions, a direction that is left out has the weight 0.</summary>
    private static void CombineWithAbsent(double[] values, BitArray listed, int regions, Symmetrize symmetrize)
    {
        var pairs = Enumerable.Range(0, regions).SelectMany(a => Enumerable.Range(a + 1, regions - a - 1)
            .Select(b => (Index: IndexOf(a, b, regions), There: listed[(a * regions) + b], Back: listed[(b * regions) + a])));
        if (pairs.Any(pair => pair.There && pair.Back))
        {
            foreach (var pair in pairs.Where(pair => pair.There != pair.Back))
            {
                values[pair.Index] = SquareTables.Combine(values[pair.Index], 0, symmetrize);
            }
        }
    }

    private static int IndexOf(int row, int column, int regions) => (row * ((2 * regions) - row - 1) / 2) + column - row - 1;

    /// <summary>The two regions of each row, numbered in the natural order of their labels.</summary>
    private static (int[] Ends, string[] Names) NumberLabels(Grid grid, int[] rows, int first)
    {
        var (words, numbers) = (new Dictionary<string, int>(), new Dictionary<double, int>());
        var names = new List<string>();
        var ends = new int[2 * rows.Length];
        for (int i = 0; i < ends.Length; i++)
        {
            var (row, column) = (rows[i / 2], first + (i % 2));
            ref int known = ref grid.WordAt(row, column) is { } word
                ? ref CollectionsMarshal.GetValueRefOrAddDefault(words, word, out bool seen)
                : ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, grid[row, column], out seen);
            ends[i] = known = seen ? known : names.Count;
            if (!seen)
            {
                names.Add(grid.LabelAt(row, column) is { Length: > 0 } label ? label
                    : throw new BadFileException("the edge has no label here. Give both of its regions.",
                        grid.PlaceOf(row, column)));
                InputLimits.CheckRegions(names.Count);
            }
        }

        string[] sorted = [.. names.Order(NaturalOrder.Instance)];
        var places = names.ConvertAll(name => Array.BinarySearch(sorted, name, NaturalOrder.Instance));
        return (Array.ConvertAll(ends, end => places[end]), sorted);
    }
}
