namespace ActorCluster.Networks.Tests;

/// <summary>The metrics of systems, written out from their definitions on an adjacency matrix.</summary>
internal sealed class PlainSystems
{
    private readonly int[] regions;
    private readonly ImmutableArray<int> systemOf;
    private readonly bool[,] joined;

    public PlainSystems(RankedNetwork network, int level)
    {
        regions = [.. Enumerable.Range(0, network.Regions)];
        systemOf = network.Systems.SystemOf;
        joined = new bool[regions.Length, regions.Length];
        foreach (var (a, b) in network.Order[..level])
        {
            joined[a, b] = joined[b, a] = true;
        }
    }

    public (double Value, double[] Nodal) Measure(string metric) => metric switch
    {
        "participation" => (regions.Average(Participation), [.. regions.Select(Participation)]),
        "within-system-degree" => (0, [.. regions.Select(Score)]),
        "segregation" => (Segregation(), []),
        _ => (Modularity(), []),
    };

    public double Density(int one, int other) =>
        Density((a, b) => (systemOf[a], systemOf[b]) == (one, other) || (systemOf[a], systemOf[b]) == (other, one));

    private int Degree(int region) => regions.Count(other => joined[region, other]);

    private int Into(int region, int system) => regions.Count(other => joined[region, other] && systemOf[other] == system);

    private double Participation(int region) => Degree(region) == 0
        ? 0
        : 1 - systemOf.Distinct().Sum(system => Math.Pow((double)Into(region, system) / Degree(region), 2));

    private double Score(int region)
    {
        int own = systemOf[region];
        int[] degrees = [.. regions.Where(other => systemOf[other] == own).Select(other => Into(other, own))];
        double mean = degrees.Average();
        double deviation = Math.Sqrt(degrees.Sum(degree => (degree - mean) * (degree - mean)) / (degrees.Length - 1));
        return deviation > 0 ? (Into(region, own) - mean) / deviation : 0;
    }

    private double Segregation()
    {
        double within = Density((a, b) => systemOf[a] == systemOf[b]);
        return within > 0 ? 1 - (Density((a, b) => systemOf[a] != systemOf[b]) / within) : double.NaN;
    }

    private double Modularity()
    {
        int[] degrees = [.. regions.Select(Degree)];
        double ends = degrees.Sum();
        var terms = from a in regions
                    from b in regions
                    where systemOf[a] == systemOf[b]
                    select (joined[a, b] ? 1 : 0) - (degrees[a] * degrees[b] / ends);
        return terms.Sum() / ends;
    }

    private double Density(Func<int, int, bool> counts) => LevelGraphs.Pairs(regions.Length).Where(pair => counts(pair.A, pair.B))
        .Select(pair => joined[pair.A, pair.B] ? 1.0 : 0).DefaultIfEmpty(double.NaN).Average();
}
