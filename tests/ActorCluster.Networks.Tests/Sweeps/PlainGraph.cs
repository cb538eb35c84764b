namespace ActorCluster.Networks.Tests;

/// <summary>The verifier: each metric straight from its definition, by breadth-first search on lists.</summary>
internal sealed class PlainGraph
{
    private readonly List<int>[] neighbours;

    public PlainGraph(int regions, IEnumerable<(int A, int B)> edges)
    {
        neighbours = [.. Enumerable.Range(0, regions).Select(_ => new List<int>())];
        foreach (var (a, b) in edges)
        {
            neighbours[a].Add(b);
            neighbours[b].Add(a);
        }
    }

    private int Regions => neighbours.Length;

    /// <summary>The value of each swept metric by name, with each region's where it has them.</summary>
    public Dictionary<string, (double Value, double[] Nodal)> Measure()
    {
        var distances = Enumerable.Range(0, Regions).Select(DistancesFrom).ToArray();
        var around = Enumerable.Range(0, Regions).Select(Neighbourhood).ToArray();
        double[] closed = [.. around.Select(graph => graph.neighbours.Sum(list => list.Count) / 2.0)];
        double[] triples = [.. around.Select(graph => graph.Regions * (graph.Regions - 1) / 2.0)];
        return new()
        {
            ["global-efficiency"] = ByRegion(distances.Select(Efficiency)),
            ["local-efficiency"] = ByRegion(around.Select(graph => graph.GlobalEfficiency())),
            ["clustering"] = ByRegion(closed.Zip(triples, (some, all) => all == 0 ? 0 : some / all)),
            ["degree"] = ByRegion(neighbours.Select(list => (double)list.Count)),
            ["transitivity"] = (triples.Sum() == 0 ? 0 : closed.Sum() / triples.Sum(), []),
            ["path-length"] = (distances.Sum(row => (double)row.Sum()) / distances.Sum(row => row.Count), []),
            ["largest-component"] = ((distances.Max(row => row.Count) + 1.0) / Regions, []),
            ["assortativity"] = (Assortativity(), []),
            ["rich-club"] = (RichClub(), []),
        };
    }

    private static (double, double[]) ByRegion(IEnumerable<double> values)
    {
        double[] nodal = [.. values];
        return (nodal.Average(), nodal);
    }

    private double Efficiency(List<int> distances) => distances.Sum(distance => 1.0 / distance) / (Regions - 1);

    private double GlobalEfficiency() =>
        Regions < 2 ? 0 : Enumerable.Range(0, Regions).Select(DistancesFrom).Average(Efficiency);

    /// <summary>The distances to the others that the source has a path to.</summary>
    private List<int> DistancesFrom(int source)
    {
        var distance = new int[Regions];
        var queue = new List<int> { source };
        for (int head = 0; head < queue.Count && queue.Count < Regions; head++)
        {
            foreach (int next in neighbours[queue[head]])
            {
                if (next != source && distance[next] == 0)
                {
                    distance[next] = distance[queue[head]] + 1;
                    queue.Add(next);
                }
            }
        }

        return [.. queue.Skip(1).Select(region => distance[region])];
    }

    private PlainGraph Neighbourhood(int region)
    {
        var members = neighbours[region];
        var place = new int[Regions];
        Array.Fill(place, -1);
        var graph = new PlainGraph(members.Count, []);
        for (int i = 0; i < members.Count; i++)
        {
            place[members[i]] = i;
            foreach (int other in neighbours[members[i]])
            {
                if (place[other] >= 0)
                {
                    graph.neighbours[i].Add(place[other]);
                    graph.neighbours[place[other]].Add(i);
                }
            }
        }

        return graph;
    }

    // Decimals hold these sums exactly enough to decide a degree that lies on the bound.
    private double RichClub()
    {
        decimal mean = (decimal)neighbours.Sum(list => list.Count) / Regions;
        decimal variance = neighbours.Sum(list => (list.Count - mean) * (list.Count - mean)) / Regions;
        var hubs = Enumerable.Range(0, Regions)
            .Where(region => neighbours[region].Count - mean is > 0 and var excess && excess * excess > variance + 1e-15m)
            .ToHashSet();
        return hubs.Count < 2 ? double.NaN : hubs.Average(hub => neighbours[hub].Count(hubs.Contains) / (hubs.Count - 1.0));
    }

    private double Assortativity()
    {
        var ends = neighbours.SelectMany(list => list.Select(other => (Own: list.Count, Other: neighbours[other].Count)))
            .ToArray();
        double mean = ends.Sum(end => (double)end.Own) / ends.Length;
        return ends.Sum(end => (end.Own - mean) * (end.Other - mean)) / ends.Sum(end => (end.Own - mean) * (end.Own - mean));
    }
}
