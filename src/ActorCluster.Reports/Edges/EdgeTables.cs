using ActorCluster.Formats;
using ActorCluster.Statistics;

namespace ActorCluster.Reports;

/// <summary>Writes all the files of an edge analysis. Until the commit nothing in the folder changes.</summary>
internal sealed class EdgeTables : IDisposable
{
    private readonly string folder;
    private readonly ImmutableArray<Region> regions;
    private readonly CsvTableWriter differential;
    private readonly CsvTableWriter mean;
    private readonly BrainNetFiles brainNet;

    public EdgeTables(string folder, ImmutableArray<Region> regions)
    {
        (this.folder, this.regions) = (folder, regions);
        differential = Differential.Create(folder);
        mean = Mean.Create(folder);
        brainNet = new BrainNetFiles(folder, regions);
    }

    public static ResultTable Differential { get; } =
        new("edges.csv", ["term", "region_a", "region_b", "F", "df1", "df2", "p", "q"]);

    public static ResultTable Mean { get; } = new("mean_edges.csv", ["level", "region_a", "region_b", "mean", "z", "q"]);

    /// <summary>The pairs of regions, row by row, each with its place in an upper triangle.</summary>
    public static IEnumerable<(int Pair, string A, string B)> PairsOf(ImmutableArray<Region> regions)
    {
        for (int a = 0, pair = 0; a < regions.Length; a++)
        {
            for (int b = a + 1; b < regions.Length; b++)
            {
                yield return (pair++, regions[a].Name, regions[b].Name);
            }
        }
    }

    public EdgeNetwork Add(TermTests term, int networks)
    {
        var q = FalseDiscovery.QValues(term.P);
        foreach (var (pair, a, b) in PairsOf(regions).Where(edge => term.Df1[edge.Pair] > 0))
        {
            differential.Text(term.Name).Text(a).Text(b)
                .Number(term.F[pair]).Whole(term.Df1[pair]).Number(term.Df2[pair]).Number(term.P[pair]).Number(q[pair]).EndRow();
        }

        return AddNetwork("differential", term.Name, networks, term.F, pair => q[pair] < EdgeRecord.Rate);
    }

    public EdgeNetwork Add(string level, int networks, MeanNetwork network)
    {
        bool Keeps(int pair) => network.Q[pair] < EdgeRecord.Rate;
        foreach (var (pair, a, b) in PairsOf(regions).Where(edge => Keeps(edge.Pair)))
        {
            mean.Text(level).Text(a).Text(b).Number(network.Mean[pair]).Number(network.Z[pair]).Number(network.Q[pair]).EndRow();
        }

        return AddNetwork("mean", level, networks, network.Z, Keeps);
    }

    public string? AddNodes() => brainNet.AddNodes();

    public void Commit(EdgeRecord record)
    {
        var earlier = EdgeRecord.Read(folder);
        using var file = new StagedFile(Path.Combine(folder, EdgeRecord.FileName));
        record.Write(file.Stream);
        file.Seal();
        CsvTableWriter.CommitAll(differential, mean);
        brainNet.Commit(earlier);
        file.Commit();
    }

    public void Dispose()
    {
        differential.Dispose();
        mean.Dispose();
        brainNet.Dispose();
    }

    private EdgeNetwork AddNetwork(string kind, string name, int networks, double[] statistic, Func<int, bool> keeps) => new(
        name,
        networks,
        Enumerable.Range(0, statistic.Length).Count(keeps),
        brainNet.AddEdges($"{kind}-{name}", [.. statistic.Select((value, pair) => keeps(pair) ? value : 0)]));
}
