namespace ActorCluster.Reports;

/// <summary>One statistical parametric network, in memory that does not grow with its edges.</summary>
internal sealed class KeptEdges(string name, RegionLayout layout)
{
    public const int MostStrongest = 500;

    private readonly PriorityQueue<EdgeRow, double> strongest = new();

    public string Name => name;

    public int Count { get; private set; }

    public int Negative { get; private set; }

    /// <summary>Whether its edges have a t.</summary>
    public bool IsSigned { get; private set; }

    public string Tally => IsSigned ? $"{Count - Negative:N0} positive, {Negative:N0} negative" : Wording.Count(Count, "edge");

    public int[] Degrees { get; } = new int[layout.Regions];

    public CellGrid Grid { get; } = new(layout.Regions);

    /// <summary>Strongest first.</summary>
    public EdgeRow[] Strongest =>
    [
        .. strongest.UnorderedItems.Select(item => item.Element).OrderByDescending(edge => edge.Statistic).ThenBy(edge => edge.Q),
    ];

    public static double ValueOf(EdgeRow edge) => edge.Effect?.T ?? edge.Statistic;

    /// <summary>Each region's index, by its name.</summary>
    public static Dictionary<string, int> PlacesOf(ImmutableArray<Region> regions) =>
        regions.Index().DistinctBy(region => region.Item.Name).ToDictionary(region => region.Item.Name, region => region.Index);

    /// <summary>The first few networks that have an edge.</summary>
    public static List<KeptEdges> Of(IEnumerable<EdgeRow> edges, ImmutableArray<Region> regions, int most)
    {
        var layout = new RegionLayout(regions);
        List<KeptEdges> networks = [];
        foreach (var edge in edges)
        {
            if (networks.Count == 0 || networks[^1].Name != edge.Network)
            {
                if (networks.Count == most)
                {
                    break;
                }

                networks.Add(new KeptEdges(edge.Network, layout));
            }

            networks[^1].Add(edge);
        }

        return networks;
    }

    public void Add(EdgeRow edge)
    {
        Count++;
        IsSigned |= edge.Effect is not null;
        Negative += edge.Effect?.Estimate < 0 ? 1 : 0;
        Degrees[edge.A]++;
        Degrees[edge.B]++;
        Grid.Add(layout.PlaceOf(edge.A), layout.PlaceOf(edge.B), ValueOf(edge));
        strongest.Enqueue(edge, edge.Statistic);
        if (strongest.Count > MostStrongest)
        {
            strongest.Dequeue();
        }
    }
}
