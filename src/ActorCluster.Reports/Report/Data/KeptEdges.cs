using ActorCluster.Formats;

namespace ActorCluster.Reports;

/// <summary>An edge between regions <paramref name="A"/> and <paramref name="B"/>, with its F or z.</summary>
internal sealed record KeptEdge(int A, int B, double Statistic, double Q);

/// <summary>One statistical parametric network, in memory that does not grow with its edges.</summary>
internal sealed class KeptEdges(string name, int regions)
{
    public const int MostStrongest = 500;

    private readonly PriorityQueue<KeptEdge, double> strongest = new();

    public string Name => name;

    public int Count { get; private set; }

    public int[] Degrees { get; } = new int[regions];

    public CellGrid Grid { get; } = new(regions);

    /// <summary>Strongest first.</summary>
    public KeptEdge[] Strongest =>
    [
        .. strongest.UnorderedItems.Select(item => item.Element).OrderByDescending(edge => edge.Statistic).ThenBy(edge => edge.Q),
    ];

    /// <summary>Each region's index, by its name.</summary>
    public static Dictionary<string, int> PlacesOf(ImmutableArray<Region> regions) =>
        regions.Index().DistinctBy(region => region.Item.Name).ToDictionary(region => region.Item.Name, region => region.Index);

    /// <summary>The first networks of edges.csv or mean_edges.csv that have an edge. Both tables have the same layout.</summary>
    public static List<KeptEdges> Read(
        string folder, ResultTable table, string statistic, ImmutableArray<Region> regions, int most)
    {
        var places = PlacesOf(regions);
        int size = table.Columns.IndexOf(statistic), q = table.Columns.IndexOf("q");
        List<KeptEdges> networks = [];
        using var reader = new CsvTableReader(table.In(folder));
        int Place(int column) =>
            places.TryGetValue(reader.Word(column), out int place) ? place : throw reader.Unexpected(column, "a region");
        foreach (var row in reader.Rows(table.Columns, row => row).Where(row => row.Number(q) < EdgeRecord.Rate))
        {
            if (networks.Count == 0 || networks[^1].Name != row.Word(0))
            {
                if (networks.Count == most)
                {
                    break;
                }

                networks.Add(new KeptEdges(row.Word(0), regions.Length));
            }

            networks[^1].Add(new KeptEdge(Place(1), Place(2), row.Number(size), row.Number(q)));
        }

        return networks;
    }

    private void Add(KeptEdge edge)
    {
        Count++;
        Degrees[edge.A]++;
        Degrees[edge.B]++;
        Grid.Add(Math.Min(edge.A, edge.B), Math.Max(edge.A, edge.B), edge.Statistic);
        strongest.Enqueue(edge, edge.Statistic);
        if (strongest.Count > MostStrongest)
        {
            strongest.Dequeue();
        }
    }
}
