namespace ActorCluster.Formats;

/// <summary>The matrix of a file that declares its regions and then lists edges. A region with no edge keeps its place.</summary>
internal sealed class GraphTable
{
    private readonly int size;
    private readonly double[] values;
    private readonly bool[] listed;

    public GraphTable(long regions)
    {
        InputLimits.CheckRegions(regions);
        if (regions < 2)
        {
            throw new BadFileException("it declares fewer than two regions. Copy or save it again.");
        }

        size = (int)regions;
        values = new double[size * size];
        listed = new bool[size * size];
    }

    /// <param name="from">From 0, as <paramref name="to"/> is.</param>
    public void Add(double from, double to, double weight, bool directed, int line)
    {
        if (!(double.IsInteger(from) && double.IsInteger(to) && Math.Min(from, to) >= 0 && Math.Max(from, to) < size))
        {
            throw new BadFileException($"an end of the edge is none of the {size} regions. Correct or remove it.",
                $"line {line}");
        }

        Set(((int)from * size) + (int)to);
        if (!directed)
        {
            Set(((int)to * size) + (int)from);
        }

        void Set(int cell)
        {
            if (listed[cell] && !values[cell].Equals(weight))
            {
                throw new BadFileException(
                    $"the edge has the weight {weight} here, but {values[cell]} earlier. List each edge once.", $"line {line}");
            }

            listed[cell] = true;
            values[cell] = weight;
        }
    }

    public Grid ToGrid(string source, string[]? names = null) =>
        new(values, size, size) { Layout = Layout.Matrix, Source = source, ColumnNames = names };
}
